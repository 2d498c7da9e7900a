// Runs RapidCheck properties inside parameterized tests, where RC_GTEST_PROP cannot go.
#pragma once

#include <gtest/gtest.h>
#include <rapidcheck.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <algorithm>
#include <functional>
#include <iostream>
#include <sstream>
#include <string>

namespace haycheck::testing_support {

using Property = std::function<void()>;

/// What RC_PARAMS says.
inline rc::detail::TestParams given_params() { return rc::detail::configuration().testParams; }

inline rc::detail::TestMetadata this_test() {
  const testing::TestInfo& test = *testing::UnitTest::GetInstance()->current_test_info();
  return {std::string(test.test_suite_name()) + "/" + test.name(), test.name()};
}

inline testing::AssertionResult explained(bool success, const rc::detail::TestResult& result) {
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  if (success) std::cout << message.str() << '\n';
  return testing::AssertionResult(success) << message.str();
}

/// Prints the tags. Too many cases that miss the hypothesis are a failure.
inline testing::AssertionResult upheld(const Property& property,
                                       const rc::detail::TestParams& params = given_params()) {
  const auto result = rc::detail::checkTestable([&] { property(); }, this_test(), params);
  return explained(result.is<rc::detail::SuccessResult>(), result);
}

/// Searches until a case fails an assertion. One that throws does not count.
inline testing::AssertionResult falsified(const Property& property, bool shrinks = true) {
  rc::detail::TestParams params = given_params();
  params.maxSuccess = std::max(params.maxSuccess, 500'000);
  params.disableShrinking = params.disableShrinking || !shrinks;
  // The usual listener would list this among the failures to reproduce.
  rc::detail::TestListenerAdapter silent;
  const auto result = rc::detail::checkTestable([&] { property(); }, this_test(), params, silent);
  rc::detail::FailureResult failure;
  return explained(result.match(failure) && !failure.description.starts_with("Exception"), result);
}

inline std::string test_name(std::string_view words) {
  std::string name(words);
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

}  // namespace haycheck::testing_support
