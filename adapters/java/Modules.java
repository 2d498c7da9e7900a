// Finds the modules of the Maven or Gradle tree that a file lies in.
package haycheck;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

final class Modules {
  private static final int DEEPEST = 4;

  private final List<Path> folders = new ArrayList<>();

  Modules(List<Path> files) {
    for (Path file : files) {
      List<Path> found = new ArrayList<>();
      Path root = rootOf(file);
      if (root != null) collect(root, 0, found);
      // Where two have a class of one name, the nearer is the likelier.
      found.sort(Comparator.comparing(module -> file.relativize(module).getNameCount()));
      folders.addAll(found);
    }
  }

  private static boolean has(Path folder, String... names) {
    return Arrays.stream(names).anyMatch(name -> Files.exists(folder.resolve(name)));
  }

  private static Path rootOf(Path file) {
    Path root = null;
    for (Path folder = file.getParent(); folder != null; folder = folder.getParent()) {
      if (has(folder, "settings.gradle", "settings.gradle.kts")) return folder;
      if (has(folder, "pom.xml", "build.gradle", "build.gradle.kts")) root = folder;
      if (has(folder, ".git")) break;
    }
    return root;
  }

  private static void collect(Path folder, int depth, List<Path> found) {
    if (has(folder, "src/main", "target/classes", "build/classes")) found.add(folder);
    File[] inner = folder.toFile().listFiles(each
        -> !each.getName().matches("src|target|build|node_modules|\\..*") && each.isDirectory());
    if (inner == null || depth == DEEPEST) return;
    Arrays.stream(inner).sorted().forEach(each -> collect(each.toPath(), depth + 1, found));
  }

  private List<Path> inEach(String... names) {
    return folders.stream()
        .flatMap(folder -> Stream.of(names).map(folder::resolve))
        .filter(Files::isDirectory)
        .distinct()
        .toList();
  }

  List<Path> sourcePath() {
    return inEach("src/main/java");
  }

  /** For what has no Java source there, such as generated code. */
  List<Path> classPath() {
    return inEach("src/main/resources", "target/classes", "build/classes/java/main",
        "build/classes/kotlin/main");
  }
}
