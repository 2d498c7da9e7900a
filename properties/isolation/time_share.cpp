#include "haycheck/properties/isolation/time_share.hpp"

#include <algorithm>
#include <bit>

namespace haycheck {

TimeShare::Place TimeShare::place_of(const Case& input) {
  const std::size_t size = input.m() + input.n();
  const auto doublings = static_cast<std::size_t>(std::bit_width((size - 1) / largest_small / 2));
  return {16 * input.m() > input.n() ? 1U : 0U, std::min(doublings / 2, rungs - 1)};
}

bool TimeShare::admits(const Case& input) const {
  // What a fast subject spends on any one class stays below this, so it misses nothing.
  constexpr double free_seconds_a_case = 2e-6;
  constexpr double typical_small_size = 32;
  const auto [ladder, rung] = place_of(input);
  const auto& accounts = accounts_[ladder];
  const double credit = head_start_ + small_seconds_ / 4 + free_seconds_a_case * small_cases_;
  if (accounts[rung].seconds > credit) return false;
  // A rung that is not measured yet is taken to cost more for each symbol than the one below.
  double rate = small_seconds_ / std::max(small_cases_, 1.0) / typical_small_size;
  for (std::size_t below = 0; below <= rung; ++below) {
    const Account& account = accounts[below];
    if (account.symbols > 0) {
      rate = account.seconds / account.symbols;
    } else if (below > 0) {
      rate *= ladder == 1 ? 4 : 1.5;
    }
  }
  return rate * static_cast<double>(input.m() + input.n()) <= credit;
}

void TimeShare::charge(const Case& input, double seconds) {
  if (is_small(input)) return;
  const auto [ladder, rung] = place_of(input);
  accounts_[ladder][rung].seconds += seconds;
  accounts_[ladder][rung].symbols += static_cast<double>(input.m() + input.n());
}

void TimeShare::charge_small(std::uint64_t cases, double seconds) {
  small_cases_ += static_cast<double>(cases);
  small_seconds_ += seconds;
}

}  // namespace haycheck
