// What a jar holds, and which others it asks for.
package haycheck;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipException;

final class Jars {
  private Jars() {}

  static boolean isJar(Path file) {
    return file.toString().matches("(?is).*\\.jar");
  }

  static List<String> classNames(Path jar) throws IOException {
    try (JarFile file = new JarFile(jar.toFile())) {
      // No class's name has a dash, unlike module-info and what lies in META-INF.
      return file.stream()
          .map(JarEntry::getName)
          .filter(name -> name.endsWith(".class") && !name.contains("-"))
          .map(name -> name.replaceFirst("\\.class$", "").replace('/', '.'))
          .sorted()
          .toList();
    } catch (ZipException broken) {
      throw new Refusal(jar + ": it is no jar: " + broken.getMessage());
    }
  }

  /** Adds a jar and all that its Class-Path leads to, even those that are missing as yet. */
  static void addWithClassPath(Path jar, Set<Path> found) throws IOException {
    if (Files.isDirectory(jar) || !found.add(jar) || !Files.exists(jar)) return;
    try (JarFile file = new JarFile(jar.toFile())) {
      Manifest manifest = file.getManifest();
      String list = manifest == null ? null : manifest.getMainAttributes().getValue("Class-Path");
      for (String entry : list == null ? new String[0] : list.trim().split(" +")) {
        URI place = jar.toRealPath().toUri().resolve(entry);
        if ("file".equals(place.getScheme())) addWithClassPath(Path.of(place), found);
      }
    } catch (ZipException | IllegalArgumentException unreadable) {
      return; // Java passes over it too.
    }
  }
}
