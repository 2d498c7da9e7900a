#include "haycheck/properties/generators/bounds.hpp"

#include <algorithm>
#include <array>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/cases/oracle.hpp"

namespace haycheck {
namespace {

/// At `edge`, a character to either side of it, at the text's own end, or anywhere.
std::size_t bound_near(const Case& input, Units units, std::size_t edge, std::size_t unbounded,
                       Rng& rng) {
  const std::size_t n = input.n();
  std::size_t after = std::min(edge + 1, n);
  while (character_start(input.text, after, units) != after) ++after;
  const std::size_t anywhere = rng.between(0, n);
  const std::array choices{edge,  edge,      edge - std::min<std::size_t>(edge, 1),
                           after, unbounded, anywhere};
  return character_start(input.text, rng.pick(choices), units);
}

void draw_range(const Meaning& meaning, Rng& rng, Case& input) {
  const Matches matches = matches_of(input, meaning);
  const std::size_t anywhere =
      character_start(input.text, rng.between(0, input.n()), meaning.units);
  Match aim{anywhere, anywhere};
  if (!matches.empty() && !rng.one_in(8))
    aim = rng.pick(std::array{matches.front(), matches.back(), rng.pick(matches)});
  const std::size_t no_start = meaning.range == Range::latest_start ? input.n() : 0;
  if (meaning.has_start()) input.start = bound_near(input, meaning.units, aim.start, no_start, rng);
  if (meaning.has_end()) {
    input.end = bound_near(input, meaning.units, aim.end, input.n(), rng);
    input.end = std::max(*input.end, input.start.value_or(0));
  }
}

void make_wild(Rng& rng, Case& input) {
  const auto n = static_cast<std::int64_t>(input.n());
  const auto past = static_cast<std::int64_t>(rng.skewed(1, 2 * input.m() + 64));
  auto& bound = input.start && (!input.end || rng.one_in(2)) ? input.start : input.end;
  bound = rng.pick(
      std::array<std::int64_t, 7>{-1, -past, -n - past, n + 1, n + past, INT32_MIN, INT32_MAX});
  if (input.start && input.end && rng.one_in(4)) std::swap(input.start, input.end);
}

/// Huge lengths make an end pointer wrap, or a count turn negative.
std::uint64_t overstated_size(const Case& input, Rng& rng) {
  const std::uint64_t nudge = rng.skewed(0, 4096);
  const std::uint64_t power = std::uint64_t{1} << rng.pick(std::array{31, 32, 47, 62, 63});
  return rng.pick(std::array<std::uint64_t, 6>{input.n() + 1, input.n() + 1 + nudge, SIZE_MAX,
                                               SIZE_MAX - nudge, power, power + nudge});
}

}  // namespace

void draw_bounds(const Contract& contract, Rng& rng, Case& input) {
  const Meaning& meaning = contract.interface;
  input.start = input.end = std::nullopt;
  input.claimed_size = input.unit_excess = 0;
  if (meaning.unit_as_int && input.width == 1 && rng.one_in(4))
    input.unit_excess =
        rng.pick(std::array<std::int64_t, 5>{-256, -256, 256, 0x7fffff00, INT32_MIN});
  if (meaning.unit_as_int && meaning.nul_terminated && !contract.no_nul && rng.one_in(16))
    input.pattern.assign(input.width, '\0');
  if (meaning.range != Range::whole) draw_range(meaning, rng, input);
  if (meaning.length == Length::overstated && rng.one_in(4) &&
      (meaning.nul_terminated || input.text.find(input.pattern) != std::string::npos)) {
    input.claimed_size = overstated_size(input, rng);
    if (input.end) input.end = input.n();
  } else if (meaning.range != Range::whole && contract.wild_ranges && rng.one_in(4)) {
    make_wild(rng, input);
  }
  if (contract.optional_bounds && input.claimed_size == 0 && rng.one_in(6)) {
    if (!input.end || rng.one_in(2)) input.start.reset();
    input.end.reset();
  }
}

}  // namespace haycheck
