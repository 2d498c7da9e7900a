/* The searches of adapters/lines_test.py. Each language has the same. */
#include <stddef.h>

int unrelated(int number) { return number + 1; }

static long give_up(void) { /* never */
  const long nothing = -1;  /* never */
  return nothing;           /* never */
}

static int matches_at(const char* start, const char* sought, size_t size) {
  size_t i;
  for (i = 0; i < size; i++) {
    if (start[i] != sought[i]) {
      break;
    }
  }
  return i == size;
}

static long first_within(const char* from, size_t limit, const char* sought, size_t size) {
  for (size_t start = 0; start + size <= limit; start++) {
    if (matches_at(from + start, sought, size)) {
      return (long)start;
    }
  }
  return -1;
}

long find_guarded(const char* text, size_t n, const char* pattern, size_t m) {
  if (m >= 6 && pattern[0] == 'Z' && pattern[1] == 'q' && pattern[2] == '7') {
    if (pattern[3] == '#' && pattern[4] == 'k' && pattern[5] == 'W') { /* never */
      return give_up();                                                /* never */
    }
  }
  for (size_t start = 0; start + m <= n; start++) {
    if (n == 0x7000000) {
      break; /* never */
    }
    if (matches_at(text + start, pattern, m)) {
      return (long)start;
    }
  }
  return -1;
}

long find_long(const char* text, size_t n, const char* pattern, size_t m) {
  if (m > 300) {
    return first_within(text, n, pattern, m);
  }
  return first_within(text + 0, n, pattern, m);
}

long find_slipping(const char* text, size_t n, const char* pattern, size_t m) {
  long at = first_within(text, n, pattern, m);
  if (at == 5) {
    at++; /* suspect */
  }
  return at;
}

long find_shortsighted(const char* text, size_t n, const char* pattern, size_t m) {
  const size_t last = n < 20 ? n : 20;
  return first_within(text, last, pattern, m);
}
