// Turns what a method gave into the tokens of the batch protocol.
package haycheck;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.Enumeration;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.regex.MatchResult;
import java.util.stream.BaseStream;

final class Tokens {
  private static final int DEEPEST = 32;
  private static final int WORTH_REFERRING_TO = 64;
  private static final HexFormat HEX = HexFormat.of();

  final StringBuilder out = new StringBuilder();
  /** Those of the call in progress. */
  Object[] arguments;
  /** Set when an iterator or a stream is read, which cannot be done again. */
  boolean hasUsedUp;
  /** How many items to take from an iterator or a stream. */
  private final long limit;
  private final boolean wantsNames;
  private int strings;
  /** The number of the string token that spelled each long string. */
  private final Map<Object, Integer> spelled = new IdentityHashMap<>();

  Tokens(long limit, boolean wantsNames) {
    this.limit = limit;
    this.wantsNames = wantsNames;
  }

  static String text(char letter, String text) {
    return HEX.formatHex(new StringBuilder().append(letter), text.getBytes(StandardCharsets.UTF_8))
        .toString();
  }

  void add(Object value) throws Throwable {
    add(value, 0);
  }

  private void add(Object value, int depth) throws Throwable {
    if (value instanceof Integer || value instanceof Long || value instanceof Short
        || value instanceof Byte) {
      out.append(((Number) value).longValue());
    } else if (value == null) {
      out.append('N');
    } else if (value instanceof Boolean truth) {
      out.append(truth ? 'T' : 'F');
    } else if (!spelled.isEmpty() && spelled.containsKey(value)) {
      out.append('r').append(strings - spelled.get(value));
    } else if (value instanceof String text) {
      noteSpelling(value, text.length());
      addCharacters(text.toCharArray());
    } else if (value instanceof CharSequence || value instanceof Character) {
      strings++;
      addCharacters(value.toString().toCharArray());
    } else if (value instanceof char[] units) {
      noteSpelling(value, units.length);
      addCharacters(units);
    } else if (value instanceof byte[] bytes) {
      noteSpelling(value, bytes.length);
      HEX.formatHex(out.append("s1"), bytes);
    } else if (value instanceof ByteBuffer buffer) {
      byte[] bytes = new byte[buffer.remaining()];
      buffer.duplicate().get(bytes);
      add(bytes, depth);
    } else if (value instanceof Optional<?> optional) {
      add(optional.orElse(null), depth);
    } else if (value instanceof OptionalInt optional) {
      add(optional.isPresent() ? optional.getAsInt() : null, depth);
    } else if (value instanceof OptionalLong optional) {
      add(optional.isPresent() ? optional.getAsLong() : null, depth);
    } else if (value instanceof Future<?> future) {
      try {
        add(future.get(), depth);
      } catch (ExecutionException failure) {
        throw failure.getCause();
      }
    } else if (value instanceof BigInteger number && number.bitLength() < Long.SIZE) {
      out.append(number.longValue());
    } else {
      addCompound(value, depth);
    }
  }

  private void noteSpelling(Object value, int length) {
    if (length >= WORTH_REFERRING_TO) spelled.put(value, strings);
    strings++;
  }

  /** No token may refer to a string of an earlier line. */
  void endLine() {
    if (!spelled.isEmpty()) spelled.clear();
  }

  private void addCharacters(char[] units) {
    out.append("s2");
    for (char unit : units) out.append(HEX.toHexDigits(Character.reverseBytes(unit)));
  }

  private void addCompound(Object value, int depth) throws Throwable {
    if (depth >= DEEPEST) {
      out.append(text('u', "a value nested too deeply"));
      return;
    }
    Map<?, ?> record = value instanceof Map<?, ?> map ? Records.asRecord(map, arguments) : null;
    Collection<?> whole = record != null ? record.values() : contents(value);
    Iterator<?> items = whole != null ? whole.iterator() : lazy(value);
    if (items == null) {
      addObject(value, depth);
      return;
    }
    hasUsedUp |= whole == null && !(value instanceof BitSet);
    if (record != null && wantsNames) addNames(record.keySet());
    out.append("[ ");
    for (long count = 0; (whole != null || count < limit) && items.hasNext(); count++) {
      add(items.next(), depth + 1);
      out.append(' ');
    }
    out.append(']');
  }

  private void addNames(Collection<?> names) {
    StringJoiner joined = new StringJoiner(",");
    for (Object name : names)
      joined.add(name instanceof Field field ? field.getName() : (String) name);
    out.append(text('n', joined.toString())).append(' ');
  }

  private void addObject(Object value, int depth) throws Throwable {
    Records.Shape shape = Records.shapeOf(value);
    if (shape.fields().isEmpty()) {
      out.append(printed(value));
      return;
    }
    if (wantsNames) addNames(shape.fields());
    out.append("[ ");
    for (Field field : shape.fields()) {
      add(field.get(value), depth + 1);
      out.append(' ');
    }
    if (shape.hasMore() && Records.IS_COMPARED) out.append(printed(value)).append(' ');
    out.append(']');
  }

  private static String printed(Object value) {
    String text = Records.printed(value);
    return text != null ? text('o', text) : text('u', value.getClass().getName().split("/")[0]);
  }

  private static Iterator<?> lazy(Object value) {
    if (value instanceof Iterator<?> iterator) return iterator;
    if (value instanceof Iterable<?> iterable) return iterable.iterator();
    if (value instanceof BaseStream<?, ?> stream) return stream.iterator();
    if (value instanceof Enumeration<?> enumeration) return enumeration.asIterator();
    return value instanceof BitSet bits ? bits.stream().iterator() : null;
  }

  /** The items of what is complete already, or null. */
  private static Collection<?> contents(Object value) {
    if (value instanceof Set<?> set) return sorted(set);
    if (value instanceof Collection<?> collection) return collection;
    if (value instanceof Map<?, ?> map) return sorted(map.entrySet());
    if (value instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    }
    if (value instanceof MatchResult match) return List.of(match.start(), match.end());
    if (!value.getClass().isArray()) return null;
    List<Object> items = new ArrayList<>();
    if (value instanceof int[] numbers) {
      for (int number : numbers) items.add(number);
    }
    while (items.size() < Array.getLength(value)) items.add(Array.get(value, items.size()));
    return items;
  }

  /** Its contents or its fields, or null. */
  private static Collection<?> items(Object value) throws IllegalAccessException {
    Collection<?> contents = contents(value);
    if (contents != null) return contents;
    List<Object> items = new ArrayList<>();
    for (Field field : Records.shapeOf(value).fields()) items.add(field.get(value));
    return items.isEmpty() ? null : items;
  }

  static List<Object> sorted(Collection<?> items) {
    List<Object> sorted = new ArrayList<>(items);
    sorted.sort(new Order());
    return sorted;
  }

  /** Orders values by their contents, whatever their own classes think. */
  private static final class Order implements Comparator<Object> {
    @Override
    public int compare(Object left, Object right) {
      if (left instanceof Number first && right instanceof Number second) {
        return Long.compare(first.longValue(), second.longValue());
      }
      try {
        Collection<?> firsts = left == null ? null : items(left);
        Collection<?> seconds = right == null ? null : items(right);
        if (firsts == null || seconds == null) {
          return String.valueOf(left).compareTo(String.valueOf(right));
        }
        return Arrays.compare(firsts.toArray(), seconds.toArray(), this);
      } catch (IllegalAccessException impossible) {
        throw new IllegalStateException(impossible);
      }
    }
  }
}
