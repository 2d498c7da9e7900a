/* A plugin built with release 1.0's header. The struct ends at an unreadable page, so that reading
 * a later version's fields from it is a crash. */
#include "plugin.h"

#include <string.h>
#include <sys/mman.h>

static int find_all(const uint8_t* pattern, size_t m, const uint8_t* text, size_t n,
                    haycheck_report report, void* context) {
  for (size_t at = 0; at + m <= n; ++at) {
    if (m == 0 || memcmp(text + at, pattern, m) == 0) report(context, at);
  }
  return HAYCHECK_OK;
}

static const haycheck_plugin* at_end_of_page(uint32_t flags) {
  const size_t page = 65536;
  char* pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  mprotect(pages + page, page, PROT_NONE);
  haycheck_plugin* plugin = (haycheck_plugin*)(pages + page) - 1;
  *plugin = (haycheck_plugin){HAYCHECK_PLUGIN_VERSION, flags, .find_all = find_all};
  return plugin;
}

const haycheck_plugin* right(void) { return at_end_of_page(0); }
const haycheck_plugin* wrong(void) { return at_end_of_page(HAYCHECK_DISJOINT); }
