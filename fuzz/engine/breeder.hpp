// Decides what the fuzzer tries next. Most inputs are small, so that there are many of them, and a
// share of the bytes goes to large ones.
#pragma once

#include <cstdint>
#include <optional>

#include "haycheck/fuzz/engine/solver.hpp"
#include "haycheck/properties/generators/mutate.hpp"

namespace haycheck::fuzz {

class Breeder {
 public:
  Breeder(const Contract& domain, const Mutator& mutator)
      : domain_(domain), mutator_(mutator), solver_(domain) {}

  /// Whether a stored input of this many bytes is worth loading as a parent now.
  [[nodiscard]] bool affords(std::size_t bytes) const {
    return bytes <= small_bytes || credit_ > 0;
  }
  /// A mutation of the parent, if there is one, or a case from elsewhere.
  Case next(std::optional<Case> parent, Rng& rng);
  /// For libFuzzer's minimiser: a case that takes fewer bytes, if an edit gives one.
  [[nodiscard]] std::optional<Case> smaller(const Case& input, Rng& rng) const;

  /// Whether the case that `next` gave last is to be traced, and the trace given to `learn`.
  [[nodiscard]] bool wants_trace() const { return wants_trace_; }
  void learn(const Case& input, const Trace& trace, Rng& rng);

 private:
  static constexpr std::size_t small_bytes = 200;

  Contract domain_;
  const Mutator& mutator_;
  Solver solver_;
  std::uint64_t count_ = 0;
  /// Bytes to spend on large mutations, and on generated cases at the longest lengths.
  std::int64_t credit_ = std::int64_t{1} << 20U;
  std::int64_t long_credit_ = 0;
  bool wants_trace_ = false;
  /// A subject that was not built from source reports none.
  std::size_t empty_traces_ = 0;
};

}  // namespace haycheck::fuzz
