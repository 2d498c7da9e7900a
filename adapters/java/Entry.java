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

  /** A template for the call of a method that needs an object. */
  String spelled() {
    return maker.spelled() + "." + method.getName() + "({..})";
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
