#include <stddef.h>

static int lower(int c) { return (c >= 'A' && c <= 'Z') ? c + ('a' - 'A') : c; }

// case-insensitive strstr (ASCII only)
const char* stristr(const char* str, const char* substr) {
  do {
    const char* a = str;
    const char* b = substr;
    while (*b && lower(*a) == lower(*b)) {
      a++;
      b++;
    }
    if (*b == '\0') return str;
  } while (*str++);
  return NULL;
}
