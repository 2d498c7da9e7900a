#include "haycheck/fuzz/engine/breeder.hpp"

#include "haycheck/properties/judge/edits.hpp"

namespace haycheck::fuzz {
namespace {

std::int64_t bytes_in(const Case& input) {
  return static_cast<std::int64_t>(input.pattern.size() + input.text.size());
}

}  // namespace

Case Breeder::next(std::optional<Case> parent, Rng& rng) {
  // The generators find the shapes that we thought of at once, and keep the corpus varied after.
  constexpr std::uint64_t opening = 20'000;
  constexpr std::size_t traces_to_give_up = 16;
  // Where the domain has no long cases, these must not take every turn.
  constexpr std::int64_t least_cost = 4096;
  const bool is_opening = ++count_ < opening;
  // An instrumented subject pays for every byte, so later on long cases get few of them.
  credit_ += is_opening ? 400 : 16;
  if (count_ > opening / 8) long_credit_ += count_ < 2 * opening ? 300 : 16;
  wants_trace_ = empty_traces_ < traces_to_give_up && rng.one_in(count_ < 10 * opening ? 8 : 16);
  if (wants_trace_) return solver_.propose(rng);
  if (long_credit_ > 0) {
    Case input = mutator_.fresh_at_threshold(rng);
    long_credit_ -= bytes_in(input) + least_cost;
    return input;
  }
  Case input;
  if (parent && !rng.one_in(is_opening ? 2 : 8)) {
    input = std::move(*parent);
    mutator_.mutate(input, rng);
  } else {
    input = credit_ > 0
                ? mutator_.fresh(rng)
                : mutator_.fresh(rng.one_in(2) ? LengthClass::tiny : LengthClass::small, rng);
  }
  if (!affords(static_cast<std::size_t>(bytes_in(input))))
    return mutator_.fresh(LengthClass::small, rng);
  if (bytes_in(input) > static_cast<std::int64_t>(small_bytes)) credit_ -= bytes_in(input);
  return input;
}

std::optional<Case> Breeder::smaller(const Case& input, Rng& rng) const {
  const std::vector<Edit> edits = edits_for(input, domain_);
  for (int tries = 0; tries < 32; ++tries) {
    auto edited = apply_edit(rng.pick(edits), input);
    const bool is_smaller =
        edited && (bytes_in(*edited) < bytes_in(input) || edited->cuts.size() < input.cuts.size());
    if (is_smaller && domain_.admits(*edited)) return edited;
  }
  return std::nullopt;
}

void Breeder::learn(const Case& input, const Trace& trace, Rng& rng) {
  wants_trace_ = false;
  empty_traces_ = trace.unequal.empty() && trace.words.empty() ? empty_traces_ + 1 : 0;
  solver_.learn(input, trace, rng);
}

}  // namespace haycheck::fuzz
