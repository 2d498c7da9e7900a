#include "haycheck/properties/functions/declaring/traits.hpp"

namespace haycheck::functions {
namespace {

Trait trait_of(Decoding::None none) {
  if (none == Decoding::None::minus_one || all_ones_of(none) != 0) return Trait::none_minus_one;
  if (none == Decoding::None::null) return Trait::none_null;
  return none == Decoding::None::raised ? Trait::none_raised : Trait::none_other;
}

}  // namespace

const std::vector<TraitFacts>& all_traits() {
  using enum Trait;
  using enum Standing;
  static const std::vector<TraitFacts> all{
      {one_match, Aspect::form, usual, "it finds one match"},
      {list, Aspect::form, usual, "it lists its matches"},
      {count, Aspect::form, usual, "it counts its matches"},
      {yes_or_no, Aspect::form, usual, "it says whether there is a match"},
      {first, Aspect::side, usual, "it finds the first match"},
      {last, Aspect::side, assumable, "it finds the last match"},
      {overlapping, Aspect::overlaps, usual, "matches may overlap"},
      {disjoint, Aspect::overlaps, assumable, "matches do not overlap"},
      {in_order, Aspect::order, usual, "matches come in order"},
      {any_order, Aspect::order, only_if_declared, "matches come in any order"},
      {from_0, Aspect::origin, usual, "offsets count from 0"},
      {from_1_or_0, Aspect::origin, assumable, "offsets count from 1"},
      {from_1, Aspect::origin, only_if_declared, "offsets count from 1"},
      {at_start, Aspect::edge, usual, "an offset is a match's start"},
      {at_end, Aspect::edge, only_if_declared, "an offset is a match's end"},
      {at_end_in_set, Aspect::edge, usual, "an offset is a match's end"},
      {span_end, Aspect::span, usual, "a span is a start and an end"},
      {span_length, Aspect::span, assumable, "a span is a start and a length"},
      {span_last, Aspect::span, assumable, "a span includes its end"},
      {exact, Aspect::equality, usual, "case matters"},
      {ascii_case, Aspect::equality, assumable, "it ignores ASCII case"},
      {unicode_case, Aspect::equality, assumable, "it ignores case"},
      {string, Aspect::pattern, usual, "the pattern is a string"},
      {set, Aspect::pattern, assumable, "the pattern is a set of characters"},
      {outside_set, Aspect::pattern, assumable, "it seeks a character that the pattern lacks"},
      {first_listed, Aspect::preference, usual, "the earlier pattern in the list wins"},
      {longest, Aspect::preference, assumable, "the longest pattern wins"},
      {first_to_end, Aspect::preference, assumable, "the match that ends first wins"},
      {members_from_0, Aspect::numbering, usual, "patterns are numbered from 0"},
      {members_from_1, Aspect::numbering, assumable, "patterns are numbered from 1"},
      {none_minus_one, Aspect::none, usual, "no match is -1"},
      {none_null, Aspect::none, usual, "no match is null"},
      {none_raised, Aspect::none, usual, "no match is an error"},
      {none_other, Aspect::none, usual, "no match has a sign of its own"},
      {plain_nothing, Aspect::nothing, usual, "no match is an empty list, 0 or false"},
      {sign_for_nothing, Aspect::nothing, assumable, "no match is -1, null or an error"},
      {empty_occurs, Aspect::empty, usual, "the empty pattern occurs everywhere"},
      {empty_refused, Aspect::empty, assumable, "it refuses the empty pattern"},
      {empty_excluded, Aspect::empty, only_if_declared, "the pattern is never empty"},
      {empty_gives_0, Aspect::empty_number, usual, "the empty pattern gives 0"},
      {empty_gives_other, Aspect::empty_number, usual, "the empty pattern does not give 0"},
      {bound_as_named, Aspect::bound, usual, "its bound is what its name says"},
      {bound_renamed, Aspect::bound, only_if_declared, "its bound is not what its name says"},
      {end_inclusive, Aspect::bound, assumable, "its range includes its end"},
      {result_counts, Aspect::result, usual, "it returns the number of matches"},
      {result_is_status, Aspect::result, assumable, "what it returns is only a status"},
      {says_written, Aspect::overflow, usual, "it returns how many matches it wrote"},
      {says_total, Aspect::overflow, usual, "it returns how many matches there are"},
      {says_error, Aspect::overflow, usual, "too small an output is an error"},
      {goes_on_if_false, Aspect::reply, usual, "a callback returns false to go on"},
      {goes_on_if_true, Aspect::reply, usual, "a callback returns true to go on"},
      {from_stream, Aspect::base, usual, "offsets count from the stream's start"},
      {from_chunk, Aspect::base, assumable, "offsets count from the chunk's start"},
      {only_new, Aspect::gathering, usual, "it reports each match once"},
      {all_so_far, Aspect::gathering, assumable, "each answer holds all the matches so far"},
  };
  return all;
}

const TraitFacts& facts_of(Trait trait) {
  return *std::find_if(all_traits().begin(), all_traits().end(),
                       [&](const TraitFacts& facts) { return facts.trait == trait; });
}

Trait form_of(Reports reports) {
  const Meaning meaning{.reports = reports};
  if (meaning.reports_one()) return Trait::one_match;
  if (meaning.counts()) return Trait::count;
  return reports == Reports::any ? Trait::yes_or_no : Trait::list;
}

Trait trait_of(Prefer prefer) {
  if (prefer == Prefer::first) return Trait::first_listed;
  return prefer == Prefer::longest ? Trait::longest : Trait::first_to_end;
}

Traits traits_of(const Meaning& meaning) {
  using enum Trait;
  const Reports reports = meaning.reports;
  const bool skips = reports == Reports::disjoint || reports == Reports::count_disjoint;
  Traits traits{form_of(reports), meaning.ignore_case == IgnoreCase::no      ? exact
                                  : meaning.ignore_case == IgnoreCase::ascii ? ascii_case
                                                                             : unicode_case};
  if (meaning.reports_one()) {
    traits.push_back(reports == Reports::first ? first : last);
  } else if (reports != Reports::any && !meaning.seeks_characters()) {
    traits.push_back(skips ? disjoint : overlapping);
  }
  if (meaning.patterns == Patterns::one) traits.push_back(string);
  if (meaning.patterns == Patterns::set) traits.push_back(set);
  if (meaning.patterns == Patterns::outside_set) traits.push_back(outside_set);
  if (meaning.patterns == Patterns::many && (skips || meaning.reports_one()))
    traits.push_back(trait_of(meaning.prefer));
  return traits;
}

Traits traits_of(const Decoding& decoding, const Meaning& meaning) {
  using enum Trait;
  const Trait form = form_of(meaning.reports);
  Traits traits;
  if (form != one_match && !decoding.delivered && !decoding.declines)
    traits.push_back(decoding.none == Decoding::None::plain ? plain_nothing : sign_for_nothing);
  if (form != one_match && form != list) return traits;
  const Trait of_end = meaning.patterns == Patterns::many ? at_end_in_set : at_end;
  const Trait of_1 = decoding.none == Decoding::None::zero ? from_1_or_0 : from_1;
  traits.push_back(decoding.from == 0 ? from_0 : of_1);
  traits.push_back(decoding.edge == Decoding::Edge::start ? at_start : of_end);
  if (meaning.streaming) traits.push_back(decoding.from_chunk ? from_chunk : from_stream);
  if (decoding.member != 0)
    traits.push_back(decoding.member_from == 0 ? members_from_0 : members_from_1);
  if (form == one_match && decoding.field == 0 && !decoding.delivered)
    traits.push_back(trait_of(decoding.none));
  return traits;
}

}  // namespace haycheck::functions
