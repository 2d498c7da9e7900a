#include "haycheck/properties/generators/listing.hpp"

#include <algorithm>
#include <cmath>

#include "haycheck/properties/cases/characters.hpp"
#include "haycheck/properties/generators/enumeration.hpp"
#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/generators/punctuation.hpp"

namespace haycheck {
namespace {

std::string first_letters(const CaseBuilder& builder, std::size_t most) {
  std::string letters;
  for (std::size_t i = 0; i < std::min(most, builder.letters().size()); ++i)
    letters += builder.letters().nth(i);
  return letters;
}

/// Makes a case of a draft of one pattern, which in a pattern set is the only member.
void complete(const CaseBuilder& builder, Rng& rng, Case& input) {
  if (builder.contract().interface.patterns == Patterns::many && input.member_ends.empty())
    input.member_ends.push_back(static_cast<std::uint32_t>(input.pattern.size()));
  builder.finish(rng, input);
  builder.arrange(rng.below(placement_count), rng, input);
}

Contract listed_sizes(Contract contract) {
  if (contract.interface.patterns == Patterns::unit)
    contract.min_pattern = contract.max_pattern = 1;
  return contract;
}

/// In an enumerated pattern set, this letter stands between members.
char member_separator(const CaseBuilder& builder) {
  const std::string taken = first_letters(builder, 3) + builder.contract().metacharacters;
  char byte = 0;
  while (taken.find(byte) != std::string::npos) ++byte;
  return byte;
}

void split_members(Case& input, char separator) {
  std::uint32_t size = 0;
  for (const char letter : input.pattern + separator) {
    if (letter == separator) input.member_ends.push_back(size);
    size += letter == separator ? 0 : 1;
  }
  std::erase(input.pattern, separator);
}

Listing listing_from(const Enumeration& pairs, std::optional<char> separator = {}) {
  return {pairs.size(), [=](const CaseBuilder& builder, std::uint64_t rank, Rng& rng, Case& input) {
            pairs.fill(rank, input);
            if (separator) split_members(input, *separator);
            complete(builder, rng, input);
          }};
}

Listing all_pairs(const CaseBuilder& builder, std::size_t radix) {
  static constexpr std::array<Symbol, 3> symbols{parameter(0), parameter(1), 0};
  const Contract& contract = builder.contract();
  const Meaning& meaning = contract.interface;
  const std::string letters = meaning.parameterized ? bytes_of(Symbols(symbols).first(radix))
                                                    : first_letters(builder, radix);
  Contract sizes = listed_sizes(contract);
  std::string extra = contract.metacharacters.substr(0, 3);
  std::optional<char> separator;
  if (meaning.patterns == Patterns::many) {
    extra += separator.emplace(member_separator(builder));
    sizes = {.max_text = contract.max_text};
  }
  const std::size_t shorter = extra.empty() ? 0 : 1;
  const bool binary = radix == 2;
  return listing_from(
      {letters, extra, meaning.parameterized ? sizeof(Symbol) : 1, binary ? 8 - shorter : 5,
       binary ? 12 - 5 * shorter : 8 - 3 * shorter, sizes},
      separator);
}

/// With the metacharacters in the text too. The larger the alphabet, the shorter the pairs.
Listing all_over_alphabet(const CaseBuilder& builder) {
  constexpr double most_bits = 24;
  const std::string letters = first_letters(builder, 256) + builder.contract().metacharacters;
  const auto total = static_cast<std::size_t>(most_bits / std::log2(letters.size()));
  const std::size_t max_m = std::min<std::size_t>(total / 2, 5);
  return listing_from({letters, 1, max_m, std::min<std::size_t>(total - max_m, 8),
                       listed_sizes(builder.contract())});
}

/// Drafts are cheap, so there are as many of them as there are pairs in a long enumeration.
Listing drafted_by(void (*draft)(const CaseBuilder&, Rng&, Case&)) {
  return {1U << 20U,
          [=](const CaseBuilder& builder, std::uint64_t /*rank*/, Rng& rng, Case& input) {
            draft(builder, rng, input);
            complete(builder, rng, input);
          }};
}

/// Its bounds count letters.
void add_every_range(const Meaning& meaning, Case draft, std::vector<Case>& drafts) {
  const auto n = static_cast<std::int64_t>(draft.n());
  for (std::int64_t start = 0; start <= (meaning.has_start() ? n : 0); ++start) {
    for (std::int64_t end = meaning.has_end() ? start : n; end <= n; ++end) {
      if (meaning.has_start()) draft.start = start;
      if (meaning.has_end()) draft.end = end;
      drafts.push_back(draft);
    }
  }
}

/// Every range in every binary pair with m <= 2 and n <= 3, up to an exchange of the letters.
Listing all_ranges(const CaseBuilder& builder) {
  const Meaning meaning = builder.contract().interface;
  const std::string letters = first_letters(builder, 2);
  const Enumeration pairs(letters, 1, 2, 3, listed_sizes(builder.contract()));
  std::vector<Case> drafts;
  for (std::uint64_t rank = 0; meaning.range != Range::whole && rank < pairs.size(); ++rank) {
    Case draft;
    pairs.fill(rank, draft);
    if (draft.pattern.empty() || draft.pattern[0] == letters[0])
      add_every_range(meaning, draft, drafts);
  }
  const auto fill = [=](const CaseBuilder& finisher, std::uint64_t rank, Rng& rng, Case& input) {
    input = drafts[rank];
    complete(finisher, rng, input);
    std::vector<std::uint32_t> starts;
    characters_of(input.text, meaning.units, &starts);
    for (const auto bound : {&Case::start, &Case::end}) {
      input.*bound = drafts[rank].*bound;
      if (input.*bound)
        input.*bound = starts[std::min<std::size_t>(*(input.*bound), starts.size() - 1)];
    }
    input.claimed_size = 0;
  };
  return {drafts.size(), fill, true};
}

Listing unnamed_listing(std::string_view name, const CaseBuilder& builder) {
  if (name == "all-binary") return all_pairs(builder, 2);
  if (name == "all-ternary") return all_pairs(builder, 3);
  if (builder.contract().interface.parameterized) return {};
  if (name == "separators") return punctuation::separators(builder.contract());
  if (name == "all-ranges") return all_ranges(builder);
  if (builder.contract().metacharacters.empty()) return {};
  if (name == "all-alphabet") return all_over_alphabet(builder);
  return drafted_by(name == "punctuated" ? punctuation::punctuated : punctuation::filled_in);
}

}  // namespace

Listing listing_of(std::size_t family, const CaseBuilder& builder) {
  Listing listing = unnamed_listing(families()[family].name, builder);
  listing.family = family;
  return listing;
}

}  // namespace haycheck
