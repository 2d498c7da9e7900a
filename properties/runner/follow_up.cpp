#include "haycheck/properties/runner/follow_up.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "haycheck/properties/judge/corners.hpp"
#include "haycheck/properties/runner/scan.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

constexpr std::uint64_t short_search_cases = 60'000;

std::size_t size_of(const Finding& finding) {
  return finding.input.gap + finding.input.m() + finding.input.n();
}

CheckOptions short_search(const CheckOptions& options, const Finding& finding, std::uint64_t cases,
                          double seconds) {
  // Other cases than those of the run, which have passed as far as it went.
  return {.schedule = {.seed = Rng(finding.seed).next(), .samples = options.schedule.samples},
          .cases = cases,
          .seconds = seconds,
          .jobs = cases < short_search_cases ? 1 : options.jobs,
          .limits = options.limits,
          .shrink_seconds = options.shrink_seconds};
}

void take_smaller_case(Discovery& discovery, Finding smaller) {
  smaller.origin = discovery.finding.origin;
  smaller.seed = discovery.finding.seed;
  discovery.finding = std::move(smaller);
}

struct Hunt {
  std::vector<std::string> families;
  std::uint64_t cases;
  Focus focus;
};

std::vector<Hunt> hunts_for(const Finding& finding, const Contract& contract) {
  constexpr std::size_t short_pattern = 16;
  constexpr std::size_t short_case = 128;
  const std::size_t size = size_of(finding);
  const auto pairs_below = [&](double letters, double most) {
    return static_cast<std::uint64_t>(
        std::min(static_cast<double>(size) * std::pow(letters, size) / (letters - 1), most));
  };
  Focus focus{contract, finding.failure.kind, size};
  // The case's own letters may be what makes it fail.
  std::string letters = finding.input.pattern + finding.input.text;
  std::sort(letters.begin(), letters.end());
  letters.erase(std::unique(letters.begin(), letters.end()), letters.end());
  if (contract.interface.is_plain() && contract.metacharacters.empty() && letters.size() == 2)
    focus.domain->alphabet = letters;
  std::vector<Hunt> hunts{
      {{"all-binary"}, pairs_below(2, size <= 2 * short_pattern ? 70'000 : 8'000), focus}};
  focus.domain = contract;
  // The trial of --max-pattern searches below a long pattern anyway.
  const bool is_short = finding.input.m() <= short_pattern || size <= 3 * short_pattern;
  if (size > 2 * short_pattern && size <= 3 * short_pattern)
    hunts.push_back({{"all-ternary"}, 40'000, focus});
  if (size > short_case) {
    focus.size_below = size - size / 8;
    focus.domain->max_text = std::min(contract.max_text, size);
    hunts.push_back({{}, short_search_cases, focus});
  } else if (size > 4 && is_short) {
    focus.domain->max_pattern = std::min(contract.max_pattern, size - 1);
    focus.domain->max_text = std::min(contract.max_text, size - 1);
    hunts.push_back({{}, std::min<std::uint64_t>(40 * size * size, 10'000), focus});
  }
  return hunts;
}

class HintTrial {
 public:
  HintTrial(Discovery first, const CheckOptions& options) : options_(options) {
    found_.push_back(std::move(first));
  }

  std::vector<Discovery> run(const Subject& subject) && {
    explore(subject, {});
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
    for (const Corner& corner : corners_to_try(subject)) {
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

  [[nodiscard]] std::vector<Corner> corners_to_try(const Subject& subject) const {
    const Finding& finding = found_.back().finding;
    std::vector<Corner> corners = corners_of(finding, subject.contract);
    std::erase_if(corners, [&](const Corner& corner) {
      if (!corner.nudged || !subject.contract.admits(*corner.nudged)) return false;
      const Limits brief = options_.limits.with_seconds(options_.limits.seconds / 12);
      const auto failure = Worker(subject).run({*corner.nudged}, brief).failure;
      return failure && failure->kind == finding.failure.kind;
    });
    return corners;
  }

  [[nodiscard]] CheckResult search(const Subject& subject) const {
    constexpr double most_seconds = 1.5;
    return scan(subject,
                short_search(options_, found_[0].finding, short_search_cases, most_seconds));
  }

  static bool found_nothing(const CheckResult& result) {
    constexpr std::uint64_t fewest_cases = 500;
    return result.passed() && result.tally.judged >= fewest_cases && !interrupted();
  }

  /// A stray access may reach further on other cases, so its flag grows until it is enough.
  [[nodiscard]] Attempt try_corner(const Subject& subject, Corner corner,
                                   int tries_left = 4) const {
    Attempt attempt{std::move(corner), subject};
    attempt.corner.narrow(attempt.subject.contract);
    try {
      attempt.subject.contract.validate();
    } catch (const Error&) {
      return attempt;
    }
    CheckResult result = search(attempt.subject);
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
    if (!found_nothing(search(lenient))) return;
    finding.hints.push_back(fmt::format("if it reads whole aligned blocks on purpose, pass {}{}{}",
                                        flags_of(path), path.empty() ? "" : " ",
                                        flag_allowing("address")));
  }

  const CheckOptions& options_;
  std::vector<Discovery> found_;
};

}  // namespace

void search_below(Discovery& discovery, const Subject& subject, const CheckOptions& options) {
  const Finding& finding = discovery.finding;
  const Stopwatch watch;
  // Confirming a hang takes seconds, and a failure that needs earlier calls is no single case.
  const bool is_searchable = finding.failure.overrun == Overrun::none && finding.earlier.empty() &&
                             finding.failure.kind != Kind::flaky && finding.origin != "saved";
  const bool came_in_order =
      finding.origin == "all-binary" && subject.contract.interface.is_plain();
  for (bool improved = is_searchable && !came_in_order; improved && size_of(finding) > 2;) {
    improved = false;
    for (const Hunt& hunt : hunts_for(finding, subject.contract)) {
      const double seconds = std::min(options.shrink_seconds - watch.seconds(), 1e6) / 2;
      if (improved || seconds <= 0 || interrupted()) break;
      CheckOptions below = short_search(options, finding, hunt.cases, seconds);
      below.schedule.families = hunt.families;
      CheckResult result = scan(subject, below, hunt.focus);
      improved = !result.discoveries.empty() &&
                 result.discoveries[0].finding.failure.check == finding.failure.check;
      if (improved) take_smaller_case(discovery, std::move(result.discoveries[0].finding));
    }
  }
  discovery.shrunk_seconds += watch.seconds();
}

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
