// Serves the batch protocol. It starts once for each confirmation, so its usual path has no lambda
// and no `+` of strings, whose first use takes Java longer than all the rest.
package haycheck;

import java.io.BufferedInputStream;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.Constructor;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

public final class Runner {
  private Runner() {}

  private static FileDescriptor descriptor(int number) throws ReflectiveOperationException {
    Constructor<FileDescriptor> hidden = FileDescriptor.class.getDeclaredConstructor(int.class);
    hidden.setAccessible(true);
    return hidden.newInstance(number);
  }

  private static String readLine(InputStream requests) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int unit = requests.read(); unit != '\n'; unit = requests.read()) {
      if (unit < 0) return null;
      line.append((char) unit);
    }
    return line.toString();
  }

  private static void write(OutputStream replies, CharSequence text) throws IOException {
    replies.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
  }

  /**
   * The arguments are the list of sources, and then an ID and a plan for each target.
   */
  public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
    InputStream requests = new BufferedInputStream(new FileInputStream(descriptor(3)), 1 << 16);
    OutputStream replies = new FileOutputStream(descriptor(4));
    Output output = new Output();
    System.setOut(output);
    System.setErr(new Output());
    Errors errors = new Errors(arguments[0]);
    Map<String, Steps> targets = new HashMap<>();
    boolean isWatched = System.getProperty(Counters.COUNT) != null;
    try {
      for (int index = 1; index < arguments.length; index += 2) {
        targets.put(arguments[index], new Steps(new Target(arguments[index + 1])));
      }
      write(replies, "ready\n");
      if (isWatched) Counters.greet(replies);
      for (String line = readLine(requests); line != null; line = readLine(requests)) {
        String[] header = (isWatched ? Comparisons.start(line) : line).split(" ");
        byte[] data = new byte[Integer.parseInt(header[3])];
        if (requests.readNBytes(data, 0, data.length) < data.length) break;
        StringBuilder reply =
            new Batch(targets.get(header[0]), errors, header, data).answer(output);
        write(replies, isWatched ? reply.append(Counters.report()) : reply);
      }
    } catch (Throwable error) {
      write(replies, errors.token(error).concat("\n"));
      Runtime.getRuntime().halt(1);
    }
    // The user's threads and shutdown hooks must not keep the process alive.
    Runtime.getRuntime().halt(0);
  }
}
