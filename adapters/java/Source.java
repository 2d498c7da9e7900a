// The text of a source file, which need not be named for its public class.
package haycheck;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.SimpleJavaFileObject;

final class Source extends SimpleJavaFileObject {
  final Path path;
  final String text;

  Source(Path path, String text) {
    super(path.toUri(), Kind.SOURCE);
    this.path = path;
    this.text = text;
  }

  static Source read(Path path) throws IOException {
    try {
      return new Source(path, Files.readString(path).replaceFirst("^\uFEFF", ""));
    } catch (CharacterCodingException notUtf8) {
      return new Source(path, Files.readString(path, StandardCharsets.ISO_8859_1));
    }
  }

  static List<Source> readAll(List<Path> paths) throws IOException {
    List<Source> sources = new ArrayList<>();
    for (Path path : paths) sources.add(read(path));
    return sources;
  }

  @Override
  public CharSequence getCharContent(boolean ignoreEncodingErrors) {
    return text;
  }

  @Override
  public boolean isNameCompatible(String simpleName, Kind otherKind) {
    return otherKind == Kind.SOURCE && !simpleName.contains("-");
  }
}
