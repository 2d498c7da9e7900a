// Finds the builder of a class whose objects are given their patterns one at a time.
package haycheck;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

final class Builders {
  private static final List<Class<?>> INDEXES =
      List.of(int.class, long.class, Integer.class, Object.class);

  private final List<String> adders;
  private final List<String> finishers;
  private final Companions companions;

  Builders(List<String> adders, List<String> finishers, Companions companions) {
    this.adders = adders;
    this.finishers = finishers;
    this.companions = companions;
  }

  /** `Trie.builder()`, `new Trie.Builder()`, `new TrieBuilder()` and `new Trie()`. */
  private static Stream<Executable> starts(Class<?> owner) {
    List<Class<?>> classes = new ArrayList<>(Arrays.asList(owner.getDeclaredClasses()));
    classes.removeIf(each -> !each.getSimpleName().endsWith("Builder"));
    classes.sort(Comparator.comparing(Class::getName));
    try {
      classes.add(Class.forName(owner.getName() + "Builder", false, owner.getClassLoader()));
    } catch (ClassNotFoundException absent) {
      // Most classes have none beside them.
    }
    classes.add(owner);
    Stream<Method> methods = Members.inOrder(owner.getDeclaredMethods()).stream();
    return Stream
        .concat(methods.filter(each -> Members.isStatic(each) && isNamedBuilder(each)),
            classes.stream().flatMap(each -> Members.makers(each, each)))
        .filter(each -> each.getParameterCount() == 0 && !Members.isPrivate(each));
  }

  private static boolean isNamedBuilder(Method method) {
    return Members.plainly(method.getName()).endsWith("builder");
  }

  private static Stream<Method> named(Class<?> type, List<String> words) {
    return Members.offered(type)
        .filter(each -> words.contains(Members.plainly(each.getName())))
        .sorted(Comparator.comparing(each -> words.indexOf(Members.plainly(each.getName()))));
  }

  private static boolean takesPattern(Method adder) {
    int count = adder.getParameterCount();
    Class<?> first = count == 0 ? void.class : adder.getParameterTypes()[0];
    return (count == 1 || count == 2 && INDEXES.contains(adder.getParameterTypes()[1]))
        && (Types.holdsBytes(first) || Types.holdsCharacters(first));
  }

  /** Such a method may finish the object, under a name that haycheck does not know. */
  private boolean hasUnknownStep(Class<?> type) {
    return Members.offered(type).anyMatch(each
        -> each.getParameterCount() == 0
            && each.getReturnType() == void.class && !companions.isNamedSo(each)
            && !each.getName().equals("clear"));
  }

  private Builder from(Executable start, Class<?> owner, boolean wantsBytes) {
    Class<?> type = Types.madeBy(start);
    Method adder =
        named(type, adders)
            .filter(Builders::takesPattern)
            .min(Comparator.comparing(each -> Slot.of(each).get(0).takesBytes() != wantsBytes))
            .orElse(null);
    Method finisher =
        named(type, finishers)
            .filter(each -> each.getParameterCount() == 0)
            .filter(each -> type == owner || owner.isAssignableFrom(each.getReturnType()))
            .findFirst()
            .orElse(null);
    boolean isUsable =
        adder != null && (finisher != null || type == owner && !hasUnknownStep(type));
    return isUsable ? new Builder(start, adder, finisher) : null;
  }

  /** Null if there is none, or if the method is itself a part of the building. */
  Builder find(Class<?> owner, Method method) {
    String name = Members.plainly(method.getName());
    if (adders.contains(name) || finishers.contains(name)) return null;
    boolean wantsBytes = Slot.of(method).stream().anyMatch(Slot::takesBytes);
    return starts(owner)
        .map(start -> from(start, owner, wantsBytes))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }
}
