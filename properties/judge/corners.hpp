// The corners of a contract in which a finding lies, each with the flag that would exclude it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/judge/finding.hpp"

namespace haycheck {

struct Corner {
  /// "patterns longer than the text".
  std::string name;
  /// "--pattern-fits".
  std::string flag;
  /// What the flag does to a contract.
  std::function<void(Contract&)> narrow;
  /// The flag allows a stray access so far, and other cases may reach further.
  bool may_grow = false;
  /// The finding's case, moved just out of the corner. If that fails too, the corner is not the
  /// cause.
  std::optional<Case> nudged{};
  /// The finding's case, moved to another part of the corner. If that passes, the corner is wider
  /// than the cause, and leaving it out would only hide a bug.
  std::optional<Case> sibling{};
  /// The flag changes how a case is run, so it is no cause unless the finding then passes.
  bool must_cure = false;
};

/// Whether excluding a corner helps is not known until it has been tried.
std::vector<Corner> corners_of(const Finding& finding, const Contract& contract);
std::string flags_of(const std::vector<Corner>& corners);
/// "A and B are outside its contract".
std::string condition_of(const std::vector<Corner>& corners);
/// "if A and B are outside its contract, pass --a --b".
std::string hint_for(const std::vector<Corner>& corners);
/// What can be said of a finding without trying anything.
std::vector<std::string> advice_for(const Finding& finding);

}  // namespace haycheck
