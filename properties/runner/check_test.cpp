#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <random>

#include "haycheck/properties/gtest.hpp"

namespace haycheck {
namespace {

using Text = std::string_view;

template <class Callable>
CheckResult checked(Callable callable, const Contract& contract = {}, CheckOptions options = {}) {
  options.cases = std::min<std::uint64_t>(options.cases, 3000);
  options.shrink_seconds = 30;
  options.try_hints = false;
  return check(callable_subject(callable, contract), options);
}

/// Right, except that it does `mischief` for the patterns of three bytes or more that it finds.
template <class Mischief>
Finding finding_for(Mischief mischief, const Contract& contract = {},
                    const CheckOptions& options = {}) {
  const CheckResult result = checked(
      [=](Text pattern, Text text) {
        if (pattern.size() >= 3 && text.find(pattern) != Text::npos) mischief(pattern, text);
        return text.find(pattern);
      },
      contract, options);
  return result.discoveries.at(0).finding;
}

char stray(const char* address) { return *static_cast<const volatile char*>(address); }

TEST(Checking, PassesACorrectLambdaAndShowsAWrongOne) {
  EXPECT_TRUE(passes([](Text pattern, Text text) { return occurrences(pattern, text); }, {},
                     {.cases = 3000}));
  const auto verdict =
      passes([](Text pattern, Text text) { return text.rfind(pattern); }, {.min_pattern = 1});
  EXPECT_FALSE(verdict);
  EXPECT_NE(Text(verdict.message()).find("pattern  a\n  text     aa\n"), Text::npos)
      << verdict.message();
}

TEST(Checking, TakesACallableOfEveryKind) {
  const CheckOptions few{.cases = 500};
  const Contract small{.max_pattern = 100, .max_text = 300};
  const auto backward = [](std::u16string_view pattern, std::u16string_view text,
                           std::size_t latest) { return text.rfind(pattern, latest); };
  Contract ranged = small;
  ranged.interface = {
      .reports = Reports::last, .units = Units::utf16, .range = Range::latest_start};
  EXPECT_TRUE(passes(backward, ranged, few));
  EXPECT_FALSE(passes(backward, small, {.cases = 500, .try_hints = false}));
  EXPECT_TRUE(
      passes([](char unit, Text text) { return text.find(unit) != Text::npos; }, small, few));
  const auto each_member = [](const std::vector<Text>& members, Text text) {
    std::vector<std::pair<Offset, std::size_t>> matches;
    for (std::size_t member = 0; member < members.size(); ++member) {
      for (const Offset offset : occurrences(members[member], text))
        matches.emplace_back(offset, member);
    }
    return matches;
  };
  EXPECT_TRUE(passes(each_member, small, few));
}

TEST(Checking, SharesATimedRunByWhatEachLengthCosts) {
  const Case medium{"a", std::string(900, 'a')};
  const Case vast{"a", std::string(1U << 20U, 'a')};
  TimeShare share(10);
  share.charge_small(1000, 0.001);
  EXPECT_TRUE(share.admits(medium));
  share.charge(medium, 1);
  EXPECT_FALSE(share.admits(medium));
  share.charge_small(1'000'000, 4);
  EXPECT_TRUE(share.admits(medium));
  EXPECT_FALSE(share.admits(vast)) << "one call would take longer than the run";
}

TEST(Checking, GivesTheSameResultForAnyNumberOfJobs) {
  const auto fails_late = [](Text pattern, Text text) {
    return pattern.size() == 77 ? Text::npos : text.find(pattern);
  };
  const Subject subject = callable_subject(fails_late, {.max_pattern = 200, .max_text = 2000});
  const CheckResult alone =
      check(subject, {.schedule = {.seed = 3}, .jobs = 1, .shrink_seconds = 30});
  const CheckResult shared =
      check(subject, {.schedule = {.seed = 3}, .jobs = 5, .shrink_seconds = 30});
  EXPECT_GT(alone.tally.judged, 200);
  EXPECT_EQ(alone.tally, shared.tally);
  EXPECT_EQ(alone.discoveries.at(0).finding.input, shared.discoveries.at(0).finding.input);
}

TEST(Checking, KeepsGoingForEachDistinctKind) {
  const CheckResult result = checked(
      [](Text pattern, Text text) {
        if (pattern.size() == 40) std::abort();
        if (pattern.size() == 2) return Text::npos;
        return pattern.size() == 3 ? 0 : text.find(pattern);
      },
      {.min_pattern = 2, .max_pattern = 40, .max_text = 200}, {.keep_going = true});
  EXPECT_EQ(result.discoveries.size(), 3);
  EXPECT_EQ(result.tally.judged, 3000);
}

TEST(Checking, ZeroCasesJudgedIsNoPass) {
  const Subject declines =
      staged_subject("declines", {}, [](Stage&, Answer& answer) { answer.declined = true; });
  const CheckResult result = check(declines, {.cases = 100});
  EXPECT_FALSE(result.passed());
  EXPECT_EQ(result.tally.declined, 100);
}

TEST(Isolation, EveryWayOfDyingIsAShrunkCrash) {
  for (void (*die)() :
       {+[] { std::abort(); }, +[] { ::_exit(0); }, +[] { ::raise(SIGKILL); }, +[] { throw 1; }}) {
    const Finding finding = finding_for([die](Text, Text) { die(); });
    EXPECT_EQ(finding.failure.kind, Kind::crash);
    EXPECT_EQ(finding.input, (Case{"aaa", "aaa"}));
  }
  EXPECT_EQ(::waitpid(-1, nullptr, WNOHANG), -1) << "a worker outlived its run";
}

TEST(Isolation, AStackOverflowIsNamed) {
  if (HAYCHECK_INSTRUMENTED) GTEST_SKIP() << "AddressSanitizer moves large frames off the stack";
  const auto overflows = [](Text, Text) {
    const rlimit even_where_unlimited{1U << 20U, 1U << 20U};
    ::setrlimit(RLIMIT_STACK, &even_where_unlimited);
    while (true) *static_cast<volatile char*>(__builtin_alloca(1024)) = 1;
  };
  EXPECT_EQ(finding_for(overflows).failure.detail, "the matcher overflowed its stack");
}

TEST(Isolation, SpinningAndSleepingForEverAreHangs) {
  const auto spin = [](Text pattern, Text) {
    while (true) stray(pattern.data());
  };
  EXPECT_EQ(finding_for(spin, {}, {.limits = {0.3}}).failure.kind, Kind::hang);
  EXPECT_EQ(finding_for([](Text, Text) { ::pause(); }, {}, {.limits = {0.3}}).failure.kind,
            Kind::hang);
}

TEST(Isolation, ASlowStartAndNoiseAreNoFinding) {
  const CheckResult result = checked([](Text pattern, Text text) {
    static const int first_call = ::usleep(700'000);
    std::printf("noise %d\n", first_call);
    std::fputs("more noise\n", stderr);
    return text.find(pattern);
  });
  EXPECT_TRUE(result.passed());
  EXPECT_EQ(result.tally.judged, 3000);
}

TEST(Isolation, ASlowStartHidesNeitherAHangNorAWrongAnswer) {
  const auto hangs_on_long_texts = [](Text pattern, Text text) {
    [[maybe_unused]] static const int first_call = ::usleep(30'000);
    if (text.size() > 2000) ::pause();
    return text.find(pattern);
  };
  const auto misses = [](Text pattern, Text text) {
    [[maybe_unused]] static const int first_call = ::usleep(700'000);
    return pattern.size() > 1 ? Text::npos : text.find(pattern);
  };
  const auto kind = [](const Subject& subject, const CheckOptions& options) {
    return check(subject, options).discoveries.at(0).finding.failure.kind;
  };
  EXPECT_EQ(kind(callable_subject(hangs_on_long_texts), {.limits = {0.5}}), Kind::hang);
  EXPECT_EQ(kind(callable_subject(misses), {.shrink_seconds = 0}), Kind::missed_match);
}

TEST(Isolation, AFailureThatNeedsEarlierCallsKeepsThem) {
  const CheckResult result = checked([](Text pattern, Text text) {
    static int calls = 0;
    return ++calls == 20 ? text.size() + 1 : text.find(pattern);
  });
  const Finding& finding = result.discoveries.at(0).finding;
  EXPECT_EQ(finding.failure.kind, Kind::false_match);
  EXPECT_EQ(finding.earlier.size(), 19);
}

TEST(Isolation, AFailureThatWillNotRepeatIsFlaky) {
  const CheckResult result = checked([](Text pattern, Text text) {
    return std::random_device()() % 100 == 0 ? text.size() + 1 : text.find(pattern);
  });
  EXPECT_EQ(result.discoveries.at(0).finding.failure.kind, Kind::flaky);
}

TEST(Memory, AStrayReadSaysWhichBufferWhichEndAndHowFar) {
  const auto detail = [](auto mischief) { return finding_for(mischief).failure.detail; };
  EXPECT_EQ(detail([](Text, Text text) { stray(text.end()); }),
            "read 1 byte past the end of the text");
  EXPECT_EQ(detail([](Text pattern, Text) { stray(pattern.begin() - 9); }),
            "read 9 bytes before the start of the pattern");
  EXPECT_EQ(detail([](Text, Text text) { stray(text.end() + 300); }),
            "read 301 bytes past the end of the text");
}

TEST(Memory, PaddingMakesStrayAccessesLawfulButNotLastingChanges) {
  const auto scribbles = [](Text pattern, Text text) {
    char* padding = const_cast<char*>(text.end());
    const bool was_zero = std::exchange(padding[15], 'x') == 0 && stray(pattern.begin() - 16) == 0;
    return was_zero ? text.find(pattern) : text.size() + 1;
  };
  EXPECT_TRUE(checked(scribbles, {.padding = 16}).passed());
  EXPECT_EQ(checked(scribbles, {.padding = 15}).discoveries.at(0).finding.failure.kind,
            Kind::out_of_bounds);
  const auto changes_pattern = [](Text pattern, Text) { ++*const_cast<char*>(pattern.data() + 1); };
  EXPECT_EQ(finding_for(changes_pattern, {.padding = 16}).failure.detail,
            "wrote to byte 1 of the pattern");
  EXPECT_EQ(finding_for(changes_pattern).failure.kind, Kind::modified_input);
}

}  // namespace
}  // namespace haycheck
