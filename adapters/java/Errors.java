// Words an exception with its own message and the user's innermost line.
package haycheck;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

final class Errors {
  private final String listFile;
  private Map<String, String> sourceOfClass;

  /** The file lists the name of each class of the user's and then its source, apart by NULs. */
  Errors(String listFile) {
    this.listFile = listFile;
  }

  private Map<String, String> sourceOfClass() {
    if (sourceOfClass != null) return sourceOfClass;
    sourceOfClass = new HashMap<>();
    try {
      String[] words = Files.readString(Path.of(listFile)).split("\0");
      for (int index = 1; index < words.length; index += 2) {
        if (!words[index - 1].contains("Haycheck"))
          sourceOfClass.put(words[index - 1], words[index]);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return sourceOfClass;
  }

  String token(Throwable thrown) {
    boolean isWrapper = thrown instanceof ExceptionInInitializerError && thrown.getCause() != null;
    Throwable error = isWrapper ? thrown.getCause() : thrown;
    StringBuilder text = new StringBuilder(error.getClass().getSimpleName());
    if (error.getMessage() != null) text.append(": ").append(error.getMessage().replace('\t', ' '));
    for (StackTraceElement frame : error.getStackTrace()) {
      String file = sourceOfClass().get(frame.getClassName());
      if (file == null || frame.getLineNumber() < 0) continue;
      text.append('\t').append(file).append(':').append(frame.getLineNumber());
      break;
    }
    return Tokens.text('e', text.toString());
  }
}
