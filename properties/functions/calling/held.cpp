#include "haycheck/properties/functions/calling/held.hpp"

#include <algorithm>

#include "haycheck/properties/memory/stage.hpp"

namespace haycheck::functions {

Held::Held(const Case& input, std::string_view string, Placement at, std::size_t width) {
  constexpr std::size_t least_after = 8;
  constexpr std::size_t most_after = 256;
  const bool ends_at_page = at.holder == Holder::mapped && at.guard == Placement::Guard::after;
  code = ends_at_page ? before_a_page : static_cast<std::uint32_t>(at.holder);
  if (at.holder == Holder::own || at.holder == Holder::growable) return;
  const Bait bait(input);
  const auto room =
      static_cast<std::uint32_t>(std::clamp(input.pattern.size(), least_after, most_after) / width);
  before = ends_at_page ? room : at.slack;
  after = ends_at_page ? at.slack : room;
  std::string lead(before * width, '\0');
  std::string trail;
  if (input.bait) {
    lead.append(bait.whole.substr(0, most_after)).append(bait.before);
    trail.append(bait.after).append(bait.whole);
  }
  trail.resize(after * width);
  padded = lead.substr(lead.size() - before * width).append(string).append(trail);
}

}  // namespace haycheck::functions
