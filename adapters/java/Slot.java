// A parameter, as the manifest describes it.
package haycheck;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.BaseStream;

/** `most` is 0 for what is no integer. */
record Slot(String name, String kind, boolean optional, long most) {
  private static final Pattern OUTPUT_NAME =
      Pattern.compile("(?i)^(out|res|match|found|pos|offset|ind[ie]|occur|hit|acc|ans|dest)");
  private static final Pattern INPUT_NAME =
      Pattern.compile("(?i)te?xt|pat|hay|needle|seq|sub|data|source|target|array|^[abpst]$");
  private static final List<Class<?>> INTEGERS =
      List.of(int.class, long.class, short.class, Integer.class, Long.class, Short.class);

  static List<Slot> of(Executable executable) {
    List<Slot> slots = new ArrayList<>();
    List<String> names = Names.of(executable);
    for (Parameter parameter : executable.getParameters()) {
      String name = names.get(slots.size());
      String kind = kindOf(parameter.getParameterizedType(), name);
      slots.add(new Slot(
          name, kind, parameter.isVarArgs() && kind.equals("other"), mostOf(parameter.getType())));
    }
    return slots;
  }

  private static long mostOf(Class<?> type) {
    if (type == short.class || type == Short.class) return Short.MAX_VALUE;
    if (type == int.class || type == Integer.class) return Integer.MAX_VALUE;
    return type == long.class || type == Long.class ? Long.MAX_VALUE : 0;
  }

  /** The encodings of a type that holds one string, or null. */
  private static String encodings(Type type) {
    Class<?> raw = Types.raw(type);
    if (Types.holdsBytes(raw)) return "u8";
    if (Types.holdsCharacters(raw)) return "utf16,u16";
    Type item = Types.item(type);
    if (item == null) return null;
    if (Types.raw(item) == Byte.class) return "u8";
    return Types.raw(item).isAssignableFrom(Character.class) ? "utf16,u16" : null;
  }

  private static String kindOf(Type type, String name) {
    Class<?> raw = Types.raw(type);
    if (INTEGERS.contains(raw)) return "integer";
    if (raw == boolean.class || raw == Boolean.class) return "flag";
    if (raw == char.class || raw == Character.class) return "unit:utf16,u16";
    if (raw == byte.class || raw == Byte.class) return "unit:u8";
    Type item = Types.item(type);
    boolean isOutputName = OUTPUT_NAME.matcher(name).find();
    if (isOutputName && item != null && Collection.class.isAssignableFrom(raw)) return "output";
    if (encodings(type) != null) return "string:" + encodings(type);
    if (item != null && encodings(item) != null) return "strings:" + encodings(item);
    if (item != null && INTEGERS.contains(Types.raw(item))) {
      boolean isWide = Types.raw(item) == int.class || Types.raw(item) == Integer.class;
      if (isWide && INPUT_NAME.matcher(name).find()) return "string:u8,u16,u32";
      return !raw.isArray()
              || isOutputName && Types.raw(item) != short.class && Types.raw(item).isPrimitive()
          ? "output"
          : "other";
    }
    if (raw == BitSet.class) return "output";
    return Types.isCallback(raw) ? "callback" : "other";
  }

  static String resultOf(Method method) {
    Class<?> raw = method.getReturnType();
    if (raw == Optional.class) raw = Types.raw(Types.argument(method.getGenericReturnType()));
    if (raw == void.class) return "void";
    if (raw == boolean.class || raw == Boolean.class) return "boolean";
    if (INTEGERS.contains(raw) || raw == OptionalInt.class || raw == OptionalLong.class) {
      return "integer";
    }
    if (Types.holdsBytes(raw) || CharSequence.class.isAssignableFrom(raw) || raw == char[].class) {
      return "other";
    }
    for (Class<?> list :
        List.of(Iterable.class, Iterator.class, BaseStream.class, Map.class, BitSet.class)) {
      if (raw.isArray() || list.isAssignableFrom(raw)) return "list";
    }
    return raw.isPrimitive() ? "other" : "any";
  }
}
