// Searches of known complexity. costs.py says which each has.
#define _GNU_SOURCE
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

long automaton_count(const unsigned char* text, size_t n, const unsigned char* pattern, size_t m) {
  if (m == 0) return (long)n + 1;
  uint32_t(*next)[256] = calloc(m + 1, sizeof *next);
  next[0][pattern[0]] = 1;
  for (size_t state = 1, border = 0; state <= m; ++state) {
    memcpy(next[state], next[border], sizeof *next);
    if (state == m) break;
    next[state][pattern[state]] = (uint32_t)state + 1;
    border = next[border][pattern[state]];
  }
  long count = 0;
  for (size_t at = 0, state = 0; at < n; ++at) count += (state = next[state][text[at]]) == m;
  free(next);
  return count;
}

long count_disjoint(const char* text, size_t n, const char* pattern, size_t m) {
  if (m == 0) return (long)n + 1;
  long count = 0;
  for (const char* at = text; (at = memmem(at, n - (size_t)(at - text), pattern, m)); at += m)
    ++count;
  return count;
}

long find_by_memcmp(const char* text, size_t n, const char* pattern, size_t m) {
  for (size_t at = 0; at + m <= n; ++at) {
    if (memcmp(text + at, pattern, m) == 0) return (long)at;
  }
  return -1;
}

long count_measuring_again(const char* text, const char* pattern) {
  const size_t m = strlen(pattern);
  if (m == 0) return (long)strlen(text) + 1;
  long count = 0;
  for (const char* at = text; (at = memmem(at, strlen(at), pattern, m)); at += m) ++count;
  return count;
}

// A letter followed by ? may be left out.
int optional_letters(const char* pattern, const char* text) {
  if (*pattern == 0) return *text == 0;
  const int agrees = *text == *pattern;
  if (pattern[1] != '?') return agrees && optional_letters(pattern + 1, text + 1);
  return (agrees && optional_letters(pattern + 2, text + 1)) || optional_letters(pattern + 2, text);
}
