/* Exits 0 if StringZilla's backward searches before AVX-512 miss "a" b^256 in "a" b^257. */
#include <stdio.h>
#include <string.h>
#include <stringzilla/find.h>

static int misses(const char* name, sz_find_t search) {
  char text[258];
  memset(text, 'b', sizeof text);
  text[0] = 'a';
  const char* found = search(text, sizeof text, text, sizeof text - 1);
  printf("; %s %s", name, found ? "finds it" : "gives NULL");
  return found == NULL;
}

int main(void) {
  printf("a b^256 is at 0 in a b^257");
  int all_miss = misses("sz_rfind_serial", sz_rfind_serial);
#if SZ_USE_WESTMERE
  all_miss &= misses("sz_rfind_westmere", sz_rfind_westmere);
#endif
#if SZ_USE_HASWELL
  all_miss &= misses("sz_rfind_haswell", sz_rfind_haswell);
#endif
#if SZ_USE_NEON
  all_miss &= misses("sz_rfind_neon", sz_rfind_neon);
#endif
  putchar('\n');
  return !all_miss;
}
