#include "haycheck/properties/claims/decide_all.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

#include "haycheck/properties/support/clock.hpp"

namespace haycheck {

void decide_all(std::span<const Claim> chosen, const ClaimOptions& options, unsigned jobs,
                FunctionRef<void(const Claim&, const Decision&)> on_decided) {
  std::vector<std::promise<Decision>> promises(chosen.size());
  std::vector<std::future<Decision>> decisions;
  decisions.reserve(chosen.size());
  for (auto& promise : promises) decisions.push_back(promise.get_future());
  std::atomic<std::size_t> next = 0;
  const auto work = [&] {
    for (std::size_t i = next++; i < chosen.size(); i = next++) {
      try {
        const Stopwatch watch;
        promises[i].set_value({decide(chosen[i], options), watch.seconds()});
      } catch (...) {
        promises[i].set_exception(std::current_exception());
      }
    }
  };
  std::vector<std::jthread> threads(std::min<std::size_t>(jobs, chosen.size()));
  for (std::jthread& thread : threads) thread = std::jthread(work);
  try {
    for (std::size_t i = 0; i < chosen.size(); ++i) on_decided(chosen[i], decisions[i].get());
  } catch (...) {
    // Leaving joins the threads, so none should begin another claim.
    next = chosen.size();
    throw;
  }
}

}  // namespace haycheck
