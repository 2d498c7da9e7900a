#include "haycheck/properties/functions/answers/capacity.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace haycheck::functions {
namespace {

std::optional<std::int64_t> returned_number(const RawAnswer& raw) {
  const Token& token = raw.tokens[0];
  return token.type == Token::Type::integer ? std::optional(token.number) : std::nullopt;
}

std::vector<Value> items_of(const RawAnswer& raw, const Calling& calling) {
  if (calling.has(Role::output) || calling.has_callback()) return each_value(raw.delivered());
  return is_list(raw.returned()) ? each_value(inside(raw.returned())) : std::vector<Value>();
}

/// The C adapter fills an output with this byte, and delivers as many entries as a counter says.
bool is_untouched(Value item) {
  const Token& token = item[is_list(item) ? 1 : 0];
  return token.type == Token::Type::integer && (token.number & 0xffff) == 0xa5a5;
}

class CapacityJudge {
 public:
  explicit CapacityJudge(const AnswerContext& ample)
      : ample_(ample),
        items_(items_of(ample.raw, ample.calling)),
        is_counted_(ample.meaning.counts() || ample.decoding.returned == Extra::count),
        total_(is_counted_ ? std::max<std::int64_t>(returned_number(ample.raw).value_or(0), 0)
                           : static_cast<std::int64_t>(items_.size())) {}

  [[nodiscard]] std::optional<Failure> check(const CappedAnswer& capped) const {
    const std::int64_t capacity = capped.capacity;
    const RawAnswer& raw = capped.answer;
    const auto failure = [&](Kind kind, std::string_view problem) {
      return Failure{.kind = kind,
                     .detail = fmt::format("with room for {} of {} matches it gave {}: {}",
                                           capacity, total_, raw.shown(), problem),
                     .survived = true};
    };
    std::vector<Value> items = items_of(raw, ample_.calling);
    const auto said = is_counted_ ? returned_number(raw) : static_cast<std::int64_t>(items.size());
    std::erase_if(items, is_untouched);
    if (static_cast<std::int64_t>(items.size()) > capacity) {
      return ample_.calling.has(Role::output)
                 ? failure(Kind::out_of_bounds, "it writes past the capacity")
                 : failure(Kind::wrong_count, "that is past the limit");
    }
    // Whether a terminator takes a match's room is the function's own business.
    if (ample_.decoding.terminated) return std::nullopt;
    const Decoding::Full full = ample_.decoding.full;
    const bool complains =
        raw.error() != nullptr || returned_number(raw).value_or(0) < 0 ||
        (!is_counted_ && !same_value(ample_.raw, ample_.raw.returned(), raw, raw.returned()));
    if (total_ > capacity && full == Decoding::Full::error)
      return complains ? std::nullopt
                       : std::optional(failure(Kind::wrong_count, "that is no error"));
    const std::int64_t kept = std::min(total_, capacity);
    if (!ample_.meaning.counts() && !starts_as_ample(raw, items, static_cast<std::size_t>(kept)))
      return failure(Kind::missed_match, fmt::format("those are not the first {}", kept));
    const std::int64_t wanted = full == Decoding::Full::total ? total_ : kept;
    if (said == wanted || (total_ == 0 && said == -1)) return std::nullopt;
    return failure(Kind::wrong_count, fmt::format("the count should be {}", wanted));
  }

 private:
  [[nodiscard]] bool starts_as_ample(const RawAnswer& raw, const std::vector<Value>& items,
                                     std::size_t count) const {
    const auto is_same = [&](Value ours, Value theirs) {
      return same_value(ample_.raw, ours, raw, theirs);
    };
    return raw.error() == nullptr && count <= std::min(items.size(), items_.size()) &&
           std::equal(items_.begin(), items_.begin() + count, items.begin(), is_same);
  }

  const AnswerContext& ample_;
  std::vector<Value> items_;
  bool is_counted_;
  std::int64_t total_;
};

}  // namespace

std::vector<CappedAnswer> call_capped(const Calling& calling, const Case& input,
                                      const RawAnswer& ample,
                                      FunctionRef<void(std::int64_t, RawAnswer&)> call) {
  constexpr std::size_t largest_case = 4096;
  if (!calling.is_capped() || input.m() + input.n() > largest_case || ample.error() != nullptr)
    return {};
  const auto items = static_cast<std::int64_t>(items_of(ample, calling).size());
  const std::int64_t number = returned_number(ample).value_or(0);
  const bool only_counts = !calling.has(Role::output) && !calling.has_callback();
  const std::int64_t total = number > 0 && (only_counts || number < items) ? number : items;
  std::vector<CappedAnswer> all;
  for (const std::int64_t capacity : {std::int64_t{0}, total - 1, total, total + 1}) {
    const std::int64_t least = !all.empty()               ? all.back().capacity + 1
                               : calling.has(Role::limit) ? 1
                                                          : 0;
    if (capacity >= least) call(capacity, all.emplace_back(CappedAnswer{capacity}).answer);
  }
  return all;
}

std::optional<Failure> check_capped(const AnswerContext& ample,
                                    const std::vector<CappedAnswer>& capped) {
  for (const CappedAnswer& each : capped) {
    if (auto failure = CapacityJudge(ample).check(each)) return failure;
  }
  return std::nullopt;
}

}  // namespace haycheck::functions
