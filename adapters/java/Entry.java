// A method as it is listed, with the way to get an object to call it on.
package haycheck;

import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The maker is null for a static method. `taken` are the method's own slots. */
record Entry(Class<?> owner, String title, Maker maker, Method method, List<Slot> taken,
    List<Member> companions, boolean isInherited) {
  String name() {
    return title + "." + method.getName();
  }

  /** A template for its call, or null if its name and arguments make one. */
  String spelled() {
    int made = slots().size() - taken.size();
    int converted = taken.size();
    while (converted > 0 && taken.get(converted - 1).via() == null) converted--;
    if (maker == null && converted == 0) return null;
    StringBuilder call = new StringBuilder(maker == null ? title : maker.spelled());
    call.append('.').append(method.getName()).append('(');
    for (int place = 0; place < converted; place++) {
      call.append(taken.get(place).spelled("{" + (made + place) + "}")).append(", ");
    }
    return call + "{..})";
  }

  String signature() {
    return Members.simple(method.getGenericReturnType().getTypeName()) + " "
        + (maker == null ? Members.nameOf(owner) : maker.shown()) + "." + method.getName()
        + Members.shownParameters(method);
  }

  List<Slot> slots() {
    return maker == null ? taken : Stream.concat(maker.slots().stream(), taken.stream()).toList();
  }

  /** One call may use up an object that reads its string from an InputStream or a Reader. */
  boolean hasLastingObject() {
    return maker != null && maker.slots().stream().noneMatch(Slot::isReadOnce);
  }

  /** The lines from which Target finds it again. */
  String plan() {
    List<String> lines = new ArrayList<>(List.of("method " + Target.key(method)));
    if (maker != null) {
      lines.add("object " + maker.slots().size());
      lines.addAll(maker.plan());
    }
    for (Member companion : companions) {
      lines.add(companion instanceof Method called
              ? "companion " + Target.key(called)
              : "field " + companion.getDeclaringClass().getName() + " " + companion.getName());
    }
    List<Slot> slots = slots();
    for (int place = 0; place < slots.size(); place++) {
      Factory factory = slots.get(place).factory();
      if (factory == null) continue;
      lines.add("factory " + place + ":" + Target.key(factory.whole()) + ":"
          + Target.key(factory.part()) + ":" + factory.takesEnd());
    }
    return String.join(",", lines);
  }
}
