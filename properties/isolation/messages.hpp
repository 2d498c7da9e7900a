// What the harness and a worker tell each other. Both are the same program, so this is no format.
#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/isolation/tally.hpp"
#include "haycheck/properties/isolation/time_share.hpp"
#include "haycheck/properties/judge/judge.hpp"

namespace haycheck::detail {

struct Request {
  enum class Job : std::uint8_t { range, calls, timing, raw };

  Job job = Job::range;
  /// For a range: indices into the schedule, and the kinds of wrong answer to pass over.
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
  KindSet ignored{};
  std::vector<Case> calls{};
  /// For a range: only cases with m + n below this, and only those that the share admits.
  std::size_t size_below = SIZE_MAX;
  std::optional<TimeShare> share{};
};

struct Reply {
  /// Set when the subject cannot be used at all.
  std::optional<std::string> error{};
  std::optional<Failure> failure{};
  Interface interface {};
  /// The last call's answer and, for a timing, its seconds.
  Offsets offsets{};
  double seconds = 0;
  /// For a raw job: what the session said of the last call, unjudged.
  std::string raw{};
};

/// Shared memory, which the harness can still read when the worker is stuck or dead.
struct Blackboard {
  /// Odd while the subject runs. It changes with every call.
  std::atomic<std::uint64_t> ticket;
  /// The cases with the subject now. Those before them are done.
  std::atomic<std::uint64_t> first_in_flight;
  std::atomic<std::uint64_t> in_flight;
  /// Scales the time limit to the size of those cases.
  std::atomic<double> patience;
  std::atomic<bool> stop;
  Tally tally;
  /// Filled by a dying worker.
  std::optional<StrayAccess> access;
  bool stack_overflowed;
  std::array<char, 512> module;
  std::uintptr_t module_offset;
  TimeShare share;
};

/// A message with its length in front.
std::string frame(const Request& request);
std::string frame(const Reply& reply);
/// The size of the frame that `bytes` begin with, or nothing while that is not known yet.
std::optional<std::size_t> frame_size(std::string_view bytes);
/// These throw std::out_of_range for a damaged frame.
Request read_request(std::string_view frame);
Reply read_reply(std::string_view frame);

bool send_all(int socket, std::string_view bytes);

}  // namespace haycheck::detail
