// The Java adapter's `describe` and `build`, which write the manifest.
package haycheck;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

public final class Tool {
  // An omitted stack trace would hide the user's line, and the rest make the start quick.
  private static final List<String> RUNTIME_FLAGS =
      List.of("-ea", "-Xss8m", "-XX:-OmitStackTraceInFastThrow", "-XX:+UseSerialGC",
          "-XX:-UsePerfData", "-Xshare:auto", "--add-opens=java.base/java.io=ALL-UNNAMED");
  private static final String UNICODE_LOCALE = "C.UTF-8";

  private final Request request;
  private final Compilation compilation;
  private final List<List<String>> lines = new ArrayList<>();

  private Tool(Request request) {
    this.request = request;
    compilation = new Compilation(request);
  }

  private void addParameters(Entry entry) {
    for (Slot slot : entry.slots()) {
      List<String> fields = new ArrayList<>(List.of("parameter", slot.name(), slot.kind()));
      fields.addAll(slot.details());
      lines.add(fields);
    }
  }

  private List<Entry> listJar(Path jar) throws IOException, ClassNotFoundException {
    List<Entry> entries = new ArrayList<>();
    Names.reader = compilation.task(List.of(), new ArrayList<>());
    Throwable first = null;
    List<Class<?>> classes = new ArrayList<>();
    for (String name : Jars.classNames(jar)) {
      try {
        classes.add(compilation.load(name));
      } catch (LinkageError | SecurityException unusable) {
        // Many jars have a few classes that need an optional other jar.
        if (first == null) first = unusable;
      }
    }
    Listing listing = new Listing(request, classes);
    for (Class<?> owner : classes) {
      try {
        entries.addAll(listing.of(owner, true));
      } catch (LinkageError | TypeNotPresentException | SecurityException unusable) {
        if (first == null) first = unusable;
      }
    }
    if (entries.isEmpty() && first != null) {
      throw new Refusal(jar
          + ": no such method is in the classes that can be loaded, and others give " + first
          + "; name the jars that it needs in CLASSPATH");
    }
    return entries;
  }

  private List<Entry> list() throws IOException, ClassNotFoundException {
    if (!request.jars().isEmpty()) return listJar(request.jars().get(0));
    compilation.require(compilation.compile(Source.readAll(request.files())));
    List<Class<?>> classes = new ArrayList<>();
    for (String name : compilation.givenClasses()) classes.add(compilation.load(name));
    Listing listing = new Listing(request, classes);
    return classes.stream().flatMap(owner -> listing.of(owner, false).stream()).toList();
  }

  private void describe() throws IOException, ClassNotFoundException {
    int id = 0;
    for (Entry entry : list()) {
      String result = Slot.resultOf(entry.method());
      lines.add(List.of("function", "" + id++, entry.name(), entry.signature(), result));
      if (entry.method().getReturnType().getName().startsWith("java.util.Optional")) {
        lines.add(List.of("may-be-none"));
      }
      if (entry.isInherited()) lines.add(List.of("imported"));
      if (entry.spelled() != null) lines.add(List.of("spelled", entry.spelled()));
      Places.Place place = compilation.places.of(entry.method());
      if (place != null) lines.add(List.of("place", place.file().toString(), "" + place.line()));
      addParameters(entry);
      if (!entry.hasLastingObject()) continue;
      lines.add(List.of("object", "" + entry.maker().slots().size()));
      entry.companions().forEach(each -> lines.add(List.of("companion", each.getName())));
    }
  }

  private void build() throws IOException, ClassNotFoundException, URISyntaxException {
    Copy copy = Copy.isWanted(request) ? new Copy(request) : null;
    Expressions compiled = null;
    List<String> targets = new ArrayList<>();
    if (request.values("call").isEmpty()) {
      List<Entry> entries = list();
      for (String id : request.values("choose")) {
        targets.addAll(List.of(id, entries.get(Integer.parseInt(id)).plan()));
      }
    } else {
      int id = 0;
      List<String> expressions = request.expressions();
      compiled = new Expressions(request, compilation);
      for (Entry entry : compiled.compile()) {
        lines.add(List.of("function", "" + id, expressions.get(id), expressions.get(id), "any"));
        addParameters(entry);
        targets.addAll(List.of("" + id++, entry.plan()));
      }
    }
    for (String folder : compilation.siblingsUsed())
      lines.add(List.of("note", "using the sources in " + folder));
    Path own = Path.of(Tool.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    List<String> command = new ArrayList<>(List.of("command", "env", "LC_ALL=" + UNICODE_LOCALE,
        Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(RUNTIME_FLAGS);
    command.addAll(request.runtimeFlags);
    if (copy != null) {
      command.addAll(copy.make(compilation, compiled));
      lines.add(List.of("watched"));
    }
    if (!request.values("against").isEmpty()) command.add("-D" + Records.COMPARED + "=true");
    Path sources = request.work.resolve("sources");
    Files.writeString(sources, String.join("\0", compilation.sourceOfEachClass()));
    command.addAll(List.of("-cp", own + File.pathSeparator + compilation.runtimePath(),
        Runner.class.getName(), sources.toString()));
    command.addAll(targets);
    lines.add(command);
  }

  private void writeManifest() throws IOException {
    for (Path file : compilation.dependencies()) lines.add(List.of("depends", file.toString()));
    if (Copy.isWanted(request)) lines.add(List.of("depends", Copy.ASM.toString()));
    Files.write(request.work.resolve("manifest"), formatted(lines));
  }

  static List<String> formatted(List<List<String>> records) {
    List<String> text = new ArrayList<>();
    for (List<String> fields : records) {
      text.add(fields.stream().map(Tool::escape).collect(Collectors.joining("\t")));
    }
    return text;
  }

  private static String escape(String field) {
    return field.replace("\\", "\\\\").replace("\t", "\\t").replace("\n", "\\n");
  }

  /** Outside a UTF-8 locale Java loses the accents of its arguments, but Linux still has them. */
  private static void restartForAccents(String[] arguments)
      throws IOException, InterruptedException {
    if (String.join("", arguments).chars().allMatch(unit -> unit < 0x80)
        || "UTF-8".equals(System.getProperty("sun.jnu.encoding"))
        || UNICODE_LOCALE.equals(System.getenv("LC_ALL"))) {
      return;
    }
    String words = "/proc/" + ProcessHandle.current().pid() + "/cmdline";
    var again = new ProcessBuilder("xargs", "-0", "-a", words, "env", "LC_ALL=" + UNICODE_LOCALE);
    System.exit(again.inheritIO().start().waitFor());
  }

  public static void main(String[] arguments) throws Exception {
    if (arguments.length < 2 || !List.of("describe", "build").contains(arguments[0])) {
      System.err.println("usage: haycheck.Tool describe|build WORK KEY=VALUE...");
      System.exit(2);
    }
    restartForAccents(arguments);
    Tool tool = new Tool(new Request(List.of(arguments).subList(1, arguments.length)));
    try {
      if (arguments[0].equals("describe")) {
        tool.describe();
      } else {
        tool.build();
      }
    } catch (Refusal | IOException | LinkageError | IllegalArgumentException error) {
      tool.lines.clear();
      tool.lines.add(List.of("error", error instanceof Refusal ? error.getMessage() : "" + error));
    }
    tool.writeManifest();
  }
}
