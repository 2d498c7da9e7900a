// Turns what was compiled into an instrumented copy, for the lines that ran or for the fuzzer.
package haycheck;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import javax.tools.ToolProvider;

public final class Copy {
  /** `lines` gives the user's number for a compiled line, or 0. A jar's class has no source. */
  public record OwnClass(Path file, Path source, IntUnaryOperator lines) {}

  /** What needs ASM, and so is in the folder `rewriting`. */
  public interface Rewriting {
    /** Changes the files, adds the records of their counters, and gives the number of those. */
    int rewrite(Copy copy) throws IOException;
  }

  /** The file `languages` names it too. */
  static final Path ASM = Path.of("/usr/share/java/asm-all.jar");

  public final boolean guides;
  /** By their names, with slashes. */
  public final Map<String, OwnClass> classes = new TreeMap<>();
  public final List<List<String>> records = new ArrayList<>();
  private final Map<String, Path> jarOfClass = new TreeMap<>();
  private final Request request;

  Copy(Request request) {
    this.request = request;
    guides = request.value("purpose").equals("fuzz");
    if (!guides && request.files().isEmpty() && !request.jars().isEmpty()) {
      throw new Refusal("haycheck has no source for it");
    }
    if (!Files.exists(ASM)) {
      throw new Refusal("instrumenting Java needs ASM: install it (on Debian, libasm-java)");
    }
  }

  static boolean isWanted(Request request) {
    return List.of("lines", "fuzz").contains(request.value("purpose"));
  }

  /** Where a class lies that is the user's own but came without its source, or else null. */
  public Path binaryOf(String name) {
    return request.classPath.stream()
        .map(folder -> folder.resolve(name + ".class"))
        .filter(Files::exists)
        .findFirst()
        .orElse(jarOfClass.get(name));
  }

  /** Gives the flags with which Java runs the copy. Without expressions, those are null. */
  List<String> make(Compilation compilation, Expressions expressions) throws IOException {
    compilation.sourceOfClass.forEach((dotted, source) -> {
      String name = dotted.replace('.', '/');
      classes.put(name,
          new OwnClass(compilation.classes().resolve(name + ".class"), source,
              line -> expressions == null ? line : expressions.usersLine(source, line)));
    });
    for (Path jar : request.jars()) addJar(jar, compilation.classes());
    int counters = rewriting().rewrite(this);
    Path map = Files.write(request.work.resolve("map"), Tool.formatted(records));
    return List.of("-D" + Counters.COUNT + "=" + counters, "-D" + Counters.MAP + "=" + map,
        "-XX:-DontCompileHugeMethods");
  }

  /** The folder comes before the jar on the class path. */
  private void addJar(Path jar, Path folder) throws IOException {
    try (JarFile opened = new JarFile(jar.toFile(), false, JarFile.OPEN_READ, Runtime.version())) {
      for (String dotted : Jars.classNames(jar)) {
        String name = dotted.replace('.', '/');
        jarOfClass.putIfAbsent(name, jar);
        Path file = folder.resolve(name + ".class").normalize();
        JarEntry entry = opened.getJarEntry(name + ".class");
        if (!guides || entry == null || !file.startsWith(folder) || Files.exists(file)) continue;
        Files.createDirectories(file.getParent());
        Files.copy(opened.getInputStream(entry), file);
        classes.put(name, new OwnClass(file, null, null));
      }
    }
  }

  private Rewriting rewriting() throws IOException {
    ClassLoader loader = Copy.class.getClassLoader();
    if (loader.getResource("haycheck/rewriting/Rewriter.class") == null) {
      loader = new URLClassLoader(new URL[] {compileRewriting().toUri().toURL()}, loader);
    }
    try {
      Class<?> rewriter = loader.loadClass("haycheck.rewriting.Rewriter");
      return (Rewriting) rewriter.getConstructor().newInstance();
    } catch (ReflectiveOperationException failure) {
      throw new Refusal("cannot instrument it with " + ASM + ": " + failure);
    }
  }

  /** For when ASM was installed after the adapter was built. */
  private Path compileRewriting() throws IOException {
    Path folder = Files.createDirectories(request.work.resolve("rewriting"));
    List<String> words = new ArrayList<>(List.of("-d", folder.toString()));
    for (File source : Path.of(request.value("home"), "java", "rewriting").toFile().listFiles()) {
      words.add(source.toString());
    }
    ToolProvider.getSystemJavaCompiler().run(null, null, null, words.toArray(new String[0]));
    return folder;
  }
}
