// Runs a catalogue fault through whichever of check and report can catch it.
#pragma once

#include "haycheck/bench/complexity/foreign_profile.hpp"
#include "haycheck/properties/faults/catalogue.hpp"
#include "haycheck/properties/runner/check.hpp"

namespace haycheck::bench {

/// A finding of `report` comes as a discovery too, after as many cases as there were points.
inline CheckResult catch_fault(const faults::Fault& fault, const Subject& subject,
                               CheckOptions options) {
  options.schedule.huge = fault.needs_huge();
  if (!fault.is_slow()) return check(subject, options);
  const Stopwatch watch;
  const Profile profile = profile_foreign(
      subject, {.seed = options.schedule.seed, .expected = Growth::n, .sweep = false});
  CheckResult result{subject.name, subject.contract};
  for (const Finding& finding : profile.findings) {
    result.discoveries.push_back({.finding = finding,
                                  .after_cases = profile.points.size(),
                                  .after_seconds = watch.seconds(),
                                  .shrunk_seconds = watch.seconds()});
  }
  return result;
}

}  // namespace haycheck::bench
