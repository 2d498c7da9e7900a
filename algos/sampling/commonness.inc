// A guess at how common each byte is in prose, code and binary data. A bad guess costs little,
// because the kernel promotes the tests that turn out to work.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

#include "haycheck/algos/core/match.hpp"

namespace haycheck::detail {

inline constexpr std::array<std::uint8_t, 256> commonness = [] {
  constexpr std::string_view commonest_first =
      " etaoinsrlh\ncdu.mpf,gbyw1v-k0_()\"2TSAC=;IEx3/:*9MPRWNBODL5'F486H7G[]\\UjqzV";
  std::array<std::uint8_t, 256> rank{};
  for (std::size_t i = 0; i < commonest_first.size(); ++i) {
    rank[byte_of(commonest_first[i])] = static_cast<std::uint8_t>(commonest_first.size() - i);
  }
  rank[0x00] = rank[0xff] = rank['e'];
  for (std::size_t utf8_lead = 0xc2; utf8_lead <= 0xef; ++utf8_lead) rank[utf8_lead] = rank['l'];
  return rank;
}();

}  // namespace haycheck::detail
