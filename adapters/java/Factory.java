// Makes a library's own type of a string, or of a part of a larger one.
package haycheck;

import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Type;

/** `whole` takes a string, and `part` also an offset and a length or an end. One may be null. */
record Factory(Executable whole, Executable part, boolean takesEnd) {
  record Part(Object buffer, int offset, int length) {}

  Executable plainest() {
    return whole != null ? whole : part;
  }

  Type stringType() {
    return plainest().getGenericParameterTypes()[0];
  }

  Object make(Object string) throws ReflectiveOperationException {
    if (string instanceof Part view) {
      int extent = view.length() + (takesEnd ? view.offset() : 0);
      return Target.invoke(part, view.buffer(), view.offset(), extent);
    }
    if (whole != null) return Target.invoke(whole, new Object[] {string});
    int length = string instanceof CharSequence text ? text.length() : Array.getLength(string);
    return Target.invoke(part, string, 0, length);
  }
}
