// The tool's arguments, with the user's flags sorted into the compiler's and the runtime's.
package haycheck;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

final class Request {
  final Path work;
  final Path cwd;
  final Modules modules;
  final List<Path> classPath = new ArrayList<>();
  final List<Path> sourcePath = new ArrayList<>();
  final List<String> compilerFlags = new ArrayList<>();
  final List<String> runtimeFlags = new ArrayList<>();
  private final List<String> words;

  Request(List<String> words) {
    this.words = words;
    work = Path.of(words.get(0)).toAbsolutePath();
    cwd = Path.of(value("cwd")).toAbsolutePath();
    classPath.addAll(jars());
    for (Iterator<String> flags = values("flag").iterator(); flags.hasNext();) {
      String flag = flags.next();
      if (flag.matches("(-cp|-classpath|--class-path)(=.*)?")) {
        addPaths(classPath, operand(flag, flags));
      } else if (flag.matches("(-sourcepath|--source-path)(=.*)?")) {
        addPaths(sourcePath, operand(flag, flags));
      } else if (flag.matches("--add-opens(=.*)?")) {
        runtimeFlags.add("--add-opens=" + operand(flag, flags));
      } else if (flag.matches("--add-(modules|exports)(=.*)?")) {
        addToBoth(flag.split("=")[0] + "=" + operand(flag, flags));
      } else if (flag.equals("--enable-preview")) {
        addToBoth(flag);
      } else if (flag.matches("-(D|XX:|Xm[sxn]|Xss|Xint|Xcomp|Xshare|[ed]s?a\\b).*")) {
        runtimeFlags.add(flag);
      } else {
        compilerFlags.add(flag);
      }
    }
    addPaths(classPath, System.getenv().getOrDefault("CLASSPATH", ""));
    modules = new Modules(files());
    classPath.addAll(modules.classPath());
  }

  private void addToBoth(String flag) {
    compilerFlags.add(flag);
    runtimeFlags.add(flag);
  }

  private static String operand(String flag, Iterator<String> rest) {
    if (flag.contains("=")) return flag.substring(flag.indexOf('=') + 1);
    return rest.hasNext() ? rest.next() : "";
  }

  private void addPaths(List<Path> paths, String list) {
    for (String entry : list.split(File.pathSeparator)) {
      Path path = cwd.resolve(entry);
      if (path.endsWith("*")) {
        File[] jars = path.getParent().toFile().listFiles((folder, name) -> name.endsWith(".jar"));
        if (jars != null) Arrays.stream(jars).sorted().forEach(jar -> paths.add(jar.toPath()));
      } else if (!entry.isEmpty()) {
        paths.add(path);
      }
    }
  }

  List<String> values(String key) {
    return words.stream()
        .filter(word -> word.startsWith(key + "="))
        .map(word -> word.substring(key.length() + 1))
        .toList();
  }

  String value(String key) {
    return values(key).isEmpty() ? "" : values(key).get(0);
  }

  /** A value whose words are apart by commas. */
  List<String> list(String key) {
    return value(key).isEmpty() ? List.of() : List.of(value(key).split(","));
  }

  /** The sources among the given files. */
  List<Path> files() {
    return values("file").stream().map(Path::of).filter(file -> !Jars.isJar(file)).toList();
  }

  List<Path> jars() {
    return values("file").stream().map(Path::of).filter(Jars::isJar).toList();
  }

  List<String> expressions() {
    List<String> expressions = new ArrayList<>(values("call"));
    expressions.addAll(values("against"));
    return expressions;
  }
}
