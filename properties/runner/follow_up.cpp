#include "haycheck/properties/runner/follow_up.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/runner/rereadings.hpp"
#include "haycheck/properties/runner/search_below.hpp"
#include "haycheck/properties/runner/short_search.hpp"

namespace haycheck {
namespace {

class HintTrial {
 public:
  HintTrial(Discovery first, const CheckOptions& options) : options_(options) {
    found_.push_back(std::move(first));
  }

  std::vector<Discovery> run(const Subject& subject) && {
    std::vector<std::string> enough;
    for (const Path& path : explore(subject, {})) enough.push_back(flags_of(path));
    // A convention explains the failures, where a corner only avoids them, so it comes first.
    const auto conventions = rereading_hints(found_, subject, enough, options_);
    for (Discovery& discovery : found_) {
      std::vector<std::string>& hints = discovery.finding.hints;
      const auto advice = static_cast<std::ptrdiff_t>(advice_for(discovery.finding).size());
      hints.insert(hints.begin() + advice, conventions.begin(), conventions.end());
    }
    return std::move(found_);
  }

 private:
  using Path = std::vector<Corner>;

  struct Attempt {
    Corner corner;
    Subject subject;
    std::optional<Discovery> discovery{};
    bool clean = false;
  };

  /// Tries the corners of the newest finding, which `subject` shows once the corners of `path` are
  /// excluded. Returns the longer paths that exclude everything.
  std::vector<Path> explore(const Subject& subject, const Path& path) {
    constexpr std::size_t most_findings = 4;
    const std::size_t index = found_.size() - 1;
    std::vector<Path> clean;
    std::optional<Attempt> lead;
    for (const Corner& corner : corners_to_try(found_.back().finding, subject, options_.limits)) {
      if (!clean.empty() && clean.back().back().name == corner.name) continue;
      Attempt attempt = try_corner(subject, corner);
      if (attempt.discovery && is_smaller_case(attempt.discovery->finding)) {
        take_smaller_case(found_.back(), std::move(attempt.discovery->finding));
        search_below(found_.back(), subject, options_);
        return explore(subject, path);
      }
      if (attempt.clean) clean.emplace_back(path).push_back(attempt.corner);
      // Allowing a stray access shows what comes of it, which says more than another length does.
      if (attempt.discovery && (!lead || corner.may_grow) && !is_known(attempt.discovery->finding))
        lead = std::move(attempt);
    }
    // If one corner holds every failure, what shows outside another is this finding again.
    if (clean.empty() && lead && found_.size() < most_findings) {
      Path longer = path;
      longer.push_back(lead->corner);
      add_hidden_finding(*lead, longer);
      clean = explore(lead->subject, longer);
    }
    Finding& finding = found_[index].finding;
    finding.hints = advice_for(finding);
    for (const Path& excluded : clean) finding.hints.push_back(hint_for(excluded));
    if (!clean.empty()) add_aligned_read_hint(subject, finding, path);
    return clean;
  }

  /// A stray access may reach further on other cases, so its flag grows until it is enough.
  [[nodiscard]] Attempt try_corner(const Subject& subject, Corner corner,
                                   int tries_left = 4) const {
    const std::optional<Subject> narrower = outside(corner, subject);
    Attempt attempt{std::move(corner), narrower.value_or(subject)};
    if (!narrower) return attempt;
    CheckResult result = search_for_hint(attempt.subject, found_.back().finding, options_);
    attempt.clean = found_nothing(result);
    if (result.discoveries.empty()) return attempt;
    const Finding& next = result.discoveries[0].finding;
    if (next.failure.access && found_.back().finding.failure.access) {
      for (const Corner& further : corners_of(next, attempt.subject.contract)) {
        if (further.name != attempt.corner.name || !further.may_grow) continue;
        return tries_left == 0 ? attempt : try_corner(subject, further, tries_left - 1);
      }
    }
    attempt.discovery = std::move(result.discoveries[0]);
    return attempt;
  }

  [[nodiscard]] bool is_smaller_case(const Finding& other) const {
    const Finding& finding = found_.back().finding;
    return other.failure.kind == finding.failure.kind && size_of(other) < size_of(finding) &&
           other.input.m() < finding.input.m() && finding.origin != "saved";
  }

  /// The same line of code failing in the same way is the same bug, and so, most likely, is a kind
  /// that comes back after another, or after a case whose corners may be left over from shrinking.
  [[nodiscard]] bool is_known(const Finding& other) const {
    return std::any_of(found_.begin(), found_.end(), [&](const Discovery& discovery) {
      const Failure& failure = discovery.finding.failure;
      const bool same_place =
          failure.code_address == other.failure.code_address &&
          failure.check == other.failure.check &&
          (!failure.code_address.empty() || !failure.check.empty() || failure.access);
      return failure.kind == other.failure.kind &&
             (same_place || discovery.finding.input == other.input || !discovery.finding.minimal ||
              found_.back().finding.failure.kind != failure.kind);
    });
  }

  void add_hidden_finding(const Attempt& lead, const Path& path) {
    Discovery hidden = *lead.discovery;
    hidden.finding.seed = found_[0].finding.seed;
    hidden.behind_flags = flags_of(path);
    hidden.narrowed = lead.subject.contract;
    search_below(hidden, lead.subject, options_);
    found_.push_back(std::move(hidden));
  }

  /// A load that stays within an aligned block cannot fault, and only the sanitizer objects to it.
  void add_aligned_read_hint(const Subject& subject, Finding& finding, const Path& path) const {
    const auto& access = finding.failure.access;
    if (!subject.rebuilt_with || !access || access->write || access->distance >= 64) return;
    Subject lenient = subject.rebuilt_with("-fno-sanitize=address");
    lenient.contract = subject.contract;
    if (!found_nothing(search_for_hint(lenient, finding, options_))) return;
    finding.hints.push_back(fmt::format("if it reads whole aligned blocks on purpose, pass {}{}{}",
                                        flags_of(path), path.empty() ? "" : " ",
                                        flag_allowing("address")));
  }

  const CheckOptions& options_;
  std::vector<Discovery> found_;
};

}  // namespace

void note_allowed(std::string_view check, Discovery& discovery) {
  discovery.behind_flags.insert(0,
                                flag_allowing(check) + (discovery.behind_flags.empty() ? "" : " "));
}

std::vector<Discovery> with_hints(Discovery discovery, const Subject& subject,
                                  const CheckOptions& options) {
  return HintTrial(std::move(discovery), options).run(subject);
}

std::vector<Discovery> follow_up_stored(Finding finding, const Subject& subject,
                                        const CheckOptions& options) {
  const bool is_costly = finding.failure.kind == Kind::hang || finding.failure.kind == Kind::flaky;
  const auto failure =
      is_costly ? finding.failure : Investigator(subject, options.limits).replay(finding).failure;
  subject.sign(finding);
  finding.hints = advice_for(finding);
  Discovery discovery{std::move(finding)};
  if (!failure || failure->kind != discovery.finding.failure.kind) return {discovery};
  discovery.finding.failure = *failure;
  if (!is_costly) search_below(discovery, subject, options);
  return with_hints(std::move(discovery), subject, options);
}

}  // namespace haycheck
