// A method that is ready to be called, and the means to make its object and its arguments.
package haycheck;

import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

final class Target {
  /** What haycheck's arguments must be: first the maker's, and then the method's. */
  final List<Type> types = new ArrayList<>();
  /** How many are the maker's. */
  final int split;
  /** By the place of the argument. */
  final Map<Integer, Factory> factories = new HashMap<>();
  private final List<Member> companions = new ArrayList<>();
  private final boolean isStatic;
  private final Method method;
  /** Null if the one argument is itself the object. */
  private final Executable maker;
  private final Builder builder;
  private final Class<?> built;

  /** Entry writes the plan. */
  Target(String plan) throws ReflectiveOperationException {
    Map<String, String> single = new HashMap<>();
    for (String line : plan.split(",")) {
      String[] words = line.split(" ", 2);
      switch (words[0]) {
        case "companion" -> companions.add(find(words[1]));
        case "field" -> companions.add(findField(words[1].split(" ")));
        case "factory" -> addFactory(words[1].split(":"));
        default -> single.put(words[0], words[1]);
      }
    }
    isStatic = !single.containsKey("object");
    split = isStatic ? 0 :
          Integer.parseInt(single.get("object"));
          method = (Method) find(single.get("method"));
          maker = find(single.get("maker"));
          Method adder = (Method) find(single.get("adder"));
          builder = adder == null
              ? null
              : new Builder(maker, adder, (Method) find(single.get("finisher")));
          built = adder == null ? null : Class.forName(single.get("owner"));
          if (adder != null) {
            types.add(adder.getParameterTypes()[0].arrayType());
          } else if (maker != null) {
            types.addAll(Arrays.asList(maker.getGenericParameterTypes()).subList(0, split));
          } else if (!isStatic) {
            types.add(method.getDeclaringClass());
          }
          types.addAll(Arrays.asList(method.getGenericParameterTypes()));
          for (int place : factories.keySet()) types.set(place, factories.get(place).stringType());
      }

      private void addFactory(String[] words) throws ReflectiveOperationException {
        factories.put(Integer.valueOf(words[0]),
            new Factory(find(words[1]), find(words[2]), Boolean.parseBoolean(words[3])));
      }

      static String key(Executable executable) {
        if (executable == null) return "";
        StringBuilder key = new StringBuilder(executable.getDeclaringClass().getName());
        key.append(' ').append(executable.getName());
        for (Class<?> type : executable.getParameterTypes()) key.append(' ').append(type.getName());
        return key.toString();
      }

      private static Executable find(String key) throws ReflectiveOperationException {
        if (key == null || key.isEmpty()) return null;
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

      private static Field findField(String[] words) throws ReflectiveOperationException {
        Field field = Class.forName(words[0]).getDeclaredField(words[1]);
        field.setAccessible(true);
        return field;
      }

      /** Calls a constructor or a static method. */
      static Object invoke(Executable maker, Object... arguments)
          throws ReflectiveOperationException {
        return maker instanceof Method factory ? factory.invoke(null, arguments)
                                               : ((Constructor<?>) maker).newInstance(arguments);
      }

      /** Adds the empty array that stands for no variable arguments. */
      private static Object[] complete(Executable executable, Object[] given) {
        if (given.length == executable.getParameterCount()) return given;
        Object[] all = Arrays.copyOf(given, given.length + 1);
        Class<?> item = executable.getParameterTypes()[given.length].getComponentType();
        all[given.length] = Array.newInstance(item, 0);
        return all;
      }

      /** Some of the arguments, in the declared types. */
      private Object[] converted(Object[] arguments, int start, int end)
          throws ReflectiveOperationException {
        if (isStatic && factories.isEmpty()) return arguments;
        Object[] some = Arrays.copyOfRange(arguments, start, end);
        for (int place = start; place < end; place++) {
          Factory factory = factories.get(place);
          if (factory != null) some[place - start] = factory.make(arguments[place]);
        }
        return some;
      }

      Object make(Object[] arguments) throws ReflectiveOperationException {
        if (builder != null) return builder.make((Object[]) arguments[0], built);
        Object[] given = converted(arguments, 0, split);
        return maker == null ? given[0] : invoke(maker, complete(maker, given));
      }

      Object ask(Object made, Object[] arguments) throws ReflectiveOperationException {
        return method.invoke(made, complete(method, converted(arguments, split, arguments.length)));
      }

      /** It gets the method's arguments of the same types. */
      Object askCompanion(int number, Object made, Object[] arguments)
          throws ReflectiveOperationException {
        if (companions.get(number) instanceof Field field) return field.get(made);
        Method companion = (Method) companions.get(number);
        List<Class<?>> offered = List.of(method.getParameterTypes());
        List<Object> given = new ArrayList<>();
        for (Class<?> type : companion.getParameterTypes()) {
          given.add(arguments[split + offered.indexOf(type)]);
        }
        return companion.invoke(made, given.toArray());
      }

      /** A whole call, on an object of its own. */
      Object call(Object[] arguments) throws ReflectiveOperationException {
        return ask(isStatic ? null : make(arguments), arguments);
      }
    }
