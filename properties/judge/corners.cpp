#include "haycheck/properties/judge/corners.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "haycheck/properties/cases/folding.hpp"

namespace haycheck {
namespace {

template <class Value>
Corner setting(std::string name, std::string flag, Value Contract::*member, Value value) {
  return {std::move(name), std::move(flag), [=](Contract& contract) { contract.*member = value; }};
}

Corner number(std::string name, std::string_view flag, std::size_t Contract::*member,
              std::size_t value) {
  return setting(std::move(name), fmt::format("{} {}", flag, value), member, value);
}

/// With every symbol twice, which keeps most of a short case's shape.
Case doubled(Case input) {
  for (std::string* word : {&input.pattern, &input.text}) {
    std::string twice;
    for (std::size_t at = 0; at < word->size(); at += input.width)
      twice.append(*word, at, input.width).append(*word, at, input.width);
    *word = twice;
  }
  for (auto* positions : {&input.cuts, &input.member_ends}) {
    for (std::uint32_t& position : *positions) position *= 2;
  }
  for (auto* bound : {&input.start, &input.end}) {
    if (*bound) **bound *= 2;
  }
  return input;
}

void add_length_corners(std::vector<Corner>& corners, const Finding& finding,
                        const Meaning& meaning) {
  const Case& input = finding.input;
  std::size_t shortest = SIZE_MAX;
  std::size_t longest = 0;
  for (const std::string_view member : input.members()) {
    shortest = std::min(shortest, member.size() / input.width);
    longest = std::max(longest, member.size() / input.width);
  }
  if (shortest == 0)
    corners.push_back(number("empty patterns", "--min-pattern", &Contract::min_pattern, 1));
  // What a reference computes is unknown, and so is which lengths are corners of it.
  const bool is_search = !meaning.seeks_characters() && finding.failure.kind != Kind::differs;
  if (shortest == 1 && is_search) {
    corners.push_back(number("one-symbol patterns", "--min-pattern", &Contract::min_pattern, 2));
    corners.back().nudged = doubled(input);
  }
  if (longest > 16 && finding.minimal)
    corners.push_back(
        number("patterns this long", "--max-pattern", &Contract::max_pattern, longest - 1));
  if (longest > input.n() && is_search)
    corners.push_back(
        setting("patterns longer than the text", "--pattern-fits", &Contract::pattern_fits, true));
  if (const std::size_t count = input.member_ends.size(); count > 8 && finding.minimal)
    corners.push_back(
        number("sets this large", "--max-patterns", &Contract::max_patterns, count - 1));
}

void add_content_corners(std::vector<Corner>& corners, const Case& input,
                         const Contract& contract) {
  const Meaning& meaning = contract.interface;
  if (meaning.parameterized) return;
  const Characters all = characters_of(input.pattern + input.text, meaning.units);
  if (all.find(U'\0') != Characters::npos)
    corners.push_back(setting("NUL characters", "--no-nul", &Contract::no_nul, true));
  const auto is_wide = [](char32_t character) { return character >= 0x80; };
  if (meaning.ignore_case != IgnoreCase::unicode && std::any_of(all.begin(), all.end(), is_wide))
    corners.push_back(setting("characters from 0x80", "--ascii", &Contract::ascii, true));
  if (input.member_ends.size() > 1)
    corners.push_back(
        setting("equal patterns in one set", "--distinct", &Contract::distinct, true));
}

bool overflowed_stack(const Failure& failure) {
  // Python, Java, JavaScript, Go, Rust and our own signal handler, and AddressSanitizer.
  constexpr std::array<std::string_view, 6> signs{"RecursionError",       "StackOverflowError",
                                                  "Maximum call stack",   "stack overflow",
                                                  "overflowed its stack", "stack-overflow"};
  return failure.kind == Kind::crash &&
         std::any_of(signs.begin(), signs.end(), [&](std::string_view sign) {
           return failure.detail.find(sign) != std::string::npos;
         });
}

/// Round limits, from the largest down. They keep clear of the finding's own length, because the
/// depth that is left varies from call to call. A recursion that a short text overflows is a bug.
void add_recursion_corners(std::vector<Corner>& corners, const Finding& finding) {
  if (!overflowed_stack(finding.failure)) return;
  for (std::size_t power = 1'000'000; power >= 100; power /= 10) {
    for (const std::size_t limit : {5 * power, 2 * power, power}) {
      if (4 * limit <= 3 * finding.input.n())
        corners.push_back(
            number("texts too long for its recursion", "--max-text", &Contract::max_text, limit));
    }
  }
}

/// Code for a to z fails on nearly any other character. A separator, a signed byte or a folded case
/// is about a few, so the sibling has unrelated ones in their place.
void add_alphabet_corner(std::vector<Corner>& corners, const Case& input,
                         const Contract& contract) {
  const Meaning& meaning = contract.interface;
  if (meaning.parameterized || meaning.ignore_case != IgnoreCase::no || !contract.alphabet.empty())
    return;
  Case wide = widened(input, meaning.units);
  const bool has_digits =
      characters_of(wide.pattern + wide.text, Units::u32).find_first_of(U"0123456789") !=
      Characters::npos;
  const std::u32string_view unrelated = has_digits ? U"!%&()+,;" : U"01234567";
  Characters seen;
  for (std::string* word : {&wide.pattern, &wide.text}) {
    Characters characters = characters_of(*word, Units::u32);
    for (char32_t& character : characters) {
      if (character >= U'a' && character <= U'z') continue;
      if (seen.size() < unrelated.size() && seen.find(character) == Characters::npos)
        seen += character;
      character = unrelated[std::min(seen.find(character), unrelated.size() - 1)];
    }
    *word = units_of(characters, Units::u32);
  }
  const std::string letters = "abcdefghijklmnopqrstuvwxyz";
  corners.push_back(setting("characters other than a to z", "--alphabet " + letters,
                            &Contract::alphabet, letters));
  corners.back().sibling = narrowed(wide, meaning.units);
}

void add_memory_corners(std::vector<Corner>& corners, const Finding& finding,
                        const Contract& contract) {
  const Failure& failure = finding.failure;
  const bool misplaced =
      finding.input.text_at != Placement{} || finding.input.pattern_at != Placement{};
  if (failure.kind == Kind::crash && misplaced && !failure.survived) {
    for (const std::size_t bytes : {16, 32, 64}) {
      if (bytes > contract.alignment())
        corners.push_back(number("unaligned buffers", "--align", &Contract::align, bytes));
    }
  }
  if (!failure.access || failure.access->runs_on) return;
  const StrayAccess& access = *failure.access;
  const bool inside = access.side == StrayAccess::Side::inside;
  if (inside && contract.padding == 0)
    corners.push_back(number("read-only buffers", "--padding", &Contract::padding, 1));
  if (inside) return;
  // Zeros in the padding would hide a read whose value matters, so a read never gets that flag.
  corners.push_back(
      access.write
          ? number("unpadded buffers", "--padding", &Contract::padding, access.distance)
          : number("buffers with nothing readable beside them", "--overread", &Contract::overread,
                   access.distance - std::min(access.distance - 1, contract.padding)));
  corners.back().may_grow = true;
}

void add_handling_corners(std::vector<Corner>& corners, const Finding& finding,
                          const Contract& contract) {
  const auto add_if_the_cause = [&](const char* name, const char* flag, bool Contract::*demand) {
    if (!(contract.*demand)) return;
    corners.push_back(setting(name, flag, demand, false));
    corners.back().must_cure = true;
  };
  add_if_the_cause("results that outlive the next call", "--lends-results",
                   &Contract::results_last);
  add_if_the_cause("chunks that are overwritten after their call", "--keeps-chunks",
                   &Contract::overwrites_chunks);
  if (finding.input.object != 0)
    corners.push_back(setting("objects that are asked again, or take turns,", "--fresh-objects",
                              &Contract::keeps, Keeps::no_object));
  if (finding.input.is_plainly_held()) return;
  corners.push_back(
      {"views and other types than the plainest", "--plain-types",
       [](Contract& narrower) { narrower.text_types = narrower.pattern_types = {}; }});
}

/// More than the families give a pattern.
bool repeats_metacharacters(const Case& input, const Contract& contract) {
  return std::count_if(input.pattern.begin(), input.pattern.end(), [&](char byte) {
           return contract.metacharacters.find(byte) != std::string::npos;
         }) > 7;
}

}  // namespace

std::vector<Corner> corners_of(const Finding& finding, const Contract& contract) {
  std::vector<Corner> corners;
  const Kind kind = finding.failure.kind;
  // Wild bounds are a corner that the user asked for.
  if (is_growth(kind) || kind == Kind::flaky || finding.input.has_wild_range()) return corners;
  // Shorter inputs only put off exponential time, and each trial would wait out a hang.
  if (kind == Kind::hang && repeats_metacharacters(finding.input, contract)) return corners;
  add_length_corners(corners, finding, contract.interface);
  add_recursion_corners(corners, finding);
  add_content_corners(corners, finding.input, contract);
  add_alphabet_corner(corners, finding.input, contract);
  std::erase_if(corners, [&](const Corner& corner) {
    Contract narrower = contract;
    corner.narrow(narrower);
    return narrower.admits(finding.input) || narrower.min_pattern > narrower.max_pattern;
  });
  if (finding.input.is_plainly_held()) add_memory_corners(corners, finding, contract);
  add_handling_corners(corners, finding, contract);
  return corners;
}

std::string flags_of(const std::vector<Corner>& corners) {
  std::vector<std::string> flags;
  for (const Corner& corner : corners) {
    // A later value of the same flag replaces the earlier one.
    const std::string option = corner.flag.substr(0, corner.flag.find(' ')) + ' ';
    std::erase_if(flags, [&](const std::string& flag) { return flag.starts_with(option); });
    flags.push_back(corner.flag);
  }
  return fmt::to_string(fmt::join(flags, " "));
}

std::string condition_of(const std::vector<Corner>& corners) {
  std::vector<std::string> names;
  for (const Corner& corner : corners) {
    if (std::count(names.begin(), names.end(), corner.name) == 0) names.push_back(corner.name);
  }
  return fmt::format("{} are outside its contract", fmt::join(names, " and "));
}

std::string hint_for(const std::vector<Corner>& corners) {
  return fmt::format("if {}, pass {}", condition_of(corners), flags_of(corners));
}

std::vector<std::string> advice_for(const Finding& finding) {
  std::vector<std::string> advice;
  if (!finding.minimal)
    advice.emplace_back("this may not be the smallest case: --shrink-time allows more shrinking");
  if (finding.failure.kind == Kind::hang)
    advice.emplace_back("if it is only slow, raise --timeout");
  return advice;
}

}  // namespace haycheck
