// Finds the constructor or static method that makes a library's own type of a string.
package haycheck;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

final class Factories {
  private static final Pattern OFFSET = Pattern.compile("(?i)off|start|from|begin|pos|index|^lo");
  private static final Pattern LENGTH = Pattern.compile("(?i)len|count|size|^n$");
  private static final Pattern END = Pattern.compile("(?i)end|^to");
  private static final List<Class<?>> SLICEABLE =
      List.of(byte[].class, char[].class, String.class, CharSequence.class);

  private final List<String> words;
  private final List<Class<?>> listed;
  private final Map<Class<?>, List<Executable>> makers = new HashMap<>();

  /** The listed classes may have factories for each other, as Netty's Unpooled has. */
  Factories(List<String> words, List<Class<?>> listed) {
    this.words = words;
    this.listed = listed;
  }

  /** The place of its name among the words. Constructors come after them, and others are -1. */
  private int rank(Executable maker) {
    if (!(maker instanceof Method)) return words.size();
    String name = Members.plainly(maker.getName());
    String type = Members.plainly(Types.madeBy(maker).getSimpleName());
    if (name.startsWith("wrapped")) name = "wrap";
    return words.indexOf(words.contains(name) ? name : name.replace(type, ""));
  }

  private List<Executable> makersIn(Class<?> home, Class<?> type) {
    try {
      return Members.makers(home, type)
          .filter(maker -> !Members.isPrivate(maker) && rank(maker) >= 0)
          .filter(maker -> takesWhole(maker) || takesPart(maker))
          .toList();
    } catch (LinkageError | TypeNotPresentException needsAnotherJar) {
      return List.of();
    }
  }

  private List<Executable> makersOf(Class<?> type) {
    if (!Members.isOwn(type) || type.isEnum() || Throwable.class.isAssignableFrom(type)) {
      return List.of();
    }
    List<Executable> found = new ArrayList<>(makersIn(type, type));
    for (Class<?> home : found.isEmpty() ? listed : List.<Class<?>>of()) {
      if (home.getPackageName().equals(type.getPackageName())) found.addAll(makersIn(home, type));
    }
    Comparator<Executable> publicFirst =
        Comparator.comparing(maker -> !Modifier.isPublic(maker.getModifiers()));
    found.sort(publicFirst.thenComparing(this::rank));
    return found;
  }

  private static boolean takesWhole(Executable maker) {
    return maker.getParameterCount() == 1 && Slot.of(maker).get(0).kind().startsWith("string:");
  }

  /** Only a name tells a length from an end. */
  private static boolean takesPart(Executable maker) {
    Class<?>[] types = maker.getParameterTypes();
    if (types.length != 3 || !SLICEABLE.contains(types[0])
        || types[1] != int.class || types[2] != int.class) {
      return false;
    }
    List<String> names = Names.of(maker);
    return OFFSET.matcher(names.get(1)).find()
        && LENGTH.matcher(names.get(2)).find() != takesEnd(maker);
  }

  private static boolean takesEnd(Executable maker) {
    return END.matcher(Names.of(maker).get(2)).find();
  }

  private static boolean takesBytes(Executable maker) {
    return Slot.of(maker).get(0).takesBytes();
  }

  /** A type that is made of either converts one of them, perhaps with loss. */
  private static boolean prefersBytes(Class<?> type, List<Slot> beside) {
    if (beside.stream().anyMatch(Slot::hasUnits)) return beside.stream().anyMatch(Slot::takesBytes);
    List<Class<?>> held = Members.lineage(type)
                              .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
                              .filter(field -> !Members.isStatic(field))
                              .<Class<?>>map(Field::getType)
                              .toList();
    return !CharSequence.class.isAssignableFrom(type)
        && (held.stream().anyMatch(Types::holdsBytes)
            || held.stream().noneMatch(Types::holdsCharacters));
  }

  /** Null if it has none. It takes the same units as the slots beside it, if it can. */
  Factory find(Class<?> type, List<Slot> beside) {
    List<Executable> all = new ArrayList<>(makers.computeIfAbsent(type, this::makersOf));
    if (all.isEmpty()) return null;
    if (all.stream().map(Factories::takesBytes).distinct().count() > 1) {
      boolean wantsBytes = prefersBytes(type, beside);
      all.removeIf(maker -> takesBytes(maker) != wantsBytes);
    }
    Executable whole = all.stream().filter(Factories::takesWhole).findFirst().orElse(null);
    Executable part = all.stream().filter(Factories::takesPart).findFirst().orElse(null);
    return new Factory(whole, part, part != null && takesEnd(part));
  }

  /** Its slots, of which those of own types take strings. */
  List<Slot> slotsOf(Executable executable) {
    List<Slot> plain = Slot.of(executable);
    List<Slot> slots = new ArrayList<>();
    for (Slot slot : plain) {
      Class<?> type = executable.getParameterTypes()[slots.size()];
      Factory factory = slot.isOther() ? find(type, plain) : null;
      slots.add(factory == null ? slot : Slot.madeBy(factory, slot.name()));
    }
    return slots;
  }
}
