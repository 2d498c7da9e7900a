// Checks a C++ callable in one line of a GoogleTest suite:
//
//   EXPECT_TRUE(haycheck::passes([](std::string_view pattern, std::string_view text) {
//     return text.find(pattern);
//   }));
#pragma once

#include <gtest/gtest.h>

#include <optional>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/runner/check.hpp"
#include "haycheck/properties/subjects/callable.hpp"

namespace haycheck {

/// The callable takes the pattern, the text, and any bounds of the contract's range. See
/// docs/library.md for the types that it may take and return.
template <class Callable>
Subject callable_subject(Callable callable, Contract contract = {}) {
  auto matcher = detail::call_as_it_fits(std::move(callable), contract.interface);
  return staged_subject("matcher", std::move(contract), std::move(matcher));
}

/// Runs the callable in a worker process. On failure the message holds the shrunk case and the
/// seed.
template <class Callable>
testing::AssertionResult passes(Callable callable, Contract contract = {},
                                const CheckOptions& options = {}) {
  CheckResult result;
  try {
    result = check(callable_subject(std::move(callable), std::move(contract)), options);
  } catch (const Error& error) {
    return testing::AssertionFailure() << error.what();
  }
  auto verdict = result.passed() ? testing::AssertionSuccess() : testing::AssertionFailure();
  verdict << result.tally.judged << " cases judged with seed " << options.schedule.seed;
  for (const Discovery& discovery : result.discoveries) {
    verdict << '\n'
            << name_of(discovery.finding.failure.kind) << '\n'
            << describe(discovery.finding, discovery.narrowed.value_or(result.contract));
  }
  return verdict;
}

}  // namespace haycheck
