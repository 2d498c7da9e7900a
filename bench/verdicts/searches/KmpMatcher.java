import java.util.ArrayList;
import java.util.List;

public class KmpMatcher {
  private final String pattern;
  private final int[] next;

  public KmpMatcher(String pattern) {
    this.pattern = pattern;
    next = new int[pattern.length() + 1];
    next[0] = -1;
    int k = -1;
    for (int i = 0; i < pattern.length(); i++) {
      while (k >= 0 && pattern.charAt(k) != pattern.charAt(i)) {
        k = next[k];
      }
      k++;
      next[i + 1] = k;
    }
  }

  public List<Integer> findAll(String text) {
    List<Integer> hits = new ArrayList<>();
    int m = pattern.length();
    if (m == 0) {
      return hits;
    }
    int j = 0;
    for (int i = 0; i < text.length(); i++) {
      while (j >= 0 && pattern.charAt(j) != text.charAt(i)) {
        j = next[j];
      }
      j++;
      if (j == m) {
        hits.add(i - m + 1);
        j = next[j];
      }
    }
    return hits;
  }
}
