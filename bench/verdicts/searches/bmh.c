#include <limits.h>
#include <stddef.h>
#include <string.h>

/*
 * Boyer-Moore-Horspool. Returns a pointer to the first occurrence of needle in haystack, or NULL.
 * An empty needle matches at the start, as with memmem(3).
 */
const unsigned char* bmh_memmem(const unsigned char* haystack, size_t hlen,
                                const unsigned char* needle, size_t nlen) {
  size_t skip[UCHAR_MAX + 1];
  if (nlen == 0) return haystack;
  if (nlen > hlen) return NULL;

  size_t last = nlen - 1;
  for (size_t c = 0; c <= UCHAR_MAX; c++) skip[c] = nlen;
  for (size_t i = 0; i < last; i++) skip[needle[i]] = last - i;

  size_t pos = 0;
  while (pos <= hlen - nlen) {
    unsigned char tail = haystack[pos + last];
    if (tail == needle[last] && memcmp(haystack + pos, needle, last) == 0) return haystack + pos;
    pos += skip[tail];
  }
  return NULL;
}
