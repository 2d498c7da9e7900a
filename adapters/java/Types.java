// What a declared type can hold.
package haycheck;

import java.io.InputStream;
import java.io.Reader;
import java.lang.reflect.Executable;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.TreeSet;

final class Types {
  private Types() {}

  static Class<?> raw(Type type) {
    if (type instanceof Class<?> plain) return plain;
    if (type instanceof ParameterizedType generic) return raw(generic.getRawType());
    if (type instanceof GenericArrayType array) {
      return raw(array.getGenericComponentType()).arrayType();
    }
    if (type instanceof WildcardType wildcard) {
      Type[] lower = wildcard.getLowerBounds();
      return raw(lower.length > 0 ? lower[0] : wildcard.getUpperBounds()[0]);
    }
    return raw(((TypeVariable<?>) type).getBounds()[0]);
  }

  /** The class of what a constructor or a static method makes. */
  static Class<?> madeBy(Executable maker) {
    return maker instanceof Method method ? method.getReturnType() : maker.getDeclaringClass();
  }

  static Type argument(Type type) {
    if (type instanceof TypeVariable<?> variable) return argument(variable.getBounds()[0]);
    return type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[0]
                                                     : Object.class;
  }

  /** The type of an array's or a collection's items, or null if it is neither. */
  static Type item(Type type) {
    if (type instanceof GenericArrayType array) return array.getGenericComponentType();
    Class<?> raw = raw(type);
    if (raw.isArray()) return raw.getComponentType();
    return Iterable.class.isAssignableFrom(raw) && newCollection(raw) != null ? argument(type)
                                                                              : null;
  }

  static Collection<Object> newCollection(Class<?> type) {
    if (type.isAssignableFrom(ArrayList.class)) return new ArrayList<>();
    if (type.isAssignableFrom(LinkedHashSet.class)) return new LinkedHashSet<>();
    if (type.isAssignableFrom(LinkedList.class)) return new LinkedList<>();
    return type.isAssignableFrom(TreeSet.class) ? new TreeSet<>() : null;
  }

  static boolean holdsBytes(Class<?> type) {
    return type == byte[].class || type == ByteBuffer.class || type == InputStream.class;
  }

  static boolean holdsCharacters(Class<?> type) {
    return type == String.class || type == CharSequence.class || type == char[].class
        || type == StringBuilder.class || type == StringBuffer.class || type == CharBuffer.class
        || type == Reader.class;
  }

  /** Whether it is an interface whose one method is told something and says little. */
  static boolean isCallback(Class<?> type) {
    if (!type.isInterface() || type.isSealed()) return false;
    int count = 0;
    for (Method method : type.getMethods()) {
      if (!Modifier.isAbstract(method.getModifiers())) continue;
      if (method.getParameterCount() == 0) return false;
      count++;
    }
    return count == 1 && type != Comparable.class;
  }
}
