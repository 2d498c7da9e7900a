// A parameter, as the manifest describes it.
package haycheck;

import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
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

/** `type` is what haycheck's argument becomes. Of that, `via` may make the declared type. */
record Slot(
    String name, String kind, Class<?> type, boolean optional, String via, Factory factory) {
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
      boolean isOptional = parameter.isVarArgs() && kind.equals("other");
      slots.add(new Slot(name, kind, parameter.getType(), isOptional, null, null));
    }
    return slots;
  }

  static Slot madeBy(Factory factory, String name) {
    Executable maker = factory.plainest();
    Slot string = of(maker).get(0);
    boolean decodes = string.takesBytes() && Members.plainly(maker.getName()).endsWith("utf8");
    String rest = factory.whole() != null ? "" : ", 0, " + Names.of(maker).get(2);
    return new Slot(name, decodes ? "string:utf8" : string.kind, string.type, false,
        Members.callee(maker) + "({}" + rest + ")", factory);
  }

  boolean hasUnits() {
    return kind.startsWith("string") || kind.startsWith("unit");
  }

  boolean takesBytes() {
    return kind.endsWith("8");
  }

  boolean takesMatches() {
    return kind.equals("callback") || kind.equals("output");
  }

  boolean isOther() {
    return kind.equals("other");
  }

  boolean isReadOnce() {
    return type == InputStream.class || type == Reader.class;
  }

  String spelled(String argument) {
    return via == null ? argument : via.replace("{}", argument);
  }

  List<String> details() {
    List<String> details = new ArrayList<>();
    if (optional) details.add("optional");
    if (mostOf(type) > 0) details.add("most=" + mostOf(type));
    if (via != null) details.add("via=" + via);
    if (factory != null && factory.part() != null) {
      details.add("view=" + Types.madeBy(factory.part()).getSimpleName());
    } else if (type == ByteBuffer.class) {
      details.add("view=ByteBuffer");
    } else if (type == CharBuffer.class || type == CharSequence.class) {
      details.add("view=CharBuffer");
    }
    if (type == CharSequence.class) details.add("growable=StringBuilder");
    if (type == ByteBuffer.class) details.addAll(List.of("mapped=direct ByteBuffer", "positioned"));
    return details;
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
