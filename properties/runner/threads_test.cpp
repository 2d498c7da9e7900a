// A worker is forked, and a fork copies only one of a program's threads.
#include <atomic>
#include <chrono>
#include <thread>

#include "haycheck/properties/gtest.hpp"

namespace haycheck {
namespace {

#ifdef _OPENMP
TEST(LostThreads, DoNotStopOpenMp) {
  const auto in_parallel = [](std::string_view pattern, std::string_view text) {
    std::size_t found = 0;
#pragma omp parallel num_threads(2)
#pragma omp single
    found = text.find(pattern);
    return found;
  };
  ASSERT_EQ(in_parallel("b", "ab"), 1);
  EXPECT_TRUE(passes(in_parallel, {}, {.cases = 100}));
}
#endif

TEST(LostThreads, AreNamedInPlaceOfAHang) {
  std::atomic<int> jobs = 0;
  std::jthread pool([&](const std::stop_token& stop) {
    for (; !stop.stop_requested(); jobs = 0)
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
  });
  const auto through_the_pool = [&](std::string_view pattern, std::string_view text) {
    for (jobs = 1; jobs != 0;) std::this_thread::yield();
    return text.find(pattern);
  };
  ASSERT_EQ(through_the_pool("b", "ab"), 1);
  const auto verdict = passes(through_the_pool, {}, {.limits = {0.2}});
  EXPECT_FALSE(verdict);
  EXPECT_TRUE(std::string_view(verdict.message()).starts_with("no verdict")) << verdict.message();
  EXPECT_NE(std::string_view(verdict.message()).find("forked from a program with"),
            std::string_view::npos);
}

}  // namespace
}  // namespace haycheck
