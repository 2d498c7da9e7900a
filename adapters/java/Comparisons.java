// Shows the fuzzer what the rewritten classes compare. It never calls the user's own methods.
package haycheck;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.Collection;
import java.util.Map;

public final class Comparisons {
  /** Which operand is fixed in the code. */
  public static final int NEITHER = 0;
  public static final int LEFT = 1;
  public static final int RIGHT = 2;

  private static final int MOST_RECORDS = 2000;
  private static final int LONGEST_STRING = 64;
  private static final int MOST_MEMBERS = 32;
  private static final String PLAIN_TABLES =
      "java\\.util\\.(Immutable.*|(Linked)?Hash(Set|Map)|Array(s\\$Array)?List)";

  private static StringBuilder records = new StringBuilder();
  private static int room;

  private Comparisons() {}

  /** Turns the recording on for a batch that asks for it, and gives the rest of its header. */
  static String start(String header) {
    if (!header.endsWith(" compares")) return header;
    room = MOST_RECORDS;
    return header.substring(0, header.lastIndexOf(' '));
  }

  static synchronized StringBuilder take() {
    StringBuilder taken = records;
    records = new StringBuilder();
    room = 0;
    return taken;
  }

  public static void integers(int left, int right, int site, int fixed) {
    if (room > 0) note("numbers", left, right, site, fixed);
  }

  /** Stands in for the instruction, since the stack cannot copy two longs. */
  public static int longs(long left, long right, int site, int fixed) {
    if (room > 0) note("numbers", left, right, site, fixed);
    return Long.compare(left, right);
  }

  public static void objects(Object left, Object right, int site, int fixed) {
    if (room <= 0) return;
    if (fixed == LEFT) {
      objects(right, left, site, RIGHT);
      return;
    }
    if (fixed == RIGHT) {
      for (Object member : members(right)) values(left, member, site, fixed);
    }
    values(left, right, site, fixed);
  }

  private static void values(Object observed, Object wanted, int site, int fixed) {
    String seen = units(observed);
    String sought = units(wanted);
    if (seen == null || sought == null) return;
    if (!isUnit(observed)) {
      note("strings", seen, sought, site, fixed);
    } else if (!sought.isEmpty()) {
      for (String unit : sought.split(",")) note("numbers", seen, unit, site, fixed);
    }
  }

  /** Of a small table that the JDK made. A view or a wrapper may lead to the user's code. */
  private static Object[] members(Object table) {
    if (!(table instanceof Map || table instanceof Collection)
        || !table.getClass().getName().matches(PLAIN_TABLES)) {
      return new Object[0];
    }
    Collection<?> all = table instanceof Map<?, ?> map ? map.keySet() : (Collection<?>) table;
    return all.size() <= MOST_MEMBERS ? all.toArray() : new Object[0];
  }

  private static boolean isUnit(Object value) {
    return value instanceof Character || value instanceof Integer || value instanceof Byte;
  }

  /** Null for what is neither a string nor one unit. */
  private static String units(Object value) {
    if (isUnit(value)) {
      return Integer.toString(value instanceof Character unit ? unit : ((Number) value).intValue());
    }
    if (value instanceof String || value instanceof StringBuilder) {
      CharSequence text = (CharSequence) value;
      value = text.subSequence(0, Math.min(text.length(), LONGEST_STRING)).toString().toCharArray();
    } else if (value instanceof ByteBuffer buffer) {
      value = new byte[Math.min(buffer.remaining(), LONGEST_STRING)];
      buffer.duplicate().get((byte[]) value);
    }
    if (!(value instanceof char[] || value instanceof byte[] || value instanceof int[]))
      return null;
    int mask = value instanceof byte[] ? 0xff : -1;
    StringBuilder units = new StringBuilder();
    for (int index = 0; index < Math.min(Array.getLength(value), LONGEST_STRING); index++) {
      units.append(index == 0 ? "" : ",").append(Array.getInt(value, index) & mask);
    }
    return units.toString();
  }

  private static synchronized void note(
      String kind, Object left, Object right, int site, int fixed) {
    if (room <= 0) return;
    room--;
    records.append(kind).append('\t').append(site).append(fixed == NEITHER ? "\t0\t" : "\t1\t");
    records.append(fixed == LEFT ? right : left).append('\t');
    records.append(fixed == LEFT ? left : right).append('\n');
  }
}
