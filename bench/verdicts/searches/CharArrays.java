public class CharArrays {
  private static char fold(char c) {
    return c >= 'A' && c <= 'Z' ? (char) (c + 32) : c;
  }

  private static boolean same(char a, char b, boolean ignoreCase) {
    return a == b || (ignoreCase && fold(a) == fold(b));
  }

  // Searches backwards. With ignoreCase, ASCII letters match in either case.
  public static int lastIndexOf(char[] source, char[] target, boolean ignoreCase) {
    for (int i = source.length - target.length; i >= 0; i--) {
      int j = 0;
      while (j < target.length && same(source[i + j], target[j], ignoreCase)) {
        j++;
      }
      if (j == target.length) {
        return i;
      }
    }
    return -1;
  }
}
