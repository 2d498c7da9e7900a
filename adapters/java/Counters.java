// The counters of an instrumented copy, which its rewritten classes hit. Only a copy loads this.
package haycheck;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

public final class Counters {
  /** The properties for how many there are, and for the file that says what they stand for. */
  static final String COUNT = "haycheck.counters";
  static final String MAP = "haycheck.map";

  private static final long[] HITS = new long[Integer.getInteger(COUNT)];

  private Counters() {}

  public static void hit(int counter) {
    HITS[counter]++;
  }

  static void greet(OutputStream replies) throws IOException {
    Files.copy(Path.of(System.getProperty(MAP)), replies);
    replies.write(report().getBytes(StandardCharsets.ISO_8859_1));
  }

  /** The records of all that has happened since the last ones. */
  static String report() {
    StringBuilder records = Comparisons.take().append("ran\t");
    String gap = "";
    for (int counter = 0; counter < HITS.length; counter++) {
      if (HITS[counter] == 0) continue;
      records.append(gap).append(counter).append(':').append(HITS[counter]);
      HITS[counter] = 0;
      gap = " ";
    }
    return records.append('\n').toString();
  }
}
