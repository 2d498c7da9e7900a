// A way to get the object of a method, as the manifest and the runner are told of it.
package haycheck;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** `spelled` is a template for an expression, and `plan` is for Target. */
record Maker(List<Slot> slots, String shown, String spelled, List<String> plan) {
  /** A constructor or a static method. Variable arguments that are options are left out. */
  static Maker calling(Executable maker, List<Slot> all, String title) {
    List<Slot> slots = all.stream().filter(slot -> !slot.optional()).toList();
    String gaps = IntStream.range(0, slots.size())
                      .mapToObj(place -> slots.get(place).spelled("{" + place + "}"))
                      .collect(Collectors.joining(", ", "(", ")"));
    return new Maker(slots, Members.callee(maker) + Members.shownParameters(maker),
        Members.callee(maker, title) + gaps, List.of("maker " + Target.key(maker)));
  }

  /** The object is a string of the library's own type, and so its one argument. */
  static Maker converting(Factory factory) {
    Executable plainest = factory.plainest();
    Slot slot = Slot.madeBy(factory, Names.of(plainest).get(0));
    return new Maker(List.of(slot), Members.callee(plainest) + Members.shownParameters(plainest),
        slot.spelled("{0}"), List.of());
  }

  static Maker building(Builder builder, Class<?> owner) {
    Method adder = builder.adder();
    Method finisher = builder.finisher();
    String start = Members.callee(builder.start()) + "()";
    String finish = finisher == null ? "" : "." + finisher.getName() + "()";
    String index = adder.getParameterCount() == 2 ? ", index" : "";
    String via = start + "." + adder.getName() + "(each of {}" + index + ")" + finish;
    String kind = Slot.of(adder).get(0).kind().replace("string:", "strings:");
    String spelled = "Stream.of(" + start + ").peek(it -> {0}.forEach(each -> it." + adder.getName()
        + "(each" + index.replace("index", "<index>") + ")))"
        + (finisher == null
                ? ""
                : (builder.type() == owner ? ".peek" : ".map") + "(it -> it" + finish + ")")
        + ".findAny().get()";
    List<String> plan = new ArrayList<>(List.of("maker " + Target.key(builder.start()),
        "adder " + Target.key(adder), "owner " + owner.getName()));
    if (finisher != null) plan.add("finisher " + Target.key(finisher));
    return new Maker(List.of(new Slot("patterns", kind, adder.getParameterTypes()[0].arrayType(),
                         false, via, null)),
        via.replace("{}", "patterns"), spelled, plan);
  }
}
