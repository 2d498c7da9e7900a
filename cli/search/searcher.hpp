// What `search` needs of an exact or a parameterized searcher.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "haycheck/algos/parameterized/tokenizer.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"

namespace haycheck::cli {

struct SearchInput {
  int fd;
  std::string name;
  /// Whether other inputs are searched too, so that results need the name.
  bool one_of_many;
};

class Searcher {
 public:
  Searcher() = default;
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;
  virtual ~Searcher() = default;

  /// Returns the number of matches, and prints each unless `count_only`.
  virtual std::uint64_t search(const SearchInput& input, bool count_only) = 0;
  /// Called when no input had a match, to say what may be the cause.
  virtual void explain_no_match() const {}
};

/// Exact search of bytes, in O(m) memory whatever the input's length.
std::unique_ptr<Searcher> byte_searcher(const Algorithm& algorithm, std::string pattern,
                                        bool from_file, std::uint64_t seed);
/// Renamed copies of a code fragment.
std::unique_ptr<Searcher> code_searcher(const Algorithm& algorithm, const std::string& fragment,
                                        Language language);

}  // namespace haycheck::cli
