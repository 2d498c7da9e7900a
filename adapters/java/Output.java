// A standard stream while the user's code runs: dropped, or kept for a batch that asks for it.
package haycheck;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

final class Output extends PrintStream {
  private static final class Kept extends OutputStream {
    final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    long room;

    @Override
    public void write(int unit) {
      if (room > 0 && bytes.size() <= room) bytes.write(unit);
    }
  }

  private final Kept kept;

  Output() {
    super(new Kept(), false, StandardCharsets.UTF_8);
    kept = (Kept) out;
  }

  /** Sets how many bytes of each call are kept. */
  void allow(long room) {
    kept.room = room;
  }

  /** The token for what was printed since the last one, after a space. */
  String take() {
    if (kept.bytes.size() == 0) return "";
    String text = kept.bytes.toString(StandardCharsets.UTF_8);
    kept.bytes.reset();
    return " ".concat(Tokens.text('p', text));
  }

  /** If not, the usual ways to print skip the locking and encoding that make them slow. */
  private boolean isWanted() {
    if (kept.bytes.size() > kept.room) throw new Batch.Enough();
    return kept.room > 0;
  }

  @Override
  public void print(String text) {
    if (isWanted()) super.print(text);
  }

  @Override
  public void print(int number) {
    if (isWanted()) super.print(number);
  }

  @Override
  public void println(String text) {
    if (isWanted()) super.println(text);
  }

  @Override
  public void println() {
    if (isWanted()) super.println();
  }

  @Override
  public PrintStream printf(String format, Object... values) {
    return isWanted() ? super.printf(format, values) : this;
  }
}
