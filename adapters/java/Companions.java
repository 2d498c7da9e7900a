// Finds the methods and fields that close an object, reset it or give its matches.
package haycheck;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

final class Companions {
  private final List<String> words;

  Companions(List<String> words) {
    this.words = words;
  }

  boolean isNamedSo(Member member) {
    return words.stream().anyMatch(Members.plainly(member.getName())::endsWith);
  }

  /** Whether it takes only callbacks and outputs, which the method takes too. */
  private static boolean isSuppliedBy(Method method, Method companion) {
    List<Slot> slots = Slot.of(method);
    return Arrays.stream(companion.getParameterTypes())
        .map(List.of(method.getParameterTypes())::indexOf)
        .allMatch(place -> place >= 0 && slots.get(place).takesMatches());
  }

  /** One of each name: the overload that takes most, or else the field. */
  List<Member> of(Class<?> owner, Method method) {
    Stream<Method> methods = Members.offered(owner)
                                 .filter(each -> isNamedSo(each) && !each.equals(method))
                                 .filter(each -> isSuppliedBy(method, each))
                                 .sorted(Comparator.comparing(each -> - each.getParameterCount()));
    Stream<? extends Member> fields =
        Members.lineage(owner)
            .flatMap(each -> Arrays.stream(each.getDeclaredFields()))
            .filter(each -> isNamedSo(each) && !Members.isStatic(each) && !Members.isPrivate(each));
    Set<String> names = new HashSet<>();
    return Stream.<Member>concat(methods, fields)
        .filter(each -> names.add(each.getName()))
        .toList();
  }
}
