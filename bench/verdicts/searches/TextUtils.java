public class TextUtils {
  public static boolean isEmpty(String s) {
    return s == null || s.length() == 0;
  }

  /** Counts how many times the substring appears in the larger string, without overlaps. */
  public static int countMatches(String str, String sub) {
    if (isEmpty(str) || isEmpty(sub)) {
      return 0;
    }
    int count = 0;
    int idx = str.indexOf(sub);
    while (idx != -1) {
      count++;
      idx = str.indexOf(sub, idx + sub.length());
    }
    return count;
  }

  public static void main(String[] args) {
    System.out.println(countMatches("banana", "an"));
  }
}
