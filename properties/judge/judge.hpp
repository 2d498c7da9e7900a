// The one judge that serves check, fuzz and replay.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/judge/finding.hpp"

namespace haycheck {

/// What a subject said about one case.
struct Answer {
  Offsets offsets;
  /// For subjects that only count. For yes or no, anything but 0 is yes.
  std::int64_t count = 0;
  /// The subject does not support this case.
  bool declined = false;
  /// Set when the call left a writable input changed.
  std::optional<StrayAccess> damage;
  /// Offsets past this many are dropped: by then the answer is wrong anyway.
  std::size_t limit = SIZE_MAX;
  /// For a pattern set: the member of each match, unless the subject does not say.
  std::vector<std::uint32_t> members;
  /// It named members by their text, which cannot tell equal ones apart.
  bool members_by_value = false;
  /// Set when the call raised an error, gave no answer of its usual form, or differed from the
  /// user's reference.
  std::optional<Failure> failure;
  /// The user's reference gave the same, so the oracle is not asked.
  bool agreed = false;

  void reset(const Case& input) {
    offsets.clear();
    members.clear();
    count = 0;
    declined = members_by_value = agreed = false;
    damage.reset();
    failure.reset();
    limit = (input.n() + 1) * std::max<std::size_t>(input.member_ends.size(), 1) + 1;
  }

  void report(Offset offset) {
    if (offsets.size() < limit) offsets.push_back(offset);
  }

  void report(Offset offset, std::uint32_t member) {
    if (offsets.size() < limit) members.push_back(member);
    report(offset);
  }
};

class Judge {
 public:
  /// Each case is judged by the Meaning that it implies.
  explicit Judge(Reports reports) : meaning_{.reports = reports}, implied_(true) {}
  explicit Judge(const Meaning& meaning) : meaning_(meaning) {}
  /// With `any_order`, a list of matches is sorted before it is judged.
  Judge(const Meaning& meaning, bool any_order) : meaning_(meaning), any_order_(any_order) {}

  std::optional<Failure> operator()(const Case& input, const Answer& answer);
  /// Every occurrence in the case judged last.
  [[nodiscard]] const Offsets& truth() const { return truth_; }

 private:
  std::optional<Failure> judge_as_given(const Case& input, const Answer& answer);
  /// The offsets that the subject should report, or count.
  const Offsets& expected(const Case& input);

  Meaning meaning_;
  bool implied_ = false;
  /// Left empty for a plain Meaning, whose offsets say it all.
  Matches matches_;
  Offsets truth_;
  Offsets selected_;
  bool any_order_ = false;
};

}  // namespace haycheck
