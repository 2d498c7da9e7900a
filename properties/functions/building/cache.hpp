// A folder of the build cache, held by one process while it is checked and filled.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "haycheck/properties/support/files.hpp"

namespace haycheck::functions {

/// Changes with the content of a small file, and with the size or time of anything else.
std::string fingerprint_of(const Path& path);

class CacheEntry {
 public:
  /// Waits for any other process that holds the entry.
  CacheEntry(const Path& cache, std::uint64_t key);

  [[nodiscard]] const Path& folder() const { return folder_; }
  /// Whether it was completed, and none of the files that it depends on has changed since.
  [[nodiscard]] bool is_fresh() const;
  /// Empties it, and removes entries that have long been unused.
  void start_over() const;
  void complete(const std::vector<std::string>& depends) const;

 private:
  Path folder_;
  Path stamp_;
  Descriptor lock_;
};

}  // namespace haycheck::functions
