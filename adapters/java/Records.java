// What an object shows of itself, and whether a map is a record.
package haycheck;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.Buffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

final class Records {
  /** The property that is set when answers are compared with a reference's. */
  static final String COMPARED = "haycheck.compared";
  static final boolean IS_COMPARED = Boolean.getBoolean(COMPARED);

  /** The fields that can be read, and whether an object has others. */
  record Shape(List<Field> fields, boolean hasMore) {}

  private static final class Shapes extends ClassValue<Shape> {
    @Override
    protected Shape computeValue(Class<?> type) {
      Shape base =
          type.getSuperclass() == null ? new Shape(List.of(), false) : get(type.getSuperclass());
      boolean isClosed =
          Enum.class.isAssignableFrom(type) || type.isHidden() || type.getModule().isNamed();
      List<Field> fields = new ArrayList<>(base.fields());
      boolean hasMore = base.hasMore();
      for (Field field : type.getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers())) continue;
        // The compiler keeps what a local class captures in fields of this name.
        hasMore |= isClosed || field.getName().startsWith("val$");
        if (isClosed || field.isSynthetic()) continue;
        field.setAccessible(true);
        fields.add(field);
      }
      return new Shape(fields, hasMore);
    }
  }

  /** Compiled when first needed, for a quick start. */
  private static final class Patterns {
    static final Pattern FIELD_NAME = Pattern.compile("[A-Za-z_]\\w*");
    static final Pattern IDENTITY = Pattern.compile("[\\w;]@\\p{XDigit}{6,8}\\b");
  }

  private static final Shapes SHAPES = new Shapes();

  private Records() {}

  static Shape shapeOf(Object value) {
    return SHAPES.get(value.getClass());
  }

  /** Null if its printed form tells only which object it is, or how large. */
  static String printed(Object value) {
    String text = String.valueOf(value.toString());
    boolean isDefault = text.startsWith(value.getClass().getName().concat("@"));
    return isDefault || value instanceof Buffer || Patterns.IDENTITY.matcher(text).find() ? null
                                                                                          : text;
  }

  private static void addWords(Object given, Set<String> words) {
    if (given instanceof Object[] items) given = Arrays.asList(items);
    if (given instanceof char[] units) given = new String(units);
    if (given instanceof byte[] bytes) given = new String(bytes, StandardCharsets.ISO_8859_1);
    if (given instanceof CharSequence || given instanceof Character) {
      words.add(given.toString().toLowerCase(Locale.ROOT));
    } else if (given instanceof Collection<?> items) {
      for (Object item : items) addWords(item, words);
    }
  }

  /** The map with its fields in order, or null if its keys are the call's patterns or no names. */
  static Map<?, ?> asRecord(Map<?, ?> map, Object[] arguments) {
    // A comparison needs the keys, and must not depend on their order.
    if (IS_COMPARED) return null;
    Set<String> keys = new HashSet<>();
    for (Object key : map.keySet()) {
      if (!(key instanceof String name) || !Patterns.FIELD_NAME.matcher(name).matches())
        return null;
      keys.add(name.toLowerCase(Locale.ROOT));
    }
    Set<String> words = new HashSet<>();
    addWords(arguments, words);
    if (words.containsAll(keys)) return null;
    return map instanceof LinkedHashMap ? map : new TreeMap<Object, Object>(map);
  }
}
