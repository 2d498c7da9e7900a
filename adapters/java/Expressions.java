// Compiles the user's expressions inside the user's own class, with the first types that fit.
package haycheck;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.lang.model.element.Modifier;

final class Expressions {
  /** The last two are formats, which make a list's type of its members'. */
  private record Typing(String text, String pattern, String chunks, String patterns) {
    Typing(String text, String pattern) {
      this(text, pattern, null, null);
    }

    String typeOf(String name) {
      return switch (name) {
        case "text" -> text;
        case "pattern" -> pattern;
        case "chunks" -> String.format(chunks, text);
        case "patterns" -> String.format(patterns, pattern);
        default -> "int";
      };
    }
  }

  /** One expression under one typing. */
  private record Trial(int id, Typing typing) {}

  private record Host(Source source, String name, int imports, int end) {}

  /** What must stand before a bare name, and the top-level class that declares it. */
  private record Member(String qualifier, Host host, boolean isPrivate) {}

  private static final List<String> PACKAGES =
      List.of("java.io", "java.math", "java.nio", "java.nio.charset", "java.text", "java.util",
          "java.util.function", "java.util.regex", "java.util.stream");
  private static final Pattern LITERAL_OR_NAME =
      Pattern.compile("\"(?:\\\\.|[^\"\\\\])*+\"|'(?:\\\\.|[^'\\\\])*+'"
          + "|(\\.\\s*|::\\s*)?([\\p{L}_$][\\p{L}\\w$]*)");
  private static final List<String> LISTS =
      List.of("java.util.List<%s>", "%s[]", "java.util.Set<%s>");
  private static final String HOLDER = "HaycheckExpressions";

  private final Request request;
  private final Compilation compilation;
  private final List<String> uses;
  private final List<Source> sources = new ArrayList<>();
  private final Map<String, Member> members = new HashMap<>();
  private final List<String> imports = new ArrayList<>();
  private final List<String> bodies = new ArrayList<>();
  private Host host;
  /** The line of the first expression in the host's file. */
  private long firstLine;

  Expressions(Request request, Compilation compilation) {
    this.request = request;
    this.compilation = compilation;
    uses = request.list("uses");
    PACKAGES.forEach(name -> imports.add(name + ".*"));
  }

  private void readFiles() throws IOException {
    for (Path jar : request.jars()) {
            Jars.classNames(jar)
                .stream()
                .filter(name -> name.contains("."))
                .map(name -> name.replaceFirst("[^.]*$", "*"))
                .distinct()
                .forEach(imports::add);
          }
          sources.addAll(Source.readAll(request.files()));
          sources.add(
              new Source(request.work.resolve("Expression.java"), "class HaycheckHost {\n}"));
          List<Compilation.Problem> problems = new ArrayList<>();
          JavacTask task = compilation.task(sources, problems);
          SourcePositions positions = Trees.instance(task).getSourcePositions();
          int index = 0;
          for (CompilationUnitTree unit : task.parse()) {
            Source source = sources.get(index++);
            String prefix = unit.getPackage() == null ? "" : unit.getPackageName() + ".";
            long start = prefix.isEmpty() ? 0 : positions.getEndPosition(unit, unit.getPackage());
            if (!prefix.isEmpty()) imports.add(prefix + "*");
            for (Tree declaration : unit.getTypeDecls()) {
              if (!(declaration instanceof ClassTree type)) continue;
              Host top = new Host(source, prefix + type.getSimpleName(), (int) start,
                  (int) positions.getEndPosition(unit, type) - 1);
              if (host == null) host = top;
              noteMembers(type, type.getSimpleName().toString(), top);
            }
          }
          compilation.require(problems);
      }

      private void noteMembers(ClassTree type, String name, Host top) {
        for (Tree tree : type.getMembers()) {
          if (tree instanceof MethodTree method) {
            boolean isStatic = method.getModifiers().getFlags().contains(Modifier.STATIC);
            note(method.getName() + "(", isStatic ? name : "new " + name + "()", top,
                method.getModifiers());
          } else if (tree instanceof VariableTree field
              && field.getModifiers().getFlags().contains(Modifier.STATIC)) {
            note(field.getName().toString(), name, top, field.getModifiers());
          }
        }
        for (Tree tree : type.getMembers()) {
          if (tree instanceof ClassTree inner) {
            noteMembers(inner, name + "." + inner.getSimpleName(), top);
          }
        }
      }

      private void note(String key, String qualifier, Host top, ModifiersTree modifiers) {
        boolean isPrivate = modifiers.getFlags().contains(Modifier.PRIVATE);
        members.putIfAbsent(key, new Member(qualifier + ".", top, isPrivate));
      }

      /** Qualifies the files' bare names, and moves into the class whose private one is used. */
      private String qualified(String expression) {
        return LITERAL_OR_NAME.matcher(expression).replaceAll(match -> {
          String name = match.group(2);
          boolean isCalled = expression.substring(match.end()).stripLeading().startsWith("(");
          Member member = members.get(isCalled ? name + "(" : name);
          if (name == null || member == null || uses.contains(name) && !isCalled) {
            return Matcher.quoteReplacement(match.group());
          }
          if (member.isPrivate()) host = member.host();
          boolean isBare =
              match.group(1) == null && (isCalled || Character.isUpperCase(name.charAt(0)));
          return Matcher.quoteReplacement((isBare ? member.qualifier() : "") + match.group());
        });
      }

      private List<Typing> typings() {
        List<Typing> wide = List.of(new Typing("String", "String"), new Typing("char[]", "char[]"),
            new Typing("String", "char[]"), new Typing("char[]", "String"),
            new Typing("String", "char"), new Typing("char[]", "char"));
        List<Typing> narrow = List.of(new Typing("byte[]", "byte[]"), new Typing("byte[]", "byte"));
        List<Typing> typings = new ArrayList<>(wide);
        typings.addAll(request.value("units").endsWith("8") ? 0 : 1, narrow);
        typings.add(request.value("units").endsWith("32") ? 0 : typings.size(),
            new Typing("int[]", "int[]"));
        typings.add(new Typing("java.nio.ByteBuffer", "byte[]"));
        typings.add(new Typing("java.nio.ByteBuffer", "java.nio.ByteBuffer"));
        typings.add(new Typing("byte[]", "java.nio.ByteBuffer"));
        List<Typing> all = new ArrayList<>();
        for (Typing typing : typings) {
          if (uses.contains("patterns") && !typing.text().equals(typing.pattern())) continue;
          for (String chunks : LISTS.subList(0, uses.contains("chunks") ? 2 : 1)) {
            for (String patterns : LISTS.subList(0, uses.contains("patterns") ? 3 : 1)) {
              all.add(new Typing(typing.text(), typing.pattern(), chunks, patterns));
            }
          }
        }
        return all;
      }

      private String declare(Trial trial, int number) {
        String parameters = uses.stream()
                                .map(name -> trial.typing().typeOf(name) + " " + name)
                                .collect(Collectors.joining(", "));
        return String.format("static Object call%d(%s) throws Throwable { return %s; }%n", number,
            parameters, bodies.get(trial.id()));
      }

      /** Returns each trial's first error, or null. The user's own lines keep their numbers. */
      private String[] compile(List<Trial> trials) throws IOException {
        String text = host.source().text;
        StringBuilder changed = new StringBuilder(text.substring(0, host.imports()));
        imports.forEach(name -> changed.append("import ").append(name).append("; "));
        changed.append(text, host.imports(), host.end())
            .append("; static class " + HOLDER + " {\n");
        firstLine = changed.toString().lines().count() + 1;
        for (int number = 0; number < trials.size(); number++) {
          changed.append(declare(trials.get(number), number));
        }
        changed.append("}").append(text, host.end(), text.length());
        List<Source> all = new ArrayList<>(sources);
        all.set(all.indexOf(host.source()), new Source(host.source().path, changed.toString()));
        String[] errors = new String[trials.size()];
        for (Compilation.Problem problem : compilation.compile(all)) {
          long number = problem.line() - firstLine;
          if (!host.source().path.equals(problem.file()) || number < 0 || number >= errors.length) {
            // It may be the user's own, and then it has its true line without the expressions.
            compilation.require(compilation.compile(sources));
            number = 0;
          }
          String message = problem.message().replaceAll("; location: class \\S*" + HOLDER, "");
          if (errors[(int) number] == null) errors[(int) number] = message;
        }
        return errors;
      }

      /** What a compiled line is in the file as the user wrote it, or 0 for an expression's. */
      int usersLine(Path file, int line) {
        if (!file.equals(host.source().path) || line < firstLine) return line;
        return line < firstLine + bodies.size() ? 0 : line - bodies.size() - 1;
      }

      /** The first typing that fits all the expressions, or else the first that fits each. */
      private List<Trial> choose(List<Typing> typings) throws IOException {
        List<Trial> trials = new ArrayList<>();
        typings.forEach(typing -> trials.addAll(under(typing)));
        String[] errors = compile(trials);
        List<Trial> fitting = new ArrayList<>(trials);
        fitting.removeIf(trial -> errors[trials.indexOf(trial)] != null);
        for (Typing typing : typings) {
          if (fitting.containsAll(under(typing))) return under(typing);
        }
        List<Trial> chosen = new ArrayList<>();
        for (Trial first : under(typings.get(0))) {
          String error = request.expressions().get(first.id()) + ": error: " + errors[first.id()];
          chosen.add(fitting.stream()
                         .filter(trial -> trial.id() == first.id())
                         .findFirst()
                         .orElseThrow(() -> new Refusal(error)));
        }
        return chosen;
      }

      private List<Trial> under(Typing typing) {
        List<Trial> trials = new ArrayList<>();
        for (int id = 0; id < bodies.size(); id++) trials.add(new Trial(id, typing));
        return trials;
      }

      /** A syntax error would spill over into other lines, so each expression is parsed alone. */
      private void requireSyntax(String expression, String body) throws IOException {
        List<Compilation.Problem> problems = new ArrayList<>();
        String text = "class Alone { Object value() { return " + body + "; } }";
        compilation.task(List.of(new Source(request.work.resolve("Alone.java"), text)), problems)
            .parse();
        if (!problems.isEmpty())
          throw new Refusal(expression + ": error: " + problems.get(0).message());
      }

      List<Entry> compile() throws IOException, ClassNotFoundException {
        readFiles();
        for (String expression : request.expressions()) {
          String body = expression.replaceAll("\\R", " ").replaceFirst(";\\s*$", "");
          requireSyntax(expression, body);
          bodies.add(qualified(body));
        }
        List<Typing> typings = typings();
        if (!succeeds(under(typings.get(0)))) {
          List<Trial> chosen = choose(typings);
          String[] errors = compile(chosen);
          for (int id = 0; id < errors.length; id++) {
            if (errors[id] != null) throw new Refusal(bodies.get(id) + ": error: " + errors[id]);
          }
        }
        Class<?> holder = compilation.load(host.name() + "$" + HOLDER);
        Entry[] entries = new Entry[bodies.size()];
        for (Method method : holder.getDeclaredMethods()) {
          if (method.isSynthetic()) continue;
          int id = Integer.parseInt(method.getName().substring("call".length()));
          entries[id] = new Entry(holder, HOLDER, null, method, Slot.of(method), List.of(), false);
        }
        return List.of(entries);
      }

      private boolean succeeds(List<Trial> trials) throws IOException {
        for (String error : compile(trials)) {
          if (error != null) return false;
        }
        return true;
      }
    }
