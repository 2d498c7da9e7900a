// Makes an object by adding its patterns one at a time.
package haycheck;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;

/** `start` takes nothing. `finisher` is null for an object that is ready at once. */
record Builder(Executable start, Method adder, Method finisher) {
  Class<?> type() {
    return Types.madeBy(start);
  }

  Object make(Object[] patterns, Class<?> owner) throws ReflectiveOperationException {
    Object builder = Target.invoke(start);
    boolean takesIndex = adder.getParameterCount() == 2;
    // A separate builder may be immutable, but what a trie's own adder returns is a node.
    boolean isChained = !owner.isInstance(builder) && adder.getReturnType() == type();
    for (int index = 0; index < patterns.length; index++) {
      Object next = takesIndex ? adder.invoke(builder, patterns[index], index)
                               : adder.invoke(builder, new Object[] {patterns[index]});
      if (isChained) builder = next;
    }
    Object built = finisher == null ? null : finisher.invoke(builder);
    return owner.isInstance(built) ? built : builder;
  }
}
