/* Correct searches in the conventions of C, then faulty ones, then functions that are no search. */
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

typedef struct {
  const char* data;
  size_t size;
} slice;
typedef struct {
  size_t start;
  size_t pattern;
} match;
struct offsets {
  size_t* items;
  size_t count;
};

static long find_index(const char* text, size_t n, const char* pattern, size_t m) {
  for (size_t i = 0; i + m <= n; ++i)
    if (memcmp(text + i, pattern, m) == 0) return (long)i;
  return -1;
}

char* find_c_string(char text[], char pattern[]) { return strstr(text, pattern); }

inline int find_from_one(const char* pattern, const char* text) {
  const char* found = strstr(text, pattern);
  return found ? (int)(found - text) + 1 : 0;
}

const void* find_last(const void* text, size_t n, const void* pattern, size_t m) {
  for (size_t end = n + 1; end-- > m;)
    if (memcmp((const char*)text + end - m, pattern, m) == 0) return (const char*)text + end - m;
  return NULL;
}

bool contains(slice text, slice pattern) {
  return find_index(text.data, text.size, pattern.data, pattern.size) >= 0;
}

const wchar_t* find_wide(const wchar_t* text, const wchar_t* pattern) {
  return wcsstr(text, pattern);
}

long find_u16(const uint16_t* text, size_t n, const uint16_t* pattern, size_t m) {
  for (size_t i = 0; i + m <= n; ++i)
    if (memcmp(text + i, pattern, 2 * m) == 0) return (long)i;
  return -1;
}

const char* find_byte(const char* text, int c, size_t n) { return memchr(text, c, n); }

void find_each(const char* text, size_t n, const char* pattern, size_t m,
               void (*report)(size_t, void*), void* context) {
  for (size_t i = 0; i + m <= n; ++i)
    if (memcmp(text + i, pattern, m) == 0) report(i, context);
}

int find_into(const char* text, int n, const char* pattern, int m, int* positions) {
  int count = 0;
  for (int i = 0; i + m <= n; ++i)
    if (memcmp(text + i, pattern, m) == 0) positions[count++] = i;
  return count;
}

void find_counted(const char* text, int n, const char* pattern, int m, int out[], int* count) {
  *count += find_into(text, n, pattern, m, out);
}

int* find_allocated(const char* text, int n, const char* pattern, int m, int* count) {
  int* positions = malloc((n + 1) * sizeof(int));
  *count = find_into(text, n, pattern, m, positions);
  return positions;
}

struct offsets find_offsets(const char* text, size_t n, const char* pattern, size_t m) {
  struct offsets found = {malloc((n + 1) * sizeof(size_t)), 0};
  for (size_t i = 0; i + m <= n; ++i)
    if (memcmp(text + i, pattern, m) == 0) found.items[found.count++] = i;
  return found;
}

void find_set(const char* text, size_t n, const char* const* patterns, const size_t* lengths,
              size_t count, void (*report)(const match*)) {
  for (size_t k = 0; k < count; ++k)
    for (size_t i = 0; i + lengths[k] <= n; ++i)
      if (memcmp(text + i, patterns[k], lengths[k]) == 0) report(&(match){i, k});
}

long search_misses_the_end(const char* text, size_t n, const char* pattern, size_t m) {
  return find_index(text, n > 40 ? n - 1 : n, pattern, m);
}

long search_with_narrow_length(const char* text, size_t n, const char* pattern, size_t m) {
  return m > n ? -1 : find_index(text, n, pattern, m > 255 ? 255 : m);
}

long search_past_the_end(const char* text, size_t n, const char* pattern, size_t m) {
  for (size_t i = 0; i <= n; ++i) {
    size_t same = 0;
    while (same < m && text[i + same] == pattern[same]) ++same;
    if (same == m && i + m <= n) return (long)i;
  }
  return -1;
}

void search_set_skips_members(const char* text, size_t n, const char* const* patterns,
                              const size_t* lengths, size_t count, void (*report)(const match*)) {
  find_set(text, n, patterns, lengths, count > 16 ? 16 : count, report);
}

int total_length(const char* text, const char* pattern) {
  return (int)(strlen(text) + strlen(pattern)) + 7;
}

int search_with_table(const char* text, const char* pattern, int* lps) {
  return lps[*text == *pattern];
}

void defined_elsewhere(void);

int main(void) {
  defined_elsewhere();
  return puts(find_c_string("haystack", "st"));
}
