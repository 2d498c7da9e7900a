/* Exits 0 if Hyperscan, seeking "a" and a^2 b a^34, fails in a^8 b a^26 with its own error. */
#include <hs/hs.h>
#include <stdio.h>
#include <string.h>

static int count_match(unsigned id, unsigned long long from, unsigned long long to, unsigned flags,
                       void* count) {
  (void)id, (void)from, (void)to, (void)flags;
  ++*(unsigned*)count;
  return 0;
}

int main(void) {
  char longer[37];
  char text[35];
  memset(longer, 'a', sizeof longer);
  memset(text, 'a', sizeof text);
  longer[2] = text[8] = 'b';
  const char* const patterns[] = {longer, "a"};
  const size_t sizes[] = {sizeof longer, 1};
  const unsigned ids[] = {0, 1};
  hs_database_t* set = NULL;
  hs_compile_error_t* error = NULL;
  hs_scratch_t* scratch = NULL;
  unsigned count = 0;
  if (hs_compile_lit_multi(patterns, NULL, ids, sizes, 2, HS_MODE_BLOCK, NULL, &set, &error) != 0 ||
      hs_alloc_scratch(set, &scratch) != 0) {
    puts("the search could not be prepared");
    return 2;
  }
  const hs_error_t status = hs_scan(set, text, sizeof text, 0, scratch, count_match, &count);
  printf("seeking a and a^2 b a^34 in a^8 b a^26, hs_scan gives %d after %u of the 34 matches\n",
         status, count);
  return status != HS_UNKNOWN_ERROR;
}
