// Lists the methods of compiled classes, each with the way to get an object to call it on.
package haycheck;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

final class Listing {
  /** The maker is a constructor or a static factory, and is null for a static method. */
  record Entry(Class<?> owner, String title, Executable maker, Method method, boolean isInherited) {
    String name() {
      return title + "." + method.getName();
    }

    /** A template for the call of a method that needs an object. */
    String spelled() {
      int count = slots().size() - method.getParameterCount();
      return (maker instanceof Method ? title + "." + maker.getName() : "new " + title)
          + IntStream.range(0, count)
                .mapToObj(place -> "{" + place + "}")
                .collect(Collectors.joining(", ", "(", ")"))
          + "." + method.getName() + "({..})";
    }

    String signature() {
      String made = maker == null   ? nameOf(owner)
          : maker instanceof Method ? nameOf(owner) + "." + maker.getName() + shown(maker)
                                    : "new " + nameOf(owner) + shown(maker);
      return simple(method.getGenericReturnType().getTypeName()) + " " + made + "."
          + method.getName() + shown(method);
    }

    String result() {
      return Slot.resultOf(method);
    }

    List<Slot> slots() {
      List<Slot> slots = new ArrayList<>(maker == null ? List.of() : Slot.of(maker));
      slots.removeIf(Slot::optional);
      slots.addAll(Slot.of(method));
      return slots;
    }

    /** The words from which the runner finds it again. */
    List<String> target(String id) {
      return List.of(id, maker == null ? "-" : Target.key(maker), Target.key(method));
    }
  }

  private Listing() {}

  private static String nameOf(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return (outer == null ? "" : nameOf(outer) + ".") + type.getSimpleName();
  }

  private static String simple(String typeName) {
    return typeName.replaceAll("[\\w$]+[.$](?=\\w)", "");
  }

  private static String shown(Executable executable) {
    var names = Names.of(executable).iterator();
    return Arrays.stream(executable.getParameters())
        .map(each -> simple(each.getParameterizedType().getTypeName()) + " " + names.next())
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private static long countStrings(Executable executable) {
    return Slot.of(executable)
        .stream()
        .filter(slot -> slot.kind().matches("(string|unit).*"))
        .count();
  }

  private static boolean takes(Executable executable, String kind) {
    return Slot.of(executable).stream().anyMatch(slot -> slot.kind().equals(kind));
  }

  private static boolean isStatic(Executable executable) {
    return Modifier.isStatic(executable.getModifiers());
  }

  private static <T extends Executable> List<T> inOrder(T[] executables) {
    return Arrays.stream(executables)
        .filter(each -> !each.isSynthetic())
        .sorted(Comparator.comparing(Target::key))
        .toList();
  }

  /** The maker that can be supplied, and that leaves the call with a text and a pattern. */
  private static Executable makerFor(Class<?> owner, Method method) {
    Stream<? extends Executable> constructors = inOrder(owner.getDeclaredConstructors()).stream();
    Stream<Method> factories = inOrder(owner.getDeclaredMethods())
                                   .stream()
                                   .filter(each -> isStatic(each) && each.getReturnType() == owner);
    boolean isConcrete = !Modifier.isAbstract(owner.getModifiers()) && !owner.isEnum();
    Comparator<Executable> best = Comparator.comparing(maker -> takes(maker, "other"));
    return Stream.<Executable>concat(isConcrete ? constructors : Stream.empty(), factories)
        .min(best.thenComparing(maker -> Math.abs(countStrings(maker) + countStrings(method) - 2))
                 .thenComparing(maker -> takes(maker, "flag"))
                 .thenComparing(maker -> Modifier.isPrivate(maker.getModifiers()))
                 .thenComparing(Executable::getParameterCount)
                 .thenComparing(maker -> !(maker instanceof Constructor))
                 .thenComparing(maker -> !sharesType(maker, method)))
        .orElse(null);
  }

  private static boolean sharesType(Executable maker, Method method) {
    return Arrays.stream(maker.getParameterTypes())
        .anyMatch(List.of(method.getParameterTypes())::contains);
  }

  /** A jar's classes are named with their packages, and only what is wanted of them is listed. */
  static List<Entry> of(Class<?> owner, boolean inJar, List<String> wanted) {
    List<Entry> entries = new ArrayList<>();
    if (owner.getCanonicalName() == null || owner.isSynthetic()) return entries;
    String title = inJar ? owner.getCanonicalName() : nameOf(owner);
    List<Method> methods = new ArrayList<>(inOrder(owner.getDeclaredMethods()));
    inOrder(owner.getMethods())
        .stream()
        .filter(each -> each.getDeclaringClass() != owner)
        .filter(each -> each.getDeclaringClass().getClassLoader() == owner.getClassLoader())
        .forEach(methods::add);
    for (Method method : methods) {
      Class<?> home = method.getDeclaringClass();
      // An abstract class's search can only be run through a class that extends it.
      boolean isOwn =
          home == owner || !isStatic(method) && Modifier.isAbstract(home.getModifiers());
      boolean isWanted = wanted.stream().anyMatch((title + "." + method.getName())::contains);
      if (!isWanted && (!isOwn || inJar && !wanted.isEmpty())) continue;
      Executable maker = isStatic(method) ? null : makerFor(owner, method);
      if (maker != null || isStatic(method))
        entries.add(new Entry(owner, title, maker, method, !isOwn));
    }
    return entries;
  }
}
