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

final class Listing {
  private final List<String> wanted;
  private final Factories factories;
  private final Companions companions;
  private final Builders builders;

  Listing(Request request, List<Class<?>> listed) {
    wanted = request.values("wanted");
    factories = new Factories(request.list("factories"), listed);
    companions = new Companions(request.list("companions"));
    builders = new Builders(request.list("adders"), request.list("builders"), companions);
  }

  private long countStrings(Executable executable) {
    return factories.slotsOf(executable).stream().filter(Slot::hasUnits).count();
  }

  private boolean takes(Executable executable, String kind) {
    return factories.slotsOf(executable).stream().anyMatch(slot -> slot.kind().equals(kind));
  }

  private static boolean takesType(Executable executable, Class<?> type) {
    return List.of(executable.getParameterTypes()).contains(type);
  }

  /** The maker that can be supplied, and that leaves the call with a text and a pattern. */
  private Executable bestMaker(Class<?> owner, Method method) {
    long missing = 2 - countStrings(method);
    boolean needsListener = missing > 0 && Slot.of(method).stream().noneMatch(Slot::takesMatches)
        && (method.getReturnType() == void.class || method.getReturnType() == owner);
    Comparator<Executable> best = Comparator.comparing(maker -> takes(maker, "other"));
    return Members.makers(owner, owner)
        .min(best.thenComparing(maker -> Math.abs(countStrings(maker) - missing))
                 .thenComparing(maker -> Slot.of(maker).stream().anyMatch(Slot::isOther))
                 .thenComparing(maker -> takes(maker, "flag"))
                 .thenComparing(Members::isPrivate)
                 .thenComparing(maker -> needsListener && !takes(maker, "callback"))
                 .thenComparing(Executable::getParameterCount)
                 .thenComparing(maker -> !(maker instanceof Constructor))
                 .thenComparing(maker -> !sharesType(maker, method)))
        .orElse(null);
  }

  private static boolean sharesType(Executable maker, Method method) {
    return Arrays.stream(maker.getParameterTypes()).anyMatch(type -> takesType(method, type));
  }

  private boolean isMadeOfStrings(Executable maker) {
    return maker != null && !Members.isPrivate(maker) && !takes(maker, "other")
        && Slot.of(maker).stream().anyMatch(Slot::hasUnits);
  }

  private Maker makerFor(Class<?> owner, String title, Method method) {
    Executable maker = bestMaker(owner, method);
    if (countStrings(method) < 2) {
      Builder builder = isMadeOfStrings(maker) ? null : builders.find(owner, method);
      if (builder != null) return Maker.building(builder, owner);
      // A type whose methods take others like it is a string, and so may be a view.
      boolean isString = Members.offered(owner).anyMatch(each -> takesType(each, owner));
      Factory factory = isString ? factories.find(owner, factories.slotsOf(method)) : null;
      if (factory != null) return Maker.converting(factory);
    }
    return maker == null ? null : Maker.calling(maker, factories.slotsOf(maker), title);
  }

  /** A jar's classes are named with their packages, and only what is wanted of them is listed. */
  List<Entry> of(Class<?> owner, boolean inJar) {
    List<Entry> entries = new ArrayList<>();
    if (owner.getCanonicalName() == null || owner.isSynthetic()) return entries;
    String title = inJar ? owner.getCanonicalName() : Members.nameOf(owner);
    List<Method> methods = new ArrayList<>(Members.inOrder(owner.getDeclaredMethods()));
    Members.inOrder(owner.getMethods())
        .stream()
        .filter(each -> each.getDeclaringClass() != owner)
        .filter(each -> each.getDeclaringClass().getClassLoader() == owner.getClassLoader())
        .forEach(methods::add);
    for (Method method : methods) {
      Class<?> home = method.getDeclaringClass();
      boolean isStatic = Members.isStatic(method);
      // An abstract class's search can only be run through a class that extends it.
      boolean isOwn = home == owner || !isStatic && Modifier.isAbstract(home.getModifiers());
      boolean isWanted = wanted.stream().anyMatch((title + "." + method.getName())::contains);
      if (!isWanted && (!isOwn || inJar && !wanted.isEmpty())) continue;
      Maker maker = isStatic ? null : makerFor(owner, title, method);
      if (maker == null && !isStatic) continue;
      entries.add(new Entry(owner, title, maker, method, factories.slotsOf(method),
          isStatic ? List.of() : companions.of(owner, method), !isOwn));
    }
    return entries;
  }
}
