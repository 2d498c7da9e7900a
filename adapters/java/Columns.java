// Reads the columns of a batch into values of the declared types.
package haycheck;

import java.io.ByteArrayInputStream;
import java.io.CharArrayReader;
import java.io.Reader;
import java.lang.reflect.Array;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;

final class Columns {
  private final ByteBuffer data;
  /** The lengths in each column of single strings. */
  private final List<int[]> stringLengths = new ArrayList<>();

  Columns(byte[] bytes) {
    data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  byte[] steps(int count) {
    byte[] steps = new byte[count];
    data.get(steps);
    return steps;
  }

  private static Object box(long number, Class<?> type) {
    if (type == long.class || type == Long.class) return number;
    if (type == short.class || type == Short.class) return (short) number;
    if (type == byte.class || type == Byte.class) return (byte) number;
    if (type == int.class || type == Integer.class) {
      return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number));
    }
    if (type == boolean.class || type == Boolean.class) return number != 0;
    return (char) number;
  }

  Object[] numbers(int count, Type type) {
    Class<?> raw = Types.raw(type);
    Object[] values = new Object[count];
    for (int index = 0; index < count; index++) values[index] = box(data.getLong(), raw);
    return values;
  }

  int[] lengths(int count) {
    int[] lengths = new int[count];
    data.asIntBuffer().get(lengths);
    data.position(data.position() + count * Integer.BYTES);
    return lengths;
  }

  private int unit(int width) {
    return width == 1 ? data.get() & 0xFF : width == 2 ? data.getChar() : data.getInt();
  }

  private static Object gather(Object[] items, Class<?> type) {
    if (type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), items.length);
      for (int index = 0; index < items.length; index++) Array.set(array, index, items[index]);
      return array;
    }
    Collection<Object> collection = Types.newCollection(type);
    collection.addAll(Arrays.asList(items));
    return collection;
  }

  private Object bytes(int length, Class<?> type) {
    byte[] bytes = new byte[length];
    data.get(bytes);
    if (type == byte[].class) return bytes;
    return type == ByteBuffer.class ? ByteBuffer.wrap(bytes) : new ByteArrayInputStream(bytes);
  }

  private Object characters(int length, Class<?> type) {
    char[] units = new char[length];
    // One bulk copy is fast even before anything has been compiled.
    data.asCharBuffer().get(units);
    data.position(data.position() + length * Character.BYTES);
    if (type == String.class || type == CharSequence.class) return new String(units);
    if (type == char[].class) return units;
    if (type == Reader.class) return new CharArrayReader(units);
    if (type == CharBuffer.class) return CharBuffer.wrap(units);
    return type == StringBuffer.class ? new StringBuffer().append(units)
                                      : new StringBuilder().append(units);
  }

  private Object string(int length, int width, Class<?> raw, Class<?> item) {
    if (Types.holdsBytes(raw)) return bytes(length, raw);
    if (Types.holdsCharacters(raw)) return characters(length, raw);
    if (raw == int[].class) {
      int[] units = new int[length];
      for (int index = 0; index < length; index++) units[index] = unit(width);
      return units;
    }
    Object[] units = new Object[length];
    for (int index = 0; index < length; index++) units[index] = box(unit(width), item);
    return gather(units, raw);
  }

  int longest(int call) {
    int longest = 0;
    for (int[] lengths : stringLengths) longest = Math.max(longest, lengths[call]);
    return longest;
  }

  int[] stringLengths(int count) {
    int[] lengths = lengths(count);
    stringLengths.add(lengths);
    return lengths;
  }

  Object string(int length, String encoding, Type type) {
    return strings(new int[] {length}, encoding, type)[0];
  }

  Object[] strings(int[] lengths, String encoding, Type type) {
    int width = encoding.endsWith("32") ? 4 : encoding.endsWith("16") ? 2 : 1;
    Class<?> raw = Types.raw(type);
    Class<?> item = Types.item(type) == null ? null : Types.raw(Types.item(type));
    Object[] values = new Object[lengths.length];
    for (int index = 0; index < lengths.length; index++) {
      values[index] = string(lengths[index], width, raw, item);
    }
    return values;
  }

  Object[] lists(int count, String encoding, Type type) {
    int[] sizes = lengths(count);
    int total = 0;
    for (int size : sizes) total += size;
    Object[] members = strings(lengths(total), encoding, Types.item(type));
    Object[] values = new Object[count];
    for (int index = 0, start = 0; index < count; start += sizes[index++]) {
      Object[] own = Arrays.copyOfRange(members, start, start + sizes[index]);
      values[index] = gather(own, Types.raw(type));
    }
    return values;
  }
}
