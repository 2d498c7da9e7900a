// Searches of known complexity. costs.py says which each has.
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

public class Costs {
  public static List<Integer> findAllKmp(String text, String pattern) {
    int m = pattern.length();
    int[] borders = new int[m + 1];
    for (int i = 1, k = 0; i < m; i++) {
      while (k > 0 && pattern.charAt(i) != pattern.charAt(k)) k = borders[k];
      if (pattern.charAt(i) == pattern.charAt(k)) k++;
      borders[i + 1] = k;
    }
    List<Integer> found = new ArrayList<>();
    for (int i = 0, k = 0; ; i++) {
      if (k == m) found.add(i - m);
      if (i == text.length()) return found;
      while (k > 0 && (k == m || text.charAt(i) != pattern.charAt(k))) k = borders[k];
      if (k < m && text.charAt(i) == pattern.charAt(k)) k++;
    }
  }

  public static int findByAutomaton(byte[] text, byte[] pattern) {
    int m = pattern.length;
    if (m == 0) return 0;
    int[][] next = new int[m][];
    next[0] = new int[256];
    next[0][pattern[0] & 255] = 1;
    for (int state = 1, border = 0; state < m; state++) {
      next[state] = next[border].clone();
      next[state][pattern[state] & 255] = state + 1;
      border = next[border][pattern[state] & 255];
    }
    for (int i = 0, state = 0; i < text.length; i++) {
      state = next[state][text[i] & 255];
      if (state == m) return i + 1 - m;
    }
    return -1;
  }

  public static int findWithWideTable(String text, String pattern) {
    int m = pattern.length();
    int[] shifts = new int[1 << 20];
    Arrays.fill(shifts, m + 1);
    for (int i = 0; i < m; i++) shifts[pattern.charAt(i)] = m - i;
    for (int at = 0; at + m <= text.length(); at += shifts[text.charAt(at + m)]) {
      if (text.startsWith(pattern, at)) return at;
      if (at + m == text.length()) break;
    }
    return -1;
  }

  public static List<Integer> findAllWithoutRepeats(String text, String pattern) {
    List<Integer> found = new ArrayList<>();
    for (Integer offset : findAllKmp(text, pattern)) {
      if (!found.contains(offset)) found.add(offset);
    }
    return found;
  }

  public static boolean like(String text, String pattern) {
    return likeFrom(text, 0, pattern, 0);
  }

  private static boolean likeFrom(String text, int i, String pattern, int j) {
    if (j == pattern.length()) return i == text.length();
    char wanted = pattern.charAt(j);
    if (wanted == '%' && likeFrom(text, i, pattern, j + 1)) return true;
    if (i == text.length()) return false;
    if (wanted == '%') return likeFrom(text, i + 1, pattern, j);
    return (wanted == '_' || wanted == text.charAt(i)) && likeFrom(text, i + 1, pattern, j + 1);
  }
}
