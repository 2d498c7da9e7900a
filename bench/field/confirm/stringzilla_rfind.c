/* Exits 0 if StringZilla's serial backward search misses "a" b^256 in "a" b^257. */
#include <stdio.h>
#include <string.h>
#include <stringzilla/find.h>

int main(void) {
  char text[258];
  memset(text, 'b', sizeof text);
  text[0] = 'a';
  const char* found = sz_rfind_serial(text, sizeof text, text, sizeof text - 1);
  printf("a b^256 is at 0 in a b^257, and sz_rfind_serial %s\n", found ? "finds it" : "gives NULL");
  return found != NULL;
}
