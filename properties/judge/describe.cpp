#include "haycheck/properties/judge/describe.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "haycheck/properties/cases/folding.hpp"
#include "haycheck/properties/judge/corners.hpp"
#include "haycheck/properties/judge/memory_words.hpp"
#include "haycheck/properties/judge/notation.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

constexpr std::size_t line_columns = 80;
constexpr std::size_t whole_columns = 2000;

std::string row(std::string_view label, std::string_view content) {
  return fmt::format("  {:<8} {}\n", label, content.empty() ? "(empty)" : content);
}

std::string_view unit_noun(const Meaning& meaning) {
  return meaning.parameterized ? "symbol" : meaning.width() == 1 ? "byte" : "unit";
}

bool is_short(std::string_view bytes, const Meaning& meaning) {
  return bytes.size() / meaning.width() <= 64 &&
         columns_of(spelled(characters_of(bytes, meaning.storage()), meaning)) <= line_columns;
}

std::string whole_word(std::string_view bytes, const Meaning& meaning, std::size_t most_columns) {
  const Characters word = characters_of(bytes, meaning.storage());
  if (!is_short(bytes, meaning)) {
    return fmt::format("{}   ({})", with_powers(word, meaning, most_columns),
                       counted(bytes.size() / meaning.width(), unit_noun(meaning)));
  }
  std::string text = spelled(word, meaning);
  if (meaning.parameterized && !text.empty()) text.pop_back();
  return text;
}

std::string pattern_rows(const Case& input, const Meaning& meaning) {
  constexpr std::size_t most_members = 24;
  if (input.member_ends.empty()) {
    const std::string_view label = meaning.patterns == Patterns::set           ? "any of"
                                   : meaning.patterns == Patterns::outside_set ? "none of"
                                                                               : "pattern";
    return row(label, whole_word(input.pattern, meaning, whole_columns));
  }
  const auto members = input.members();
  std::string rows;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (i == most_members / 2 && members.size() > most_members) {
      rows += row("", fmt::format("..({} more)..", with_commas(members.size() - most_members)));
      i = members.size() - most_members / 2;
    }
    const std::string member = whole_word(members[i], meaning, 2 * line_columns);
    rows += row(i == 0 ? "patterns" : "",
                fmt::format("{}: {}", i, member.empty() ? "(empty)" : member));
  }
  return rows;
}

struct Parting {
  std::size_t offset = 0;
  std::size_t agreeing = 0;
};

/// Where pattern and text part: at `wanted` if they do there, else where they agree for longest.
std::optional<Parting> find_parting(Characters pattern, Characters text, IgnoreCase how,
                                    std::size_t wanted) {
  for (Characters* word : {&pattern, &text}) {
    for (char32_t& character : *word) character = folded(character, how);
  }
  const auto parting_at = [&](std::size_t offset) -> std::optional<Parting> {
    const auto rest = std::u32string_view(text).substr(std::min(offset, text.size()));
    const auto [ours, theirs] =
        std::mismatch(pattern.begin(), pattern.end(), rest.begin(), rest.end());
    if (ours == pattern.end() || theirs == rest.end()) return std::nullopt;
    return Parting{offset, static_cast<std::size_t>(ours - pattern.begin())};
  };
  std::optional<Parting> best = parting_at(wanted);
  if (best) return best;
  std::size_t budget = std::size_t{1} << 24U;
  for (std::size_t offset = 0; offset + pattern.size() <= text.size() && budget > pattern.size();
       ++offset) {
    const auto parting = parting_at(offset);
    budget -= parting ? parting->agreeing : pattern.size();
    if (parting && (!best || parting->agreeing > best->agreeing)) best = parting;
  }
  return best;
}

std::string parting_row(const Case& input, const Meaning& meaning, Offset place) {
  if (meaning.parameterized || meaning.patterns != Patterns::one) return "";
  std::vector<std::uint32_t> pattern_starts;
  std::vector<std::uint32_t> starts;
  const Characters pattern = characters_of(input.pattern, meaning.units, &pattern_starts);
  const Characters text = characters_of(input.text, meaning.units, &starts);
  const auto wanted = std::lower_bound(starts.begin(), starts.end(), place) - starts.begin();
  const auto parting =
      find_parting(pattern, text, meaning.ignore_case, static_cast<std::size_t>(wanted));
  if (!parting) return "";
  const std::size_t in_text = parting->offset + parting->agreeing;
  return row("parting",
             fmt::format("at offset {}, pattern[{}] is '{}' but text[{}] is '{}'",
                         input.gap + starts[parting->offset], pattern_starts[parting->agreeing],
                         spelled(pattern.substr(parting->agreeing, 1), meaning),
                         input.gap + starts[in_text], spelled(text.substr(in_text, 1), meaning)));
}

/// The units that the mark under the text covers.
std::size_t marked_size(const Case& input, const Meaning& meaning, Offset offset) {
  if (meaning.is_plain()) return input.m();
  for (const Match& match : matches_of(input, meaning)) {
    if (match.start == input.gap + offset) return match.end - match.start;
  }
  return meaning.patterns == Patterns::one ? input.m() : 1;
}

std::string text_rows(const Case& input, const Meaning& meaning, const Failure& failure) {
  const std::string detail = printable(failure.detail);
  const Offset offset = failure.offset.value_or(SIZE_MAX) - input.gap;
  const bool in_text = failure.offset && offset <= input.n();
  const std::string rows = row("text", whole_word(input.text, meaning, whole_columns));
  if (!is_short(input.text, meaning) || !is_short(input.pattern, meaning))
    return rows + parting_row(input, meaning, in_text ? offset : input.n()) +
           row("problem", detail);
  if (!in_text) return rows + row("problem", detail);
  const auto columns_up_to = [&](std::size_t end) {
    end = character_start(input.text, std::min(end, input.n()), meaning.units);
    return columns_of(spelled(
        characters_of(input.text.substr(0, end * input.width), meaning.storage()), meaning));
  };
  const std::size_t indent = columns_up_to(offset);
  const std::size_t marked = columns_up_to(offset + marked_size(input, meaning, offset)) - indent;
  return rows + row("", fmt::format("{:{}}{:^>{}} {}", "", indent, "^", marked, detail));
}

std::string argument_rows(const Case& input, const Meaning& meaning) {
  std::string rows;
  if (meaning.range == Range::latest_start && input.start) {
    rows += row("range", fmt::format("starting at {} or before", *input.start));
  } else if (meaning.range != Range::whole && !input.start && !input.end) {
    rows += row("range", "left out, which means the whole text");
  } else if (meaning.has_end() && !input.end) {
    rows += row("range", fmt::format("from {}, with the end left out", *input.start));
  } else if (input.start || (input.end && input.claimed_size == 0)) {
    rows += row("range", fmt::format("from {} to {}", input.start.value_or(0),
                                     input.end ? fmt::to_string(*input.end) : "the end"));
  }
  if (input.claimed_size != 0) {
    rows += row("length",
                fmt::format("given as {}, though the search must stop sooner",
                            input.claimed_size == SIZE_MAX ? "SIZE_MAX"
                                                           : fmt::to_string(input.claimed_size)));
  }
  if (input.unit_excess != 0 && !input.pattern.empty())
    rows += row("as int", fmt::to_string(input.unit_excess + detail::byte_of(input.pattern[0])));
  if (input.leaves_defaults) rows += row("output", "left to its default");
  if (!input.cuts.empty()) {
    const std::size_t shown = std::min<std::size_t>(input.cuts.size(), 24);
    rows +=
        row("chunks", fmt::format("cut at {}{}", fmt::join(std::span(input.cuts).first(shown), " "),
                                  shown < input.cuts.size() ? " .." : ""));
  }
  return rows;
}

/// For each of its calls: "a new object 1", or "object 1 again".
std::vector<std::string> objects_in_words(const Finding& finding, const Contract& contract) {
  std::vector<Case> calls = finding.earlier;
  calls.push_back(finding.input);
  std::vector<const Case*> makers;
  std::vector<std::string> words;
  for (const Case& call : calls) {
    const auto maker = std::find_if(makers.rbegin(), makers.rend(),
                                    [&](const Case* each) { return each->object == call.object; });
    if (maker != makers.rend() && shares_object(**maker, call, contract.keeps)) {
      words.push_back(fmt::format("object {} again{}{}", makers.rend() - maker,
                                  contract.reset_name.empty() ? "" : ", after ",
                                  printable(contract.reset_name)));
    } else {
      makers.push_back(&call);
      words.push_back(fmt::format("a new object {}", makers.size()));
    }
  }
  return words;
}

std::string earlier_rows(const Finding& finding, const Contract& contract, const Meaning& meaning) {
  constexpr std::size_t most_listed = 8;
  const std::vector<Case>& earlier = finding.earlier;
  if (earlier.empty()) return "";
  const std::string last = describe_briefly(earlier.back(), meaning);
  if (is_growth(finding.failure.kind)) return row("against", last);
  if (finding.input.object == 0 || earlier.size() > most_listed)
    return row("after",
               fmt::format("{}, ending with {}", counted(earlier.size(), "earlier call"), last));
  const std::vector<std::string> objects = objects_in_words(finding, contract);
  std::string rows;
  for (std::size_t i = 0; i < earlier.size(); ++i)
    rows += row(i == 0 ? "first" : "then",
                fmt::format("{}: {}", objects[i], describe_briefly(earlier[i], meaning)));
  const bool alternates = meaning.streaming && earlier.back().object != finding.input.object;
  return rows +
         row("then", fmt::format("{}{}:", objects.back(),
                                 alternates ? ", and two streams in a row are fed in turns" : ""));
}

}  // namespace

std::string describe_briefly(const Case& input, const Meaning& meaning) {
  std::vector<std::string> members;
  for (const std::string_view member : input.members()) {
    if (members.size() < 8) members.push_back(whole_word(member, meaning, line_columns));
  }
  std::string text = fmt::format("pattern{} '{}'{}", input.member_ends.empty() ? "" : "s",
                                 fmt::join(members, "', '"),
                                 input.member_ends.size() > members.size() ? ", .." : "");
  if (!input.text.empty())
    text += fmt::format(", text '{}'", whole_word(input.text, meaning, line_columns));
  if (!input.cuts.empty() && input.cuts.size() <= 8)
    text += fmt::format(" cut at {}", fmt::join(input.cuts, " "));
  if (input.start) text += fmt::format(", start {}", *input.start);
  if (input.end) text += fmt::format(", end {}", *input.end);
  return text;
}

std::string describe_briefly(const Case& input) {
  return describe_briefly(input, Meaning::implied_by(input));
}

std::vector<std::string> contract_hints(const Finding& finding, const Contract& contract) {
  std::vector<std::string> hints = advice_for(finding);
  for (const Corner& corner : corners_of(finding, contract)) hints.push_back(hint_for({corner}));
  return hints;
}

std::string describe(const Meaning& meaning) {
  constexpr std::array<std::string_view, 7> reports{"every match",
                                                    "disjoint matches",
                                                    "first match",
                                                    "last match",
                                                    "the number of matches",
                                                    "the number of disjoint matches",
                                                    "whether there is a match"};
  constexpr std::array<std::string_view, 5> patterns{
      "", " of one character", " of any character in a set", " of any character outside a set",
      " of several patterns"};
  constexpr std::array<std::string_view, 3> preferences{"", ", longest first",
                                                        ", as soon as one ends"};
  constexpr std::array<std::string_view, 5> ranges{"", " from a start", " before an end",
                                                   " between a start and an end",
                                                   " that starts no later than an offset"};
  constexpr std::array<std::string_view, 3> cases{"", ", ignoring ASCII case",
                                                  ", ignoring Unicode case"};
  const auto of = [](const auto& names, auto value) {
    return names[static_cast<std::size_t>(value)];
  };
  return fmt::format("{}{}{}{}{}", of(reports, meaning.reports), of(patterns, meaning.patterns),
                     of(ranges, meaning.range), of(preferences, meaning.prefer),
                     of(cases, meaning.ignore_case));
}

std::string describe(const Finding& finding, const Contract& contract) {
  const Case& input = finding.input;
  const Meaning meaning = finding.meaning.value_or(
      contract.interface.width() == input.width ? contract.interface : Meaning::implied_by(input));
  std::string rows = earlier_rows(finding, contract, meaning);
  if (!meaning.is_plain() && finding.failure.kind != Kind::differs &&
      !is_growth(finding.failure.kind))
    rows += row("search", fmt::format("{}, in {}", describe(meaning), name_of(meaning.units)));
  rows += pattern_rows(input, meaning) + text_rows(input, meaning, finding.failure) +
          argument_rows(input, meaning);
  for (const std::string& sentence : memory_in_words(input, contract))
    rows += row("memory", sentence);
  if (!finding.failure.code_address.empty())
    rows += row("in", printable(finding.failure.code_address));
  if (!finding.suspect_lines.empty())
    rows += row("suspect", printable(finding.suspect_lines) + ", which only failing cases ran");
  for (const std::string& hint : finding.hints) rows += row("hint", printable(hint));
  return rows;
}

}  // namespace haycheck
