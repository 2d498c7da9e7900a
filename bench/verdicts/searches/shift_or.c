#include <stdint.h>
#include <string.h>

#define WORD_BITS 64

/* Number of (possibly overlapping) occurrences of x[0..m) in y[0..n). */
size_t shift_or_count(const unsigned char* x, size_t m, const unsigned char* y, size_t n) {
  uint64_t mask[256];
  uint64_t state = ~UINT64_C(0);
  size_t count = 0;

  if (m == 0) return n + 1;
  if (m > WORD_BITS) {
    /* too long for one word */
    for (size_t j = 0; j + m <= n; j++) {
      if (memcmp(y + j, x, m) == 0) count++;
    }
    return count;
  }

  /* Preprocessing */
  memset(mask, 0xff, sizeof mask);
  for (size_t i = 0; i < m; i++) mask[x[i]] &= ~(UINT64_C(1) << i);

  /* Searching */
  for (size_t j = 0; j < n; j++) {
    state = (state << 1) | mask[y[j]];
    if (((state >> (m - 1)) & 1) == 0) count += 1;
  }
  return count;
}
