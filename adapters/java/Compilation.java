// Compiles the user's files into WORK, with whatever they need from around them.
package haycheck;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

final class Compilation {
  record Problem(Path file, long line, String message) {
    @Override
    public String toString() {
      return (file == null ? "" : file + ":" + line + ": ") + "error: " + message;
    }
  }

  private static final Pattern MISSING =
      Pattern.compile("symbol: +(?:class|variable) (\\w+)|package (\\w+) does not exist");

  final Places places = new Places();
  final Map<String, Path> sourceOfClass = new TreeMap<>();
  private final Request request;
  private final JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
  private final Set<Path> dependencies = new TreeSet<>();
  private StandardJavaFileManager standard;
  private ClassLoader loader;

  Compilation(Request request) {
    this.request = request;
  }

  Path classes() {
    return request.work.resolve("classes");
  }

  private static Path pathOf(FileObject file) {
    return file != null && "file".equals(file.toUri().getScheme()) ? Path.of(file.toUri()) : null;
  }

  private JavaFileManager fileManager() throws IOException {
    if (compiler == null) throw new Refusal("this Java has no compiler; install default-jdk");
    if (standard == null) {
      standard = compiler.getStandardFileManager(problem -> {}, null, StandardCharsets.UTF_8);
      standard.setLocationFromPaths(
          StandardLocation.CLASS_OUTPUT, List.of(Files.createDirectories(classes())));
      standard.setLocationFromPaths(StandardLocation.CLASS_PATH, request.classPath);
    }
    return new ForwardingJavaFileManager<JavaFileManager>(standard) {
      @Override
      public JavaFileObject getJavaFileForInput(
          Location location, String name, JavaFileObject.Kind kind) throws IOException {
        // The code runs from the class path, so a module's declaration only gets in the way.
        boolean isOwnModule = location instanceof StandardLocation && name.equals("module-info");
        return isOwnModule ? null : super.getJavaFileForInput(location, name, kind);
      }

      /** A folder of classes is read afresh by each run, but its constants may be inlined. */
      @Override
      public Iterable<JavaFileObject> list(Location location, String name,
          Set<JavaFileObject.Kind> kinds, boolean recurse) throws IOException {
        Iterable<JavaFileObject> files = super.list(location, name, kinds, recurse);
        for (JavaFileObject file :
            location == StandardLocation.CLASS_PATH ? files : List.<JavaFileObject>of()) {
          if (pathOf(file) != null) dependencies.add(pathOf(file));
        }
        return files;
      }

      @Override
      public JavaFileObject getJavaFileForOutput(Location location, String name,
          JavaFileObject.Kind kind, FileObject source) throws IOException {
        if (pathOf(source) != null) sourceOfClass.put(name, pathOf(source));
        return super.getJavaFileForOutput(location, name, kind, source);
      }
    };
  }

  JavacTask task(List<Source> sources, List<Problem> problems) throws IOException {
    List<String> options = new ArrayList<>(List.of("-g", "-parameters", "-proc:none", "-nowarn",
        "-Xprefer:source", "-Xmaxerrs", "10000", "-XDstringConcat=inline"));
    options.addAll(request.compilerFlags);
    JavaFileManager files = fileManager();
    return (JavacTask) compiler.getTask(Writer.nullWriter(), files, problem -> {
      if (problem.getKind() != Diagnostic.Kind.ERROR) return;
      problems.add(new Problem(pathOf(problem.getSource()), problem.getLineNumber(),
          problem.getMessage(Locale.ROOT).replaceAll("\\s*\n\\s*", "; ")));
    }, options, null, sources);
  }

  /** Each file's package says where the tree of sources starts. */
  private void setSourcePath(List<Source> sources) throws IOException {
    Set<Path> roots = new LinkedHashSet<>(request.sourcePath);
    for (CompilationUnitTree unit : task(sources, new ArrayList<>()).parse()) {
      Path folder = pathOf(unit.getSourceFile()).getParent();
      String name = unit.getPackageName() == null ? "" : unit.getPackageName().toString();
      if (name.isEmpty()) {
        roots.add(folder);
      } else if (folder.endsWith(name.replace('.', '/'))) {
        roots.add(folder.resolve("../".repeat(name.split("\\.").length)).normalize());
      }
    }
    roots.addAll(request.modules.sourcePath());
    roots.addAll(List.of(request.cwd.resolve("src/main/java"), request.cwd.resolve("src")));
    roots.add(request.cwd);
    roots.removeIf(root -> !Files.isDirectory(root));
    standard.setLocationFromPaths(StandardLocation.SOURCE_PATH, roots);
  }

  private List<Problem> attempt(List<Source> sources) throws IOException {
    List<Problem> problems = new ArrayList<>();
    JavacTask task = task(sources, problems);
    task.addTaskListener(new TaskListener() {
      @Override
      public void started(TaskEvent event) {
        Path file = pathOf(event.getSourceFile());
        if (file != null && Files.exists(file)) dependencies.add(file);
      }

      @Override
      public void finished(TaskEvent event) {
        Path file = pathOf(event.getSourceFile());
        if (event.getKind() == TaskEvent.Kind.ANALYZE && problems.isEmpty() && file != null
            && event.getTypeElement() != null) {
          places.note(task, file, event.getCompilationUnit(), event.getTypeElement());
        }
      }
    });
    task.call();
    return problems;
  }

  /** The compiler finds a class only in a file of its name, in the folder of its package. */
  private List<Source> siblingsThatDeclare(List<Problem> problems, List<Source> sources)
      throws IOException {
    Set<String> names = new TreeSet<>();
    Set<Path> siblings = new TreeSet<>();
    for (Problem problem : problems) {
      Matcher missing = MISSING.matcher(problem.message());
      if (!missing.find() || problem.file() == null) continue;
      names.add(missing.group(missing.group(1) == null ? 2 : 1));
      try (var files = Files.newDirectoryStream(problem.file().getParent(), "*.java")) {
        files.forEach(siblings::add);
      }
    }
    sources.forEach(source -> siblings.remove(source.path));
    List<Source> found = new ArrayList<>();
    for (Source sibling : Source.readAll(List.copyOf(siblings))) {
      String start = "(?m)^(\\w+ +)*(class|interface|enum|record) +";
      if (names.removeIf(
              name -> Pattern.compile(start + name + "\\b").matcher(sibling.text).find())) {
        found.add(sibling);
      }
    }
    return found;
  }

  List<Problem> compile(List<Source> given) throws IOException {
    List<Source> sources = new ArrayList<>(given);
    setSourcePath(sources);
    while (true) {
      List<Problem> problems = attempt(sources);
      if (!sources.addAll(siblingsThatDeclare(problems, sources))) return problems;
    }
  }

  void require(List<Problem> problems) {
    if (!problems.isEmpty()) throw new Refusal(problems.get(0).toString());
  }

  private List<Path> runtimeEntries() {
    List<Path> entries = new ArrayList<>(List.of(classes()));
    entries.addAll(request.classPath);
    return entries;
  }

  String runtimePath() {
    return runtimeEntries()
        .stream()
        .map(Path::toString)
        .collect(Collectors.joining(File.pathSeparator));
  }

  /** Loads a class without running its initialisers. */
  Class<?> load(String name) throws IOException, ClassNotFoundException {
    if (loader == null) {
      List<URL> urls = new ArrayList<>();
      for (Path entry : runtimeEntries()) urls.add(entry.toUri().toURL());
      loader = new URLClassLoader(urls.toArray(URL[] ::new), ClassLoader.getPlatformClassLoader());
    }
    return Class.forName(name, false, loader);
  }

  List<String> givenClasses() {
    List<String> names = new ArrayList<>(sourceOfClass.keySet());
    names.removeIf(name -> !request.files().contains(sourceOfClass.get(name)));
    return names;
  }

  /** The other modules' folders from which the compiler took something. */
  List<String> siblingsUsed() {
    List<Path> folders = new ArrayList<>(request.modules.sourcePath());
    folders.removeIf(folder -> request.files().stream().anyMatch(file -> file.startsWith(folder)));
    folders.removeIf(folder -> dependencies.stream().noneMatch(file -> file.startsWith(folder)));
    return folders.stream().map(folder -> request.cwd.relativize(folder).toString()).toList();
  }

  /** The name of each class of the user's, and then its file. */
  List<String> sourceOfEachClass() {
    List<String> words = new ArrayList<>();
    sourceOfClass.forEach((name, file) -> words.addAll(List.of(name, file.toString())));
    return words;
  }

  Set<Path> dependencies() throws IOException {
    for (Path entry : request.classPath) Jars.addWithClassPath(entry, dependencies);
    return dependencies;
  }
}
