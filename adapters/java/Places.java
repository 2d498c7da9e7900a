// Notes where each method is declared, which its class file does not tell.
package haycheck;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;

final class Places {
  record Place(Path file, long line) {}

  private record Key(String owner, String name, List<String> parameters) {}

  private final Map<Key, Place> places = new HashMap<>();

  /** As Class.getCanonicalName does, which leaves out annotations. */
  private static String spelled(TypeMirror erased) {
    if (erased instanceof ArrayType array) return spelled(array.getComponentType()) + "[]";
    if (erased.getKind().isPrimitive()) return erased.getKind().name().toLowerCase(Locale.ROOT);
    return erased instanceof DeclaredType declared ? declared.asElement().toString() : "";
  }

  static List<String> typesOf(JavacTask task, ExecutableElement method) {
    return method.getParameters()
        .stream()
        .map(each -> spelled(task.getTypes().erasure(each.asType())))
        .toList();
  }

  static List<String> typesOf(Executable method) {
    return Arrays.stream(method.getParameterTypes()).map(Class::getCanonicalName).toList();
  }

  /** The compiler keeps a class's tree only until it has written its code. */
  void note(JavacTask task, Path file, CompilationUnitTree unit, TypeElement type) {
    Trees trees = Trees.instance(task);
    String owner = task.getElements().getBinaryName(type).toString();
    for (ExecutableElement method : ElementFilter.methodsIn(type.getEnclosedElements())) {
      Tree tree = trees.getTree(method);
      long start = tree == null ? -1 : trees.getSourcePositions().getStartPosition(unit, tree);
      if (start < 0) continue;
      places.put(new Key(owner, method.getSimpleName().toString(), typesOf(task, method)),
          new Place(file, unit.getLineMap().getLineNumber(start)));
    }
    for (TypeElement inner : ElementFilter.typesIn(type.getEnclosedElements())) {
      note(task, file, unit, inner);
    }
  }

  /** Null if it has no source. */
  Place of(Method method) {
    return places.get(
        new Key(method.getDeclaringClass().getName(), method.getName(), typesOf(method)));
  }
}
