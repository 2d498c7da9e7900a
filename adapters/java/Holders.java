// Puts strings in views, StringBuilders and direct buffers, and sees whether a call changed them.
package haycheck;

import java.lang.reflect.Type;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.Arrays;

final class Holders {
  private static final int OWN = 0;
  private static final int VIEW = 1;
  private static final int GROWABLE = 2;
  private static final int PAST_A_POSITION = 5;
  private static final byte JUNK = (byte) 0xA5;

  /** A buffer that must stay as it was. `next` is another of the same call. */
  private record Watched(int place, Buffer buffer, Buffer original, int before, Watched next) {
    int firstChange() {
      return buffer instanceof ByteBuffer bytes
          ? bytes.mismatch((ByteBuffer) original)
          : ((CharBuffer) buffer).mismatch((CharBuffer) original);
    }
  }

  private final Columns reader;
  /** By call. */
  private final Watched[] watched;

  Holders(Columns reader, int count) {
    this.reader = reader;
    watched = new Watched[count];
  }

  /** The factory is null for a type of the JDK. */
  Object[] column(int place, String encoding, Type type, Factory factory) {
    int count = watched.length;
    int[] holders = reader.lengths(count);
    int[] befores = reader.lengths(count);
    int[] afters = reader.lengths(count);
    int[] lengths = reader.stringLengths(count);
    Class<?> sliced =
        factory == null || factory.part() == null ? null : factory.part().getParameterTypes()[0];
    Object[] values = new Object[count];
    for (int call = 0; call < count; call++) {
      int position = holders[call] == PAST_A_POSITION ? Math.min(befores[call], 1) : 0;
      int holder = holders[call] == PAST_A_POSITION ? VIEW : holders[call];
      if (holder == OWN || holder == GROWABLE) {
        values[call] =
            reader.string(lengths[call], encoding, holder == OWN ? type : StringBuilder.class);
        continue;
      }
      Buffer original = (Buffer) reader.string(
          lengths[call], encoding, encoding.endsWith("8") ? ByteBuffer.class : CharBuffer.class);
      Buffer buffer = copy(original, holder != VIEW);
      int length = lengths[call] - befores[call] - afters[call];
      watched[call] = new Watched(place, buffer, original, befores[call], watched[call]);
      values[call] = holder == VIEW && sliced != null
          ? new Factory.Part(
              sliced.isArray() ? buffer.array() : buffer.toString(), befores[call], length)
          : buffer.slice(befores[call] - position, position + length).position(position);
    }
    return values;
  }

  private static Buffer copy(Buffer original, boolean isDirect) {
    if (original instanceof CharBuffer units) return CharBuffer.wrap(units.array().clone());
    byte[] bytes = (byte[]) original.array();
    return isDirect ? ByteBuffer.allocateDirect(bytes.length).put(0, bytes)
                    : ByteBuffer.wrap(bytes.clone());
  }

  /** Adds the token for a buffer that the call changed, if there is one. */
  void addChange(int call, StringBuilder line) {
    for (Watched each = watched[call]; each != null; each = each.next()) {
      int at = each.firstChange();
      if (at < 0) continue;
      line.append(" m").append(each.place()).append(',').append(at - each.before());
      return;
    }
  }

  static void overwrite(Object chunk) {
    if (chunk instanceof byte[] bytes) {
      Arrays.fill(bytes, JUNK);
    } else if (chunk instanceof char[] units) {
      Arrays.fill(units, (char) JUNK);
    } else if (chunk instanceof int[] units) {
      Arrays.fill(units, JUNK);
    } else if (chunk instanceof ByteBuffer buffer) {
      for (ByteBuffer all = buffer.duplicate().clear(); all.hasRemaining();) all.put(JUNK);
    } else if (chunk instanceof CharBuffer buffer) {
      for (CharBuffer all = buffer.duplicate().clear(); all.hasRemaining();) all.put((char) JUNK);
    } else if (chunk instanceof StringBuilder text) {
      for (int at = 0; at < text.length(); at++) text.setCharAt(at, (char) JUNK);
    } else if (chunk instanceof StringBuffer text) {
      for (int at = 0; at < text.length(); at++) text.setCharAt(at, (char) JUNK);
    }
  }
}
