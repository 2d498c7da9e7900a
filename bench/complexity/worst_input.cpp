#include "haycheck/bench/complexity/worst_input.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/judge/notation.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::bench {

WorstInput worst_input(const Case& input, const Meaning& meaning, double seconds) {
  constexpr std::size_t columns = 80;
  constexpr std::size_t most_members = 3;
  const auto written = [&](std::string_view bytes) {
    return with_powers(characters_of(bytes, meaning.storage()), meaning, columns);
  };
  const std::vector<std::string_view> members = input.members();
  std::string pattern;
  for (std::size_t i = 0; i < std::min(members.size(), most_members); ++i)
    pattern += (i == 0 ? "" : ", ") + written(members[i]);
  if (members.size() > most_members)
    pattern += fmt::format(", ..({} more)..", with_commas(members.size() - most_members));
  return {input.m(), input.n(), seconds, pattern, written(input.text)};
}

std::string heading_of(const WorstInput& worst) {
  return fmt::format("worst input, {:.4g} ms at m = {} and n = {}", worst.seconds * 1e3,
                     with_commas(worst.m), with_commas(worst.n));
}

}  // namespace haycheck::bench
