// The names of parameters. Reflection does not read a class's debug information, but javac does.
package haycheck;

import com.sun.source.util.JavacTask;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

final class Names {
  /** Null unless the tool lists a jar. */
  static JavacTask reader;

  private Names() {}

  static List<String> of(Executable executable) {
    List<Parameter> parameters = List.of(executable.getParameters());
    String owner = executable.getDeclaringClass().getCanonicalName();
    boolean isSought =
        reader != null && owner != null && !parameters.stream().allMatch(Parameter::isNamePresent);
    TypeElement type = isSought ? reader.getElements().getTypeElement(owner) : null;
    String name = executable instanceof Method ? executable.getName() : "<init>";
    for (Element member : type == null ? List.<Element>of() : type.getEnclosedElements()) {
      if (member instanceof ExecutableElement found && found.getSimpleName().contentEquals(name)
          && Places.typesOf(reader, found).equals(Places.typesOf(executable))) {
        return found.getParameters().stream().map(each -> "" + each.getSimpleName()).toList();
      }
    }
    return parameters.stream().map(Parameter::getName).toList();
  }
}
