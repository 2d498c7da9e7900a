/* Exits 0 if Hyperscan, seeking "a" and "aa" in a^63, touches the unreadable page after the text.
 */
#include <hs/hs.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static char* page_end;

static void on_fault(int number, siginfo_t* fault, void* context) {
  static const char said[] = "seeking a and aa in a^63, hs_scan reads the byte after the text\n";
  (void)number, (void)context;
  _exit(fault->si_addr != page_end || write(STDOUT_FILENO, said, sizeof said - 1) < 0);
}

int main(void) {
  const char* const patterns[] = {"a", "aa"};
  const size_t sizes[] = {1, 2};
  const unsigned ids[] = {0, 1};
  const unsigned length = 63;
  const size_t page = (size_t)sysconf(_SC_PAGESIZE);
  hs_database_t* set = NULL;
  hs_compile_error_t* error = NULL;
  hs_scratch_t* scratch = NULL;
  char* pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) != 0 ||
      hs_compile_lit_multi(patterns, NULL, ids, sizes, 2, HS_MODE_BLOCK, NULL, &set, &error) != 0 ||
      hs_alloc_scratch(set, &scratch) != 0) {
    puts("the search could not be prepared");
    return 2;
  }
  page_end = pages + page;
  sigaction(SIGSEGV, &(struct sigaction){.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO}, NULL);
  hs_scan(set, memset(page_end - length, 'a', length), length, 0, scratch, NULL, NULL);
  puts("hs_scan stays inside the text");
  return 1;
}
