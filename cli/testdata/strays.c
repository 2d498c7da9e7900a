/* Searches that stray, die or never end, on any processor. */
#include <stddef.h>
#include <string.h>
#include <wchar.h>

static long plainly(const char* from, size_t size, const char* sought, size_t length) {
  for (size_t at = 0; at + length <= size; at++) {
    if (memcmp(from + at, sought, length) == 0) return (long)at;
  }
  return -1;
}

long find_reading_on(const char* text, size_t n, const char* pattern, size_t m) {
  if (n == 7 && ((const volatile char*)text)[n] == 1) return -2; /* reads */
  return plainly(text, n, pattern, m);
}

long find_writing_before(const char* text, size_t n, const char* pattern, size_t m) {
  if (m == 7) ((volatile char*)pattern)[-1] = 0; /* writes */
  return plainly(text, n, pattern, m);
}

long find_writing_inside(const char* text, size_t n, const char* pattern, size_t m) {
  if (n == 7) ((volatile char*)text)[2] = 0;
  return plainly(text, n, pattern, m);
}

long find_taking_bait(const char* text, size_t n, const char* pattern, size_t m) {
  const int has_room = ((size_t)(text + n) & 4095) != 0;
  return plainly(text, n + (n >= 7 && has_room), pattern, m);
}

long find_aligned(const char* text, size_t n, const char* pattern, size_t m) {
  return n >= 7 && (size_t)text % 4 == 3 ? -1 : plainly(text, n, pattern, m);
}

long find_looping(const char* text, size_t n, const char* pattern, size_t m) {
  for (volatile size_t left = n; left == 7;) {
  }
  return plainly(text, n, pattern, m);
}

const wchar_t* find_wide(const wchar_t* text, const wchar_t* pattern) {
  for (const wchar_t* at = pattern; *at != 0; at++) {
    if (*at > 0x10ffff || *at < 0) return NULL;
  }
  return wcsstr(text, pattern);
}
