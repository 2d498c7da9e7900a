#include "haycheck/algos/memmem.h"

#include <new>

#include "haycheck/algos/sampling/find.hpp"

namespace haycheck {
namespace {

/// memmem has no way to report a lack of memory, so the search goes on without a sample.
std::optional<Offset> find_without_memory(std::string_view text, std::string_view pattern) {
  for (std::size_t from = 0;;) {
    detail::Effort effort;
    const std::size_t offset =
        detail::fastest_kernel().try_first(text.substr(from), pattern, effort);
    if (offset == detail::no_offset) return std::nullopt;
    from += offset;
    if (!effort.needs_sample) return from;
  }
}

}  // namespace
}  // namespace haycheck

void* haycheck_memmem(const void* text, size_t text_size, const void* pattern,
                      size_t pattern_size) {
  const std::string_view haystack(static_cast<const char*>(text), text_size);
  const std::string_view needle(static_cast<const char*>(pattern), pattern_size);
  std::optional<haycheck::Offset> offset;
  try {
    offset = haycheck::find(haystack, needle);
  } catch (const std::bad_alloc&) {
    offset = haycheck::find_without_memory(haystack, needle);
  }
  return offset ? const_cast<char*>(haystack.data()) + *offset : nullptr;
}
