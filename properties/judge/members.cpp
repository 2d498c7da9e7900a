#include "haycheck/properties/judge/members.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

namespace haycheck {
namespace {

/// A start, and as much of the member as the subject can tell.
using Sighting = std::pair<Offset, std::uint32_t>;

class MemberJudge {
 public:
  MemberJudge(const Case& input, const Matches& all, const Answer& answer)
      : all_(all), names_members_(answer.members.size() == answer.offsets.size()) {
    std::map<std::string_view, std::uint32_t> firsts;
    for (const std::string_view member : input.members()) {
      const auto index = static_cast<std::uint32_t>(names_.size());
      const bool by_value = answer.members_by_value;
      names_.push_back(by_value ? firsts.try_emplace(member, index).first->second : index);
    }
    for (std::size_t i = 0; i < answer.offsets.size(); ++i)
      actual_.emplace_back(answer.offsets[i], names_members_ ? answer.members[i] : 0);
  }

  [[nodiscard]] std::optional<Failure> false_match() const {
    for (const Sighting& sighting : actual_) {
      if (!is_true(sighting, [](const Match& /*match*/) { return true; }))
        return Failure{Kind::false_match, fmt::format("got {}, which is no match", text(sighting)),
                       sighting.first};
    }
    return std::nullopt;
  }

  /// Matches that the subject cannot tell apart may come once, or once for each.
  [[nodiscard]] std::optional<Failure> in_any_order() {
    std::vector<Sighting> wanted;
    wanted.reserve(all_.size());
    for (const Match& match : all_) wanted.push_back(sighting_of(match));
    std::sort(wanted.begin(), wanted.end());
    std::sort(actual_.begin(), actual_.end());
    if (wanted == actual_) return std::nullopt;
    for (auto next = wanted.begin(); next != wanted.end();) {
      const auto past = std::upper_bound(next, wanted.end(), *next);
      const auto [first, last] = std::equal_range(actual_.begin(), actual_.end(), *next);
      if (first == last)
        return Failure{Kind::missed_match, text(*next) + " was not reported", next->first};
      if (last - first > past - next) {
        return Failure{Kind::wrong_count,
                       fmt::format("{} was reported {} times", text(*next), last - first),
                       next->first};
      }
      next = past;
    }
    return std::nullopt;
  }

  [[nodiscard]] std::optional<Failure> in_order(const Matches& wanted, Prefer prefer) const {
    for (std::size_t i = 0; i < wanted.size(); ++i) {
      const Offset from = i == 0 ? 0 : wanted[i - 1].end;
      const auto ties = [&](const Match& match) {
        if (prefer == Prefer::first) return match == wanted[i];
        return match.end == wanted[i].end &&
               (prefer == Prefer::longest ? match.start == wanted[i].start : match.start >= from);
      };
      if (i < actual_.size() && is_true(actual_[i], ties)) continue;
      return Failure{
          Kind::missed_match,
          fmt::format("expected {}, got {}", text({wanted[i].start, wanted[i].member}, true),
                      i < actual_.size() ? text(actual_[i])
                      : i == 0           ? "none"
                                         : "no more"),
          wanted[i].start};
    }
    if (actual_.size() == wanted.size()) return std::nullopt;
    const Sighting& extra = actual_[wanted.size()];
    return Failure{Kind::wrong_count, fmt::format("expected no more, got {}", text(extra)),
                   extra.first};
  }

 private:
  [[nodiscard]] Sighting sighting_of(const Match& match) const {
    return {match.start, names_members_ ? names_[match.member] : 0};
  }

  template <class Condition>
  [[nodiscard]] bool is_true(const Sighting& sighting, const Condition& condition) const {
    const auto before = [&](const Match& match) {
      return Sighting(match.start, match.member) < sighting;
    };
    for (auto match = std::partition_point(all_.begin(), all_.end(), before);
         match != all_.end() && match->start == sighting.first; ++match) {
      if (sighting_of(*match) == sighting && condition(*match)) return true;
    }
    return false;
  }

  [[nodiscard]] std::string text(const Sighting& sighting, bool is_known = false) const {
    const auto start = static_cast<std::int64_t>(sighting.first);
    if (!names_members_ && !is_known) return fmt::format("a match at {}", start);
    if (sighting.second >= names_.size()) return fmt::format("an unknown pattern at {}", start);
    return fmt::format("pattern {} at {}", sighting.second, start);
  }

  const Matches& all_;
  bool names_members_;
  /// For each member, the index under which the subject reports it.
  std::vector<std::uint32_t> names_;
  std::vector<Sighting> actual_;
};

}  // namespace

std::optional<Failure> judge_members(const Case& input, const Meaning& meaning, const Matches& all,
                                     const Answer& answer) {
  MemberJudge judge(input, all, answer);
  if (auto failure = judge.false_match()) return failure;
  if (meaning.reports == Reports::all) return judge.in_any_order();
  return judge.in_order(reported(all, meaning), meaning.prefer);
}

}  // namespace haycheck
