#include "haycheck/properties/judge/judge.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "haycheck/properties/judge/members.hpp"

namespace haycheck {
namespace {

/// A few offsets around the first place where two lists part. Signed, so that a pointer just before
/// the text reads as -1.
std::string excerpt(const Offsets& offsets, std::size_t around) {
  if (offsets.empty()) return "none";
  const std::size_t begin =
      offsets.size() <= 8 ? 0 : std::min(around, offsets.size()) - std::min<std::size_t>(around, 2);
  const std::size_t end = std::min(offsets.size(), begin + 8);
  std::string text = begin > 0 ? ".." : "";
  for (std::size_t i = begin; i < end; ++i) {
    text += fmt::format("{}{}", text.empty() ? "" : " ", static_cast<std::int64_t>(offsets[i]));
  }
  return end < offsets.size() ? text + " .." : text;
}

std::optional<Offset> first_missing(const Offsets& wanted, const Offsets& sorted) {
  for (const Offset offset : wanted) {
    if (!std::binary_search(sorted.begin(), sorted.end(), offset)) return offset;
  }
  return std::nullopt;
}

std::string_view why_false(const Case& input, const Meaning& meaning, Offset phantom) {
  const Offset size = input.gap + input.n();
  const std::size_t least = meaning.patterns == Patterns::one ? input.m() : 0;
  if (phantom > size || (meaning.ignore_case != IgnoreCase::unicode && phantom + least > size))
    return ", which reaches outside the text";
  if (!input.start && !input.end) return "";
  Meaning unbounded = meaning;
  unbounded.range = Range::whole;
  Offsets anywhere;
  find_occurrences({.pattern = input.pattern, .text = input.text, .width = input.width}, unbounded,
                   anywhere);
  return std::binary_search(anywhere.begin(), anywhere.end(), phantom)
             ? ", which is not within the range"
             : "";
}

Failure classify(const Case& input, const Meaning& meaning, const Offsets& truth,
                 const Offsets& expected, const Offsets& actual) {
  const auto parting =
      std::mismatch(expected.begin(), expected.end(), actual.begin(), actual.end());
  const auto around = static_cast<std::size_t>(parting.first - expected.begin());
  std::string detail =
      fmt::format("expected {}, got {}", excerpt(expected, around), excerpt(actual, around));
  if (const auto phantom = first_missing(actual, truth))
    return {Kind::false_match, detail.append(why_false(input, meaning, *phantom)), phantom};
  Offsets sorted = actual;
  std::sort(sorted.begin(), sorted.end());
  if (const auto missed = first_missing(expected, sorted))
    return {Kind::missed_match, detail, missed};
  return {Kind::wrong_count,
          detail + (sorted == expected ? " (out of order)" : " (repeated or overlapping)")};
}

/// Languages differ on such a range, so only what is no occurrence anywhere is wrong.
std::optional<Failure> judge_wild(const Offsets& truth, const Offsets& actual) {
  const auto phantom = first_missing(actual, truth);
  if (!phantom) return std::nullopt;
  return Failure{Kind::false_match,
                 fmt::format("got {}, which is no occurrence", static_cast<std::int64_t>(*phantom)),
                 phantom};
}

std::optional<Failure> judge_yes_or_no(const Offsets& truth, const Answer& answer) {
  const bool says_yes = answer.count != 0 || !answer.offsets.empty();
  if (says_yes != truth.empty()) return std::nullopt;
  if (says_yes) return Failure{Kind::false_match, "expected no, got yes"};
  return Failure{Kind::missed_match, "expected yes, got no", truth[0]};
}

Answer sorted_by_offset(Answer answer) {
  if (answer.members.size() != answer.offsets.size()) {
    std::sort(answer.offsets.begin(), answer.offsets.end());
    return answer;
  }
  std::vector<std::pair<Offset, std::uint32_t>> matches;
  for (std::size_t i = 0; i < answer.offsets.size(); ++i)
    matches.emplace_back(answer.offsets[i], answer.members[i]);
  std::sort(matches.begin(), matches.end());
  for (std::size_t i = 0; i < matches.size(); ++i)
    std::tie(answer.offsets[i], answer.members[i]) = matches[i];
  return answer;
}

}  // namespace

const Offsets& Judge::expected(const Case& input) {
  const Reports reports = meaning_.reports;
  if (reports == Reports::all || reports == Reports::count || truth_.empty()) return truth_;
  if (meaning_.reports_one()) {
    selected_.assign(1, reports == Reports::last ? truth_.back() : truth_.front());
    return selected_;
  }
  if (meaning_.is_plain()) {
    matches_.clear();
    for (const Offset offset : truth_) matches_.push_back({offset, offset + input.m()});
  }
  selected_.clear();
  for (const Match& match : reported(matches_, meaning_)) selected_.push_back(match.start);
  return selected_;
}

std::optional<Failure> Judge::operator()(const Case& input, const Answer& answer) {
  if (any_order_ && !std::is_sorted(answer.offsets.begin(), answer.offsets.end()))
    return judge_as_given(input, sorted_by_offset(answer));
  return judge_as_given(input, answer);
}

std::optional<Failure> Judge::judge_as_given(const Case& input, const Answer& answer) {
  if (implied_) {
    const Reports reports = meaning_.reports;
    meaning_ = Meaning::implied_by(input);
    meaning_.reports = reports;
  }
  if (meaning_.is_plain()) {
    find_occurrences(input, meaning_, truth_);
  } else {
    matches_ = matches_of(input, meaning_);
    truth_.clear();
    for (const Match& match : matches_) truth_.push_back(match.start);
  }
  if (answer.damage) return failure_of(*answer.damage);
  const bool by_reference =
      answer.agreed || (answer.failure && answer.failure->kind == Kind::differs);
  if (input.has_wild_range() && !by_reference) return judge_wild(truth_, answer.offsets);
  if (answer.failure || answer.agreed || answer.declined) return answer.failure;
  if (meaning_.reports == Reports::any) return judge_yes_or_no(truth_, answer);
  if (meaning_.patterns == Patterns::many && !meaning_.counts())
    return judge_members(input, meaning_, matches_, answer);
  const Offsets& wanted = expected(input);
  if (meaning_.counts()) {
    if (answer.count == static_cast<std::int64_t>(wanted.size())) return std::nullopt;
    return Failure{Kind::wrong_count,
                   fmt::format("expected a count of {}, got {}", wanted.size(), answer.count)};
  }
  if (answer.offsets == wanted) return std::nullopt;
  return classify(input, meaning_, truth_, wanted, answer.offsets);
}

}  // namespace haycheck
