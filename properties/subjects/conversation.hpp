// A child process that is sent bytes and answers in lines.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/support/process.hpp"

namespace haycheck {

class Conversation {
 public:
  enum class Channel { standard_streams, descriptors_3_and_4 };

  Conversation(const std::vector<std::string>& command, Channel channel);

  /// What is appended here is sent while replies are read, so neither side can block.
  std::string& outgoing() { return outgoing_; }
  /// The line lasts until the next call. Throws SubjectDied if the child ends first, and an Error
  /// for a line past the limit.
  std::string_view read_line(std::size_t limit);
  [[nodiscard]] double cpu_seconds() const;

  /// Batches of a few milliseconds hide the cost of the pipe, yet never look like a hang.
  [[nodiscard]] std::size_t batch_size() const { return batch_size_; }
  void note_batch(std::size_t cases, double seconds);

 private:
  void exchange_bytes();

  pid_t child_;
  Descriptor to_child_;
  Descriptor from_child_;
  std::size_t batch_size_ = 1;
  std::string outgoing_;
  std::size_t sent_ = 0;
  std::string incoming_;
  std::size_t consumed_ = 0;
  std::array<char, 65536> block_{};
};

}  // namespace haycheck
