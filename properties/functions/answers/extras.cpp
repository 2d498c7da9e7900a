#include "haycheck/properties/functions/answers/extras.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haycheck::functions {
namespace {

bool is_judged(Extra extra) { return extra != Extra::unread && extra != Extra::ignored; }

std::string_view noun_for(Extra extra) {
  switch (extra) {
    case Extra::found:
    case Extra::status:
      return "word on whether there is a match";
    case Extra::count:
      return "count";
    case Extra::start:
      return "start";
    case Extra::end:
    case Extra::last:
      return "end";
    case Extra::length:
      return "length";
    default:
      return "copy of the match";
  }
}

class ExtraJudge : AnswerContext {
 public:
  ExtraJudge(const AnswerContext& context, const Answer& answer)
      : AnswerContext(context), answer_(answer) {}

  std::optional<Failure> run(const std::vector<Value>& records) && {
    const Value whole = raw.returned();
    for (std::size_t i = 0; i < Decoding::most_values; ++i) {
      if (is_judged(decoding.parts[i]))
        check(decoding.parts[i], is_list(whole) ? nth_value(inside(whole), i + 1) : Value(), 0);
      if (!is_judged(decoding.fields[i])) continue;
      for (std::size_t k = 0; k < records.size(); ++k)
        check(decoding.fields[i], field_of(records[k], i + 1), k);
      // The record of one match still says "not found" when there is none.
      if (records.empty() && meaning.reports_one() && decoding.part == 0 && whole.size() > 2)
        check(decoding.fields[i], field_of(whole, i + 1), 0);
    }
    if (is_judged(decoding.returned)) check(decoding.returned, whole, 0);
    if (is_judged(decoding.output) && has_match())
      check(decoding.output, first_value(raw.delivered()), 0);
    return std::move(failure_);
  }

 private:
  [[nodiscard]] bool has_match() const { return !answer_.offsets.empty() || answer_.count != 0; }

  const Matches& all_matches() {
    if (!matches_) matches_ = matches_of(input, meaning);
    return *matches_;
  }

  std::int64_t number_of_matches() {
    if (meaning.counts()) return answer_.count;
    const bool is_listed = meaning.reports == Reports::all || meaning.reports == Reports::disjoint;
    return static_cast<std::int64_t>(is_listed || decoding.delivered ? answer_.offsets.size()
                                                                     : all_matches().size());
  }

  /// The matches that offset number `index` may stand for. Only a set can have several.
  Matches matches_at(std::size_t index) {
    if (answer_.offsets.empty())
      return has_match() ? reported(all_matches(), {.reports = Reports::first}) : Matches();
    const Offset start = answer_.offsets[index];
    if (meaning.patterns == Patterns::one && meaning.ignore_case != IgnoreCase::unicode)
      return {{start, start + input.m()}};
    const auto is_before = [&](const Match& match) { return match.start < start; };
    Matches found;
    for (auto match = std::partition_point(all_matches().begin(), all_matches().end(), is_before);
         match != all_matches().end() && match->start == start; ++match) {
      if (answer_.members.empty() || answer_.members[index] == match->member)
        found.push_back(*match);
    }
    return found;
  }

  bool describes(Extra extra, const Token& token, const Match& match) const {
    const auto start = static_cast<std::int64_t>(match.start);
    const auto end = static_cast<std::int64_t>(match.end);
    if (extra == Extra::text) {
      const auto found = std::string_view(input.text)
                             .substr(std::min<std::size_t>((match.start - input.gap) * input.width,
                                                           input.text.size()),
                                     (match.end - match.start) * input.width);
      return token.type == Token::Type::string &&
             (string_of(token) == found || string_of(token) == input.members()[match.member]);
    }
    const std::int64_t wanted = extra == Extra::length  ? end - start
                                : extra == Extra::start ? start + decoding.from
                                : extra == Extra::end   ? end + decoding.from
                                                        : end - 1 + decoding.from;
    return (extra == Extra::length ? number_of(token) : offset_of(token)) == wanted;
  }

  bool holds(Extra extra, Value value, std::size_t index) {
    if (value.empty()) return false;
    const Token& token = value[0];
    const bool is_number = token.type == Token::Type::integer || token.type == Token::Type::boolean;
    switch (extra) {
      case Extra::found:
        return is_number && token.number == (has_match() ? 1 : 0);
      case Extra::status:
        return is_number && (token.number == 0) == has_match();
      case Extra::count:
        return token.type == Token::Type::integer &&
               (token.number == number_of_matches() || (token.number == -1 && !has_match()));
      case Extra::matches:
        return is_list(value) && same_value(raw, inside(value), raw, raw.delivered());
      default:
        break;
    }
    const Matches matches = matches_at(index);
    // With no match there is no span, but a start must not pass for one.
    if (!has_match()) return extra != Extra::start || number_of(token).value_or(-1) < decoding.from;
    return std::any_of(matches.begin(), matches.end(),
                       [&](const Match& match) { return describes(extra, token, match); });
  }

  void check(Extra extra, Value value, std::size_t index) {
    if (failure_ || holds(extra, value, index)) return;
    const bool has_offset = index < answer_.offsets.size();
    failure_ = {
        .kind = extra == Extra::count ? Kind::wrong_count : Kind::false_match,
        .detail = fmt::format("got {}, in which the {} is wrong", raw.shown(), noun_for(extra)),
        .offset = has_offset ? std::optional(answer_.offsets[index]) : std::nullopt};
  }

  const Answer& answer_;
  std::optional<Matches> matches_;
  std::optional<Failure> failure_;
};

}  // namespace

void check_extras(const AnswerContext& context, const std::vector<Value>& records, Answer& answer) {
  std::optional<Failure> failure = ExtraJudge(context, answer).run(records);
  // Wrong matches say more than what comes with them.
  if (failure && !Judge(context.meaning)(context.input, answer))
    answer.failure = std::move(failure);
}

}  // namespace haycheck::functions
