import java.util.*;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

class Suite {
  record Span(int start, int length) {}

  static int find(String text, String pattern, int start) {
    return text.indexOf(pattern, start);
  }

  static int findLast(String needle, String haystack) {
    return haystack.lastIndexOf(needle);
  }

  static IntStream findAll(String text, String pattern) {
    return IntStream.rangeClosed(0, text.length()).filter(at -> text.startsWith(pattern, at));
  }

  static void findEach(String text, String pattern, IntConsumer callback) {
    findAll(text, pattern).forEach(callback);
  }

  static boolean contains(String text, String pattern) {
    return text.contains(pattern);
  }

  static Span findSpan(String text, String pattern) {
    return text.contains(pattern) ? new Span(text.indexOf(pattern), pattern.length()) : null;
  }

  static List<int[]> findSet(String text, List<String> patterns) {
    List<int[]> found = new ArrayList<>();
    for (int k = 0; k < patterns.size(); k++) {
      for (int at : findAll(text, patterns.get(k)).toArray()) found.add(new int[] {at, k});
    }
    return found;
  }

  static int findEither(String text, String pattern, boolean reverse) {
    return reverse ? text.lastIndexOf(pattern) : text.indexOf(pattern);
  }

  static void search(String text, String pattern) {
    findEach(text, pattern, at -> System.out.println("found at " + at));
  }

  /** Returns the last occurrence. */
  static int scan(String text, String pattern) {
    return text.lastIndexOf(pattern);
  }

  // haycheck: --finds last
  static int locate(String text, String pattern) {
    return text.lastIndexOf(pattern);
  }

  static int findFailing(String text, String pattern) {
    assert pattern.length() != 9 : "nine is unlucky";
    return text.indexOf(pattern);
  }

  static int findShortSighted(String text, String pattern) {
    return text.indexOf(pattern.substring(0, Math.min(40, pattern.length())));
  }

  static int distance(String text, String pattern) {
    return text.length() - pattern.length();
  }
}
