// The searches of adapters/lines_test.py. Each language has the same.
class Lines {
  static int unrelated(int number) {
    return number + 1;
  }

  static int giveUp() {
    int nothing = -1; // never
    return nothing; // never
  }

  static boolean matchesAt(String text, String pattern, int start) {
    for (int i = 0; i < pattern.length(); i++) {
      if (text.charAt(start + i) != pattern.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  static int findGuarded(String text, String pattern) {
    char[] p = pattern.toCharArray();
    if (p.length >= 6 && p[0] == 'Z' && p[1] == 'q' && p[2] == '7') {
      if (p[3] == '#' && p[4] == 'k' && p[5] == 'W') { // never
        return giveUp(); // never
      }
    }
    for (int start = 0; start + pattern.length() <= text.length(); start++) {
      if (matchesAt(text, pattern, start)) {
        return start;
      }
    }
    return -1;
  }

  static int findLong(String text, String pattern) {
    if (pattern.length() > 300) {
      return text.indexOf(pattern);
    }
    return text.indexOf(pattern, 0);
  }

  static int findSlipping(String text, String pattern) {
    int at = text.indexOf(pattern);
    if (at == 5) {
      at += 1; // suspect
    }
    return at;
  }

  // The test expects it last, and the methods of one class are listed by their names.
  static class Last {
    static int findShortsighted(String text, String pattern) {
      int last = Math.min(text.length(), 20);
      return text.substring(0, last).indexOf(pattern);
    }
  }
}
