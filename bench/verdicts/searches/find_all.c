#include <stdlib.h>

static void prefix_function(const char* pat, int m, int* pi) {
  int k = 0;
  pi[0] = 0;
  for (int q = 1; q < m; q++) {
    while (k > 0 && pat[k] != pat[q]) k = pi[k - 1];
    if (pat[k] == pat[q]) k++;
    pi[q] = k;
  }
}

/**
 * @brief Finds all occurrences of a pattern with Knuth-Morris-Pratt.
 * @param out receives the offsets
 * @param max_out capacity of out; the search stops when it is full
 * @return the number of offsets stored
 */
int kmp_find_all(const char* text, int n, const char* pat, int m, int* out, int max_out) {
  if (m == 0) return 0;
  int* pi = malloc(m * sizeof(int));
  if (!pi) abort();
  prefix_function(pat, m, pi);
  int count = 0;
  int q = 0;
  for (int i = 0; i < n && count < max_out; i++) {
    while (q > 0 && pat[q] != text[i]) q = pi[q - 1];
    if (pat[q] == text[i]) q++;
    if (q == m) {
      out[count++] = i - m + 1;
      q = pi[q - 1];
    }
  }
  free(pi);
  return count;
}
