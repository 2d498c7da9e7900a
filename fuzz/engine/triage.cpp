#include "haycheck/fuzz/engine/triage.hpp"

#include <fmt/format.h>

#include "haycheck/fuzz/engine/encoding.hpp"
#include "haycheck/properties/runner/investigator.hpp"
#include "haycheck/properties/storage/finding_file.hpp"

namespace haycheck::fuzz {
namespace {

std::optional<Finding> investigate(const Subject& subject, const Calls& calls, Limits limits,
                                   double shrink_seconds) {
  const auto admitted = [&](const Case& input) { return subject.contract.admits(input); };
  if (!admitted(calls.back())) return std::nullopt;
  Calls history(calls.begin(), calls.end() - 1);
  std::erase_if(history, [&](const Case& input) { return !admitted(input); });
  Calls attempt = history;
  attempt.push_back(calls.back());
  Investigator investigator(subject, limits, shrink_seconds);
  const Outcome outcome = investigator.fresh(attempt, limits);
  if (!outcome.failure) return std::nullopt;
  const Case& culprit = attempt[std::min<std::size_t>(outcome.reached, history.size())];
  const auto earlier = [&](std::size_t /*count*/) { return history; };
  if (outcome.failure->kind == Kind::hang)
    return investigator.explain_hang(culprit, *outcome.failure, earlier);
  return investigator.explain(culprit, *outcome.failure, earlier);
}

}  // namespace

Case case_of(std::string_view bytes, const Target& target, const Mutator& mutator) {
  if (target.raw) return {.text = std::string(bytes), .text_at = {Placement::Guard::after, 0}};
  Case input = decode(bytes);
  mutator.fit(input);
  return input;
}

Path earlier_input_path(const Path& artifacts, std::string_view failing_bytes) {
  return artifacts / "earlier" / fmt::format("{:016x}", stable_hash(failing_bytes));
}

void triage(const Target& target, const Path& artifacts, const Path& findings, Limits limits,
            double shrink_seconds) {
  const Mutator mutator(target.domain);
  for (const Path& artifact : files_in(artifacts)) {
    const std::string bytes = read_file(artifact, max_case_bytes);
    const Path earlier = earlier_input_path(artifacts, bytes);
    Calls calls{case_of(bytes, target, mutator)};
    if (std::filesystem::exists(earlier)) {
      calls.insert(calls.begin(), case_of(read_file(earlier, max_case_bytes), target, mutator));
    }
    std::optional<Finding> finding;
    for (auto subject = target.subjects.begin(); !finding && subject != target.subjects.end();
         ++subject) {
      finding = investigate(*subject, calls, limits, shrink_seconds);
    }
    const bool repeats = finding.has_value();
    // A timeout or a memory limit that does not repeat was the machine's doing. A crash was not.
    if (!repeats && artifact.filename().string().starts_with("crash-")) {
      finding = {target.subjects.front().name,
                 {Kind::flaky, "it stopped the fuzzer, but fresh workers do not repeat that"},
                 calls.back()};
      target.subjects.front().sign(*finding);
    }
    if (finding) {
      finding->origin = "fuzz";
      save_finding(*finding, findings);
    }
    if (repeats) {
      std::filesystem::rename(
          artifact, artifacts / fmt::format("known-{}-{:016x}", name_of(finding->failure.kind),
                                            stable_hash(finding->subject)));
    } else {
      std::filesystem::remove(artifact);
      std::filesystem::remove(earlier);
    }
  }
}

}  // namespace haycheck::fuzz
