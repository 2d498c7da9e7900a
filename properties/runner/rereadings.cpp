#include "haycheck/properties/runner/rereadings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/runner/short_search.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

constexpr std::string_view any_order_flag = "--any-order";

Subject in_any_order(Subject subject) {
  subject.contract.any_order = true;
  return subject;
}

bool is_only_out_of_order(const Finding& finding, const Subject& subject, Limits limits) {
  const Kind kind = finding.failure.kind;
  const bool is_set = subject.contract.interface.patterns == Patterns::many;
  if (kind != (is_set ? Kind::missed_match : Kind::wrong_count)) return false;
  return !Investigator(in_any_order(subject), limits).replay(finding).failure;
}

std::vector<Subject::Rereading> rereadings_for(const std::vector<Discovery>& found,
                                               const Subject& subject, Limits limits) {
  std::vector<Subject::Rereading> all = subject.rereadings;
  const auto is_disorder = [&](const Discovery& discovery) {
    return is_only_out_of_order(discovery.finding, subject, limits);
  };
  if (subject.contract.interface.reports_list() && !subject.contract.any_order &&
      std::none_of(all.begin(), all.end(),
                   [](const auto& each) { return each.flags == any_order_flag; }) &&
      std::any_of(found.begin(), found.end(), is_disorder)) {
    all.push_back({"its matches come in any order", std::string(any_order_flag), in_any_order});
  }
  return all;
}

std::optional<std::string> tried_hint(const Subject::Rereading& rereading, const Finding& finding,
                                      const Subject& subject,
                                      const std::vector<std::string>& enough,
                                      CheckOptions options) {
  const Subject reread = rereading.applied_to(subject);
  reread.contract.validate();
  CheckResult result = search_for_hint(reread, finding, options);
  if (found_nothing(result))
    return fmt::format("if it is meant that {}, pass {}", rereading.convention, rereading.flags);
  if (result.discoveries.empty()) return std::nullopt;
  Finding& other = result.discoveries[0].finding;
  other.seed = finding.seed;
  // From here on it only matters whether anything fails.
  options.shrink_seconds = 0;
  for (const Corner& corner : corners_to_try(other, reread, options.limits)) {
    if (std::count(enough.begin(), enough.end(), corner.flag) > 0) continue;
    const auto narrower = outside(corner, reread);
    if (!narrower || !found_nothing(search_for_hint(*narrower, other, options))) continue;
    return fmt::format("if it is meant that {}, and {}, pass {} {}", rereading.convention,
                       condition_of({corner}), rereading.flags, corner.flag);
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> rereading_hints(const std::vector<Discovery>& found,
                                         const Subject& subject,
                                         const std::vector<std::string>& enough,
                                         const CheckOptions& options) {
  const Finding& first = found[0].finding;
  const Kind kind = first.failure.kind;
  std::vector<std::string> hints;
  // No convention excuses these, and they are slow to meet again.
  if (kind == Kind::hang || kind == Kind::flaky || is_growth(kind)) return hints;
  for (const Subject::Rereading& rereading : rereadings_for(found, subject, options.limits)) {
    if (interrupted()) break;
    try {
      if (auto hint = tried_hint(rereading, first, subject, enough, options))
        hints.push_back(std::move(*hint));
    } catch (const Error&) {
      // A subject that cannot be run in that way is not meant so, and its finding stands.
      continue;
    }
  }
  return hints;
}

}  // namespace haycheck
