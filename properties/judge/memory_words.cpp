#include "haycheck/properties/judge/memory_words.hpp"

#include <fmt/format.h>

#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

std::string placement_text(std::string_view name, std::size_t bytes, Placement at,
                           const Contract& contract) {
  const bool after = at.guard == Placement::Guard::after;
  const std::size_t terminator = contract.interface.nul_terminated ? contract.interface.width() : 0;
  // Aligning moves the buffer away from its guard.
  const std::size_t unaligned = at.slack + contract.overread + contract.padding;
  const std::size_t reach = unaligned + (after ? bytes + terminator : 0);
  const std::size_t distance = unaligned + (0 - reach) % contract.alignment();
  return fmt::format("the {} {} {} {} an unreadable page{}", name, after ? "ends" : "starts",
                     distance == 0 ? "right" : counted(distance, "byte"),
                     after ? "before" : "after",
                     contract.padding > 0 ? ", counting its padding" : "");
}

std::string string_in_words(std::string_view name, std::size_t bytes, Placement at,
                            const HolderTypes& types, const Contract& contract) {
  if (at.holder == Holder::own) return placement_text(name, bytes, at, contract);
  const auto index = static_cast<std::size_t>(at.holder);
  const std::string held = fmt::format(
      "{} is a {}", name,
      allows(types, at.holder) ? printable(types[index]) : std::string(holder_names[index]));
  if (at.holder == Holder::mapped) return placement_text(held + ", and", bytes, at, contract);
  if (at.holder == Holder::growable) return "the " + held;
  return fmt::format("the {} that starts at index {} of a larger buffer", held, at.slack);
}

}  // namespace

std::vector<std::string> memory_in_words(const Case& input, const Contract& contract) {
  std::vector<std::string> all;
  if (contract.interface.omits_terminator(input)) {
    Contract unterminated = contract;
    unterminated.interface.nul_terminated = false;
    all.push_back(
        placement_text("text has no NUL, and", input.text.size(), input.text_at, unterminated));
  } else if (input.text_at != Placement{}) {
    all.push_back(
        string_in_words("text", input.text.size(), input.text_at, contract.text_types, contract));
  }
  if (input.pattern_at != Placement{})
    all.push_back(string_in_words("pattern", input.pattern.size(), input.pattern_at,
                                  contract.pattern_types, contract));
  if (input.bait && contract.padding == 0)
    all.emplace_back("the bytes around the text would complete a match");
  if (input.gap != 0)
    all.push_back(fmt::format("{} of '{}' come before the text", counted(input.gap, "byte"),
                              escape_bytes({&input.gap_byte, 1})));
  return all;
}

}  // namespace haycheck
