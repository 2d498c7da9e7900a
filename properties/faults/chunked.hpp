// A faulty matcher for a text that comes in chunks.
#pragma once

#include <string>

#include "haycheck/properties/faults/slip.hpp"

namespace haycheck::faults {

/// A stream that searches each chunk joined to the last m - 1 bytes before it.
class Chunked {
 public:
  Chunked(std::string_view pattern, Slip slip) : pattern_(pattern), slip_(slip) {}

  void feed(std::string_view chunk, Emit emit) {
    if (slip_ == Slip::empty_chunk && chunk.empty()) carried_.clear();
    if (slip_ == Slip::keeps_pointer && borrowed_.size() == carried_.size()) carried_ = borrowed_;
    const std::string joined = carried_ + std::string(chunk);
    const std::uint64_t base = position_ - carried_.size();
    // The empty pattern's match at the joint was reported with the chunk before.
    std::size_t at = pattern_.empty() && started_ ? 1 : 0;
    for (; (at = joined.find(pattern_, at)) != npos; ++at) emit(base + at);
    started_ = true;
    position_ += chunk.size();
    if (pattern_.empty()) return;

    carried_ = last_bytes(slip_ == Slip::short_chunk && !chunk.empty() ? chunk : joined);
    if (slip_ == Slip::full_chunk && chunk.size() == 8192) carried_.erase(0, 1);
    borrowed_ = last_bytes(chunk);
    if (slip_ == Slip::first_candidate) {
      const std::string_view suffix =
          std::string_view(carried_).substr(std::min(carried_.find(pattern_[0]), carried_.size()));
      if (!std::string_view(pattern_).starts_with(suffix)) carried_.clear();
    }
  }

 private:
  [[nodiscard]] std::string_view last_bytes(std::string_view bytes) const {
    return bytes.substr(bytes.size() - std::min(bytes.size(), pattern_.size() - 1));
  }

  std::string pattern_;
  Slip slip_;
  std::string carried_;
  std::string_view borrowed_;
  std::uint64_t position_ = 0;
  bool started_ = false;
};

}  // namespace haycheck::faults
