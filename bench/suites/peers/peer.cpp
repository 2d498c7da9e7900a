#include "haycheck/bench/suites/peers/peer.hpp"

#include <cstring>
#include <memory>

#include "haycheck/algos/sampling/find.hpp"
#include "haycheck/properties/support/error.hpp"

#ifdef HAYCHECK_HAS_HYPERSCAN
#include <hs/hs.h>
#endif

extern "C" const char* stringzilla_find(const char* text, std::size_t n, const char* pattern,
                                        std::size_t m);
// From memchr.rs.
extern "C" void* rust_finder_new(const char* pattern, std::size_t m);
extern "C" void rust_finder_free(void* finder);
extern "C" std::uint64_t rust_finder_count(const void* finder, const char* text, std::size_t n);
extern "C" std::uint64_t rust_find_count(const char* text, std::size_t n, const char* pattern,
                                         std::size_t m);

namespace haycheck::bench {
namespace {

/// A find-first function is called again one byte after each match.
template <class Find>
std::uint64_t count_by_finding(std::string_view text, const Find& find) {
  std::uint64_t count = 0;
  const char* const end = text.data() + text.size();
  for (const char* at = text.data(); (at = find(at, end)) != nullptr; ++at) ++count;
  return count;
}

template <auto Find>
Counter like_memmem(std::string_view pattern) {
  return [pattern](std::string_view text) {
    return count_by_finding(text, [&](const char* from, const char* end) {
      return static_cast<const char*>(
          Find(from, static_cast<std::size_t>(end - from), pattern.data(), pattern.size()));
    });
  };
}

Counter with_vishkin(std::string_view pattern) {
  return [pattern](std::string_view text) { return count_matches(Vishkin(pattern), text); };
}

Counter with_vishkin_once(std::string_view pattern) {
  return
      [matcher = Vishkin(pattern)](std::string_view text) { return count_matches(matcher, text); };
}

Counter with_find(std::string_view pattern) {
  return [pattern](std::string_view text) {
    std::uint64_t count = 0;
    for (; const auto offset = find(text, pattern); ++count) text.remove_prefix(*offset + 1);
    return count;
  };
}

/// glibc's memchr, looking for a byte that no text has: the speed of reading alone.
Counter with_absent_byte(std::string_view /*pattern*/) {
  return [](std::string_view text) {
    return std::memchr(text.data(), 0, text.size()) != nullptr ? 1 : 0;
  };
}

#ifdef HAYCHECK_HAS_RUST_MEMCHR
Counter with_rust_once(std::string_view pattern) {
  const std::shared_ptr<void> finder(rust_finder_new(pattern.data(), pattern.size()),
                                     rust_finder_free);
  return [finder](std::string_view text) {
    return rust_finder_count(finder.get(), text.data(), text.size());
  };
}

Counter with_rust(std::string_view pattern) {
  return [pattern](std::string_view text) {
    return rust_find_count(text.data(), text.size(), pattern.data(), pattern.size());
  };
}
#endif

Counter with_horspool(std::string_view pattern) {
  return [pattern](std::string_view text) {
    const std::boyer_moore_horspool_searcher searcher(pattern.begin(), pattern.end());
    return count_by_finding(text, [&](const char* from, const char* end) {
      const char* match = searcher(from, end).first;
      return match == end ? nullptr : match;
    });
  };
}

#ifdef HAYCHECK_HAS_HYPERSCAN
Counter with_hyperscan(std::string_view pattern) {
  hs_database_t* database = nullptr;
  hs_scratch_t* scratch = nullptr;
  hs_compile_error_t* error = nullptr;
  if (hs_compile_lit(std::string(pattern).c_str(), 0, pattern.size(), HS_MODE_BLOCK, nullptr,
                     &database, &error) != HS_SUCCESS ||
      hs_alloc_scratch(database, &scratch) != HS_SUCCESS) {
    throw Error("Hyperscan refuses a pattern of {} bytes", pattern.size());
  }
  return [owned_database = std::shared_ptr<hs_database_t>(database, hs_free_database),
          owned_scratch =
              std::shared_ptr<hs_scratch_t>(scratch, hs_free_scratch)](std::string_view text) {
    std::uint64_t count = 0;
    const auto on_match = [](unsigned, unsigned long long, unsigned long long, unsigned,
                             void* total) {
      ++*static_cast<std::uint64_t*>(total);
      return 0;
    };
    hs_scan(owned_database.get(), text.data(), static_cast<unsigned>(text.size()), 0,
            owned_scratch.get(), on_match, &count);
    return count;
  };
}
#endif

}  // namespace

std::vector<Peer> peers() {
  std::vector<Peer> all{{"vishkin", with_vishkin},
                        {"vishkin once", with_vishkin_once},
                        {"find", with_find},
                        {"memmem", like_memmem<::memmem>},
                        {"horspool", with_horspool}};
#ifdef HAYCHECK_HAS_HYPERSCAN
  all.push_back({"hyperscan", with_hyperscan});
#endif
#ifdef HAYCHECK_HAS_STRINGZILLA
  all.push_back({"stringzilla", like_memmem<stringzilla_find>});
#endif
#ifdef HAYCHECK_HAS_RUST_MEMCHR
  all.push_back({"memchr once", with_rust_once});
  all.push_back({"memchr", with_rust});
#endif
  all.push_back({"ceiling", with_absent_byte, true});
  return all;
}

}  // namespace haycheck::bench
