// A method that is ready to be called, on a new object if it needs one.
package haycheck;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

final class Target {
  /** Those of the maker, and then those of the method. */
  final List<Type> types = new ArrayList<>();
  private final Executable maker;
  private final Method method;
  private final int split;

  Target(String makerKey, String methodKey) throws ReflectiveOperationException {
    maker = makerKey.equals("-") ? null : find(makerKey);
    method = (Method) find(methodKey);
    if (maker != null) {
      types.addAll(Arrays.asList(maker.getGenericParameterTypes()));
      // Only the tool's kinds tell options from patterns, and it leaves options out.
      if (maker.isVarArgs() && Slot.of(maker).get(types.size() - 1).optional()) {
        types.remove(types.size() - 1);
      }
    }
    split = types.size();
    types.addAll(Arrays.asList(method.getGenericParameterTypes()));
  }

  static String key(Executable executable) {
    StringBuilder key = new StringBuilder(executable.getDeclaringClass().getName());
    key.append(' ').append(executable.getName());
    for (Class<?> type : executable.getParameterTypes()) key.append(' ').append(type.getName());
    return key.toString();
  }

  private static Executable find(String key) throws ReflectiveOperationException {
    Class<?> owner = Class.forName(key.substring(0, key.indexOf(' ')));
    List<Executable> declared = new ArrayList<>(Arrays.asList(owner.getDeclaredMethods()));
    declared.addAll(Arrays.asList(owner.getDeclaredConstructors()));
    for (Executable executable : declared) {
      if (executable.isSynthetic() || !key(executable).equals(key)) continue;
      executable.setAccessible(true);
      return executable;
    }
    throw new NoSuchMethodException(key);
  }

  /** Adds the empty array that stands for no variable arguments. */
  private static Object[] complete(Executable executable, Object[] given) {
    if (given.length == executable.getParameterCount()) return given;
    Object[] all = Arrays.copyOf(given, given.length + 1);
    Class<?> item = executable.getParameterTypes()[given.length].getComponentType();
    all[given.length] = Array.newInstance(item, 0);
    return all;
  }

  Object call(Object[] arguments) throws ReflectiveOperationException {
    if (maker == null) return method.invoke(null, complete(method, arguments));
    // A new object for each call, since one may keep its results.
    Object[] first = complete(maker, Arrays.copyOf(arguments, split));
    Object made = maker instanceof Method factory ? factory.invoke(null, first)
                                                  : ((Constructor<?>) maker).newInstance(first);
    return method.invoke(
        made, complete(method, Arrays.copyOfRange(arguments, split, arguments.length)));
  }
}
