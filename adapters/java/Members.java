// What a class declares, in an order that is the same in every run.
package haycheck;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

final class Members {
  private Members() {}

  static boolean isStatic(Member member) {
    return Modifier.isStatic(member.getModifiers());
  }

  static boolean isPrivate(Member member) {
    return Modifier.isPrivate(member.getModifiers());
  }

  /** Whether it is no part of the JDK. */
  static boolean isOwn(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader != null && loader != ClassLoader.getPlatformClassLoader();
  }

  static <T extends Executable> List<T> inOrder(T[] executables) {
    return Arrays.stream(executables)
        .filter(each -> !each.isSynthetic())
        .sorted(Comparator.comparing(Target::key))
        .toList();
  }

  /** The constructors and static methods of `home` that make a `type`. */
  static Stream<Executable> makers(Class<?> home, Class<?> type) {
    boolean isConstructed =
        home == type && !Modifier.isAbstract(type.getModifiers()) && !type.isEnum();
    Method[] factories = Arrays.stream(home.getDeclaredMethods())
                             .filter(each -> isStatic(each) && each.getReturnType() == type)
                             .toArray(Method[] ::new);
    return Stream.concat(
        isConstructed ? inOrder(type.getDeclaredConstructors()).stream() : Stream.empty(),
        inOrder(factories).stream());
  }

  /** It, and its bases outside the JDK. */
  static Stream<Class<?>> lineage(Class<?> type) {
    return Stream.iterate(type, each -> each != null && isOwn(each), Class::getSuperclass);
  }

  /** What a user of its objects can call, without what the JDK's bases bring. */
  static Stream<Method> offered(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    lineage(type).forEach(each -> methods.addAll(inOrder(each.getDeclaredMethods())));
    methods.addAll(inOrder(type.getMethods()));
    return methods.stream().distinct().filter(
        each -> !isStatic(each) && !isPrivate(each) && isOwn(each.getDeclaringClass()));
  }

  /** As haycheck's names for methods are written. */
  static String plainly(String name) {
    return name.replace("_", "").toLowerCase(Locale.ROOT);
  }

  static String nameOf(Class<?> type) {
    Class<?> outer = type.getEnclosingClass();
    return (outer == null ? "" : nameOf(outer) + ".") + type.getSimpleName();
  }

  /** What stands before the arguments of a constructor or a static method. */
  static String callee(Executable maker, String owner) {
    return maker instanceof Method ? owner + "." + maker.getName() : "new " + owner;
  }

  static String callee(Executable maker) {
    return callee(maker, nameOf(maker.getDeclaringClass()));
  }

  static String simple(String typeName) {
    return typeName.replaceAll("[\\w$]+[.$](?=\\w)", "");
  }

  static String shownParameters(Executable executable) {
    var names = Names.of(executable).iterator();
    return Arrays.stream(executable.getParameters())
        .map(each -> simple(each.getParameterizedType().getTypeName()) + " " + names.next())
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
