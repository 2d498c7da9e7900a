/* Exits 0 if the cost per byte of librdkafka's _rd_strcasestr grows with the text's length. */
#include <stdio.h>
#include <string.h>
#include <time.h>

char* _rd_strcasestr(const char* haystack, const char* needle);

static double nanoseconds_per_byte(size_t n) {
  static char text[1 << 15];
  memset(text, 'x', n);
  strcpy(text + n - 1, "b");
  const clock_t began = clock();
  if (_rd_strcasestr(text, "ab") != NULL) return 0;
  return 1e9 * (double)(clock() - began) / CLOCKS_PER_SEC / (double)n;
}

int main(void) {
  const double small = nanoseconds_per_byte(1024);
  const double large = nanoseconds_per_byte(16384);
  printf("ab in x^(n-1) b takes %.0f ns a byte at n = 1024, and %.0f at 16384\n", small, large);
  return !(large > 4 * small);
}
