#include "haycheck/properties/judge/shrink.hpp"

#include <algorithm>
#include <bit>
#include <unordered_set>
#include <utility>

#include "haycheck/properties/cases/fields.hpp"
#include "haycheck/properties/judge/edits.hpp"
#include "haycheck/properties/support/clock.hpp"

namespace haycheck {
namespace {

class Shrinker {
 public:
  Shrinker(Calls calls, const Contract& contract, FunctionRef<bool(const Calls&)> still_fails,
           double seconds)
      : calls_(std::move(calls)),
        contract_(contract),
        still_fails_(still_fails),
        seconds_(seconds) {}

  Calls run() && {
    constexpr std::size_t most_calls_edited_alone = 4;
    for (bool progress = true; progress && has_time();) {
      progress = drop_calls();
      progress |= edit_calls(0, calls_.size());
      if (calls_.size() == 1 || calls_.size() > most_calls_edited_alone) continue;
      for (std::size_t i = 0; i < calls_.size(); ++i) progress |= edit_calls(i, i + 1);
    }
    return std::move(calls_);
  }

 private:
  [[nodiscard]] bool has_time() const { return watch_.seconds() < seconds_; }

  bool is_new(const Calls& calls) {
    return tried_.insert(std::hash<std::string>()(archive::write(calls))).second;
  }

  bool adopt(Calls candidate) {
    if (!is_new(candidate) || !still_fails_(candidate)) return false;
    calls_ = std::move(candidate);
    return true;
  }

  bool drop_calls() {
    const std::size_t before = calls_.size();
    // Where only the number of calls matters, copies of the last one shrink along with it.
    if (before > 8 && calls_.front() != calls_.back()) adopt(Calls(before, calls_.back()));
    for (std::size_t size = std::bit_floor(before - 1); size > 0; size /= 2) {
      for (std::size_t at = 0; at + size < calls_.size() && has_time();) {
        Calls candidate = calls_;
        const auto first = candidate.begin() + static_cast<std::ptrdiff_t>(at);
        candidate.erase(first, first + static_cast<std::ptrdiff_t>(size));
        if (adopt(std::move(candidate))) continue;
        if (calls_[at] == calls_.back()) break;
        at += size;
      }
    }
    return calls_.size() < before;
  }

  /// One pass of edits, each applied to all of calls [begin, end) that it fits.
  bool edit_calls(std::size_t begin, std::size_t end) {
    const auto size = [&] { return calls_[end - 1].m() + calls_[end - 1].n(); };
    bool progress = false;
    auto edits = edits_for(calls_[end - 1], contract_);
    std::size_t size_at_start = size();
    for (std::size_t next = 0; next < edits.size() && has_time();) {
      if (!try_edit(edits[next], begin, end)) {
        ++next;
        continue;
      }
      progress = true;
      edits = edits_for(calls_[end - 1], contract_);
      // After real progress the bold edits deserve another go. Otherwise carry on from here.
      if (4 * size() < 3 * size_at_start) {
        size_at_start = size();
        next = 0;
      }
    }
    return progress;
  }

  bool try_edit(const Edit& edit, std::size_t begin, std::size_t end) {
    const auto admitted = [&](std::size_t index) {
      auto edited = apply_edit(edit, calls_[index]);
      if (edited && !contract_.admits(*edited)) edited.reset();
      return edited;
    };
    auto last = admitted(end - 1);
    if (!last) return false;
    Calls candidate = calls_;
    candidate[end - 1] = std::move(*last);
    for (std::size_t i = begin; i + 1 < end; ++i) {
      if (auto edited = admitted(i)) candidate[i] = std::move(*edited);
    }
    return adopt(std::move(candidate));
  }

  Calls calls_;
  const Contract& contract_;
  /// Hashes of the candidates so far. None is tried twice, so renamings cannot go round in circles.
  std::unordered_set<std::size_t> tried_;
  FunctionRef<bool(const Calls&)> still_fails_;
  double seconds_;
  Stopwatch watch_;
};

}  // namespace

Calls shrink_calls(Calls calls, const Contract& contract,
                   FunctionRef<bool(const Calls&)> still_fails, double seconds) {
  return Shrinker(std::move(calls), contract, still_fails, seconds).run();
}

Case shrink_by_halves(Case input, const Contract& contract,
                      FunctionRef<bool(const Case&)> still_fails) {
  for (const Edit& edit : halvings_for(input, contract.interface)) {
    auto half = apply_edit(edit, input);
    if (half && contract.admits(*half) && still_fails(*half))
      return shrink_by_halves(std::move(*half), contract, still_fails);
  }
  return input;
}

Case shrink(Case input, const Contract& contract, FunctionRef<bool(const Case&)> still_fails,
            double seconds) {
  const auto last_fails = [&](const Calls& calls) { return still_fails(calls.back()); };
  return shrink_calls({std::move(input)}, contract, last_fails, seconds).back();
}

}  // namespace haycheck
