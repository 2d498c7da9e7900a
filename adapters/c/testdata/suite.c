#include <stdbool.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  long start, length;
} span;

long find(const char* text, const char* pattern, long start) {
  const char* at = strstr(text + start, pattern);
  return at ? at - text : -1;
}

long find_last(const char* needle, const char* haystack) {
  long at = (long)strlen(haystack);
  const size_t m = strlen(needle);
  while (at >= 0 && strncmp(haystack + at, needle, m) != 0) --at;
  return at;
}

void find_each(const char* text, const char* pattern, void (*callback)(long)) {
  for (const char* at = text; (at = strstr(at, pattern)) != NULL; ++at) {
    callback(at - text);
    if (*at == 0) break;
  }
}

long find_all(const char* text, const char* pattern, long* out) {
  long count = 0;
  for (const char* at = text; (at = strstr(at, pattern)) != NULL; ++at) {
    out[count++] = at - text;
    if (*at == 0) break;
  }
  return count;
}

bool contains(const char* text, const char* pattern) { return strstr(text, pattern); }

span find_span(const char* text, const char* pattern) {
  const long at = find(text, pattern, 0);
  return (span){at, at < 0 ? 0 : (long)strlen(pattern)};
}

void find_set(const char* text, const char** patterns, int count, void (*callback)(long, int)) {
  for (int k = 0; k < count; ++k) {
    for (const char* at = text; (at = strstr(at, patterns[k])) != NULL; ++at) {
      callback(at - text, k);
      if (*at == 0) break;
    }
  }
}

long find_either(const char* text, const char* pattern, bool reverse) {
  return reverse ? find_last(pattern, text) : find(text, pattern, 0);
}

static void show(long at) { printf("found at %ld\n", at); }

void search(const char* text, const char* pattern) { find_each(text, pattern, show); }

/* Returns the last occurrence. */
long scan(const char* text, const char* pattern) { return find_last(pattern, text); }

/* haycheck: --finds last */
long locate(const char* text, const char* pattern) { return find_last(pattern, text); }

long find_failing(const char* text, const char* pattern) {
  if (strlen(pattern) == 9) __builtin_trap(); /* nine is unlucky */
  return find(text, pattern, 0);
}

long find_short_sighted(const char* text, const char* pattern) {
  char start[41] = {0};
  return find(text, strncpy(start, pattern, 40), 0);
}

long distance(const char* text, const char* pattern) {
  return (long)strlen(text) - (long)strlen(pattern);
}
