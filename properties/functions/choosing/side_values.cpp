#include "haycheck/properties/functions/choosing/side_values.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "haycheck/properties/functions/choosing/shapes.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"

namespace haycheck::functions {
namespace {

using Extras = std::vector<Extra>;

std::optional<Trait> span_of(Extra extra) {
  if (extra == Extra::end) return Trait::span_end;
  if (extra == Extra::length) return Trait::span_length;
  return extra == Extra::last ? std::optional(Trait::span_last) : std::nullopt;
}

/// The first of the senses with the fewest misfits.
Fit best_fit_among(const std::vector<Sense>& senses, const Transcript& transcript) {
  std::optional<Fit> best;
  for (const Sense& sense : senses) {
    Fit fit = fit_of(sense, transcript);
    if (!best || fit.misfits.size() < best->misfits.size()) best = std::move(fit);
  }
  return std::move(*best);
}

class SideValues {
 public:
  SideValues(const Declaration& declaration, Option& option)
      : declaration_(declaration),
        option_(option),
        transcript_(*option.transcript),
        calling_(transcript_.candidate.calling),
        main_(option.fit) {}

  void settle() {
    for (Slot& slot : slots()) {
      if (slot.in(option_.fit.sense.decoding) == Extra::unread) settle(slot);
    }
    option_.fit.sense.decoding.has_end = false;
    option_.fit = fit_of(option_.fit.sense, transcript_);
  }

 private:
  struct Sighting {
    const Observation* seen;
    Token token;
    Decoded main;
  };

  [[nodiscard]] const Decoding& decoding() const { return main_.sense.decoding; }
  [[nodiscard]] bool lists() const { return form_of(main_.sense.meaning.reports) == Trait::list; }

  /// The record of the answer's first match.
  [[nodiscard]] Value record_in(const RawAnswer& raw) const {
    const Value value = Channel{decoding().delivered, decoding().part}.of(raw);
    const Value record = decoding().delivered        ? first_value(value)
                         : lists() && is_list(value) ? first_value(inside(value))
                                                     : value;
    return is_list(record) ? record : Value();
  }

  [[nodiscard]] Value value_in(const Slot& slot, const Observation& seen) const {
    const RawAnswer& raw = *seen.answer;
    if (slot.place == Slot::Place::part)
      return Channel{.part = static_cast<std::uint8_t>(slot.number)}.of(raw);
    if (slot.place == Slot::Place::returned) return raw.returned();
    if (slot.place == Slot::Place::output) return first_value(raw.delivered());
    const Value record = record_in(raw);
    if (record.empty()) return {};
    return AnswerContext{raw, decoding(), calling_, main_.sense.meaning, seen.input}.field_of(
        record, slot.number);
  }

  [[nodiscard]] std::vector<Slot> slots() const {
    std::vector<Slot> all;
    for (std::size_t number = 1; number <= Decoding::most_values; ++number) {
      if (decoding().part != 0 && number != decoding().part)
        all.push_back({Slot::Place::part, number});
      if (decoding().field != 0 && number != decoding().field && number != decoding().member)
        all.push_back({Slot::Place::field, number});
    }
    all.push_back({decoding().delivered ? Slot::Place::returned : Slot::Place::output});
    return all;
  }

  /// On the calls whose matches are right. It also finds the slot's name.
  std::vector<Sighting> sightings_of(Slot& slot) const {
    std::vector<Sighting> all;
    if (slot.place == Slot::Place::output && calling_.has(Role::output))
      slot.name = declaration_.function.parameters[calling_.index_of(Role::output)].name;
    for (const Observation& seen : transcript_.observations) {
      if (!seen.gave_value() || seen.input.has_empty_pattern()) continue;
      const Value value = value_in(slot, seen);
      Decoded main = decode_and_judge(main_.sense, calling_, seen);
      if (value.empty() || value[0].type == Token::Type::none || !main.is_right) continue;
      all.push_back({&seen, value[0], std::move(main)});
      if (slot.number == 0) continue;
      const RawAnswer& raw = *seen.answer;
      slot.name = raw.field_name(slot.place == Slot::Place::part ? raw.returned() : record_in(raw),
                                 slot.number);
    }
    return all;
  }

  /// What its type could say.
  [[nodiscard]] Extras possible_for(const Slot& slot, Token::Type type) const {
    using enum Extra;
    if (type == Token::Type::string) return {text};
    if (type == Token::Type::boolean) return {found, status};
    if (type == Token::Type::open)
      return slot.place == Slot::Place::returned ? Extras{matches} : Extras{};
    if (type != Token::Type::integer && type != Token::Type::address) return {};
    const bool has_offset = main_.sense.meaning.reports_one() || slot.place == Slot::Place::field;
    if (!has_offset) return {count, start, found, status};
    if (decoding().edge != Decoding::Edge::start) return {start, length, end};
    return slot.place == Slot::Place::returned ? Extras{found, status, count, length, end}
                                               : Extras{end, length, last, count, found};
  }

  /// What its name, the comment or the flags say that it is.
  [[nodiscard]] Extras declared_for(const Slot& slot) const {
    using enum Extra;
    if (declaration_.is_lifted) return {};
    for (const vocabulary::ExtraRow& row : vocabulary::words().fields) {
      // The text of a whole answer may be the text that was searched.
      const bool is_apt = row.extras[0] != text || slot.place == Slot::Place::field;
      if (is_apt && says(words_of_name(slot.name), row.phrases)) return row.extras;
    }
    const bool follows_offset = slot.place == Slot::Place::field &&
                                slot.number == decoding().field + 1U &&
                                decoding().edge == Decoding::Edge::start;
    if (follows_offset && (decoding().has_end || declaration_.declares(Aspect::span)))
      return {end, length, last};
    const bool may_count = slot.place == Slot::Place::returned && lists();
    return may_count && declaration_.demands(Trait::result_counts) ? Extras{count} : Extras{};
  }

  /// A slip in a span or a count leaves it a function of the matches, which a statistic is not.
  [[nodiscard]] bool depends_on_matches_alone(const Slot& slot,
                                              const std::vector<Sighting>& sightings) const {
    const bool is_of_list = slot.place != Slot::Place::field && lists();
    std::map<std::pair<std::size_t, std::size_t>, std::set<std::int64_t>> by_matches;
    for (const auto& [seen, token, main] : sightings) {
      const Offsets truth = occurrences_in(*seen);
      const bool is_placed = !is_of_list && !truth.empty();
      const Offset start = main.answer.offsets.empty() && is_placed ? truth[0]
                           : is_placed                              ? main.answer.offsets[0]
                                                                    : 0;
      by_matches[is_placed ? std::pair(start, seen->input.m())
                           : std::pair(main.expected, std::size_t{0})]
          .insert(token.number);
    }
    return std::all_of(by_matches.begin(), by_matches.end(),
                       [](const auto& entry) { return entry.second.size() == 1; });
  }

  [[nodiscard]] Offsets occurrences_in(const Observation& seen) const {
    Offsets truth;
    find_occurrences(seen.as_meant(main_.sense.meaning), main_.sense.meaning, truth);
    return truth;
  }

  /// A constant is a status, and a value that varies where there is no match is a statistic.
  [[nodiscard]] static bool varies_with_matches_only(const std::vector<Sighting>& sightings) {
    std::set<std::int64_t> all;
    std::set<std::int64_t> without_match;
    for (const Sighting& sighting : sightings) {
      all.insert(sighting.token.number);
      if (sighting.main.expected == 0) without_match.insert(sighting.token.number);
    }
    return all.size() > 1 && without_match.size() <= 1;
  }

  [[nodiscard]] Fit best_fit_for(const Slot& slot, const Extras& extras) const {
    std::vector<Sense> senses;
    for (const Extra extra : extras) slot.in(senses.emplace_back(main_.sense).decoding) = extra;
    return best_fit_among(senses, transcript_);
  }

  void settle(Slot& slot) {
    const std::vector<Sighting> sightings = sightings_of(slot);
    if (sightings.empty()) return;
    const Token::Type type = sightings[0].token.type;
    Extras extras = possible_for(slot, type);
    Extras declared = declared_for(slot);
    Extra& settled = slot.in(option_.fit.sense.decoding);
    settled = Extra::ignored;
    if (declared == Extras{Extra::ignored} || type == Token::Type::other) return;
    std::erase_if(declared, [&](Extra extra) {
      return (type == Token::Type::string) != (extra == Extra::text) ||
             (extra == Extra::found && !is_among(extra, extras)) || extras.empty() ||
             (type == Token::Type::boolean && extra != Extra::found);
    });
    if (!declared.empty()) extras = declared;
    if (extras.size() > 1)
      std::erase_if(extras, [&](Extra extra) {
        return span_of(extra) && !declaration_.allows(*span_of(extra));
      });
    if (!extras.empty()) {
      Fit fit = best_fit_for(slot, extras);
      const bool is_right = fit.misfits == main_.misfits;
      if (!is_right && !fit.is_near()) fit = best_fit_for(slot, {extras[0]});
      const bool has_slipped = type != Token::Type::string && varies_with_matches_only(sightings) &&
                               (fit.is_near() || depends_on_matches_alone(slot, sightings));
      if (is_right || has_slipped || !declared.empty()) settled = slot.in(fit.sense.decoding);
    }
    note_assumption(slot, settled, type, declared);
  }

  void note_assumption(const Slot& slot, Extra settled, Token::Type type, const Extras& declared) {
    const bool is_status =
        slot.place == Slot::Place::returned && declaration_.declares(Aspect::result);
    const bool is_named_so = !declared.empty() && (declared[0] == settled || decoding().has_end);
    if (span_of(settled) && !is_named_so && declaration_.must_assume(*span_of(settled)))
      option_.assumed.push_back(*span_of(settled));
    // A count that is only ever 0 or 1 may be a count that forgets to add.
    const bool may_be_count =
        lists() && slot.place != Slot::Place::field && type == Token::Type::integer;
    if (may_be_count && (settled == Extra::found || settled == Extra::status) && !is_named_so &&
        !is_status)
      option_.assumed.push_back(Trait::result_is_status);
    if (settled == Extra::ignored && !is_status && !declaration_.has_statistics)
      option_.ignored.push_back(slot);
  }

  const Declaration& declaration_;
  Option& option_;
  const Transcript& transcript_;
  const Calling& calling_;
  const Fit main_;
};

void settle_overflow(const Declaration& declaration, Option& option) {
  const Calling& calling = option.transcript->candidate.calling;
  if (!calling.is_capped() || option.fit.sense.decoding.full != Decoding::Full::unread) return;
  std::vector<Sense> senses;
  const auto add = [&](Decoding::Full full) {
    senses.emplace_back(option.fit.sense).decoding.full = full;
  };
  const bool has_choice = calling.has(Role::capacity);
  if (!has_choice || declaration.allows(Trait::says_written)) add(Decoding::Full::written);
  if (has_choice && declaration.allows(Trait::says_total)) add(Decoding::Full::total);
  if (has_choice) add(Decoding::Full::error);
  option.fit = best_fit_among(senses, *option.transcript);
}

}  // namespace

void settle_side_values(const Declaration& declaration, Option& option) {
  SideValues(declaration, option).settle();
  settle_overflow(declaration, option);
}

}  // namespace haycheck::functions
