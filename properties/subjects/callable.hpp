// Calls a C++ callable with the types that it takes, and reads what it returns.
#pragma once

#include <optional>
#include <stdexcept>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "haycheck/properties/subjects/subject.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::detail {

template <class Item>
void report_item(const Item& item, Answer& answer) {
  if constexpr (requires { item.second; }) {
    answer.report(static_cast<Offset>(item.first), static_cast<std::uint32_t>(item.second));
  } else {
    answer.report(static_cast<Offset>(item));
  }
}

template <class Result>
void report_result(const Result& result, Answer& answer) {
  if constexpr (requires { result.begin(); }) {
    for (const auto& item : result) report_item(item, answer);
    answer.count = static_cast<std::int64_t>(answer.offsets.size());
  } else if constexpr (std::is_integral_v<Result>) {
    answer.count = static_cast<std::int64_t>(result);
    if constexpr (!std::is_same_v<Result, bool>) {
      if (result != static_cast<Result>(-1)) answer.report(static_cast<Offset>(result));
    }
  } else if (result) {
    report_item(*result, answer);
  }
}

/// One way of calling: with strings of `Unit`, and with no, one or two `Bounds`.
template <class Unit, class Pattern, class... Bounds>
struct Form {
  using View = std::basic_string_view<Unit>;
  template <class Callable>
  static constexpr bool fits = std::is_invocable_v<Callable&, Pattern, View, Bounds...>;

  static View view_of(std::string_view bytes) {
    return {reinterpret_cast<const Unit*>(bytes.data()), bytes.size() / sizeof(Unit)};
  }

  static Pattern pattern_on(const Stage& stage) {
    if constexpr (std::is_same_v<Pattern, View>) {
      return view_of(stage.pattern());
    } else if constexpr (std::is_same_v<Pattern, Unit>) {
      return view_of(stage.pattern())[0];
    } else {
      Pattern members;
      std::size_t begin = 0;
      for (const std::size_t end : stage.input().member_ends) {
        members.push_back(view_of(stage.pattern()).substr(begin, end - begin));
        begin = end;
      }
      return members;
    }
  }

  /// A bound that the case leaves out is passed as the one that takes in the whole text.
  template <class Callable>
  static auto call(Callable& callable, const Stage& stage, Range range = Range::start_end) {
    const Case& input = stage.input();
    const auto end = static_cast<std::size_t>(input.end.value_or(input.n()));
    const bool limits_from_above = range == Range::end || range == Range::latest_start;
    const auto first = static_cast<std::size_t>(input.start.value_or(limits_from_above ? end : 0));
    if constexpr (sizeof...(Bounds) == 0) {
      return callable(pattern_on(stage), view_of(stage.text()));
    } else if constexpr (sizeof...(Bounds) == 1) {
      return callable(pattern_on(stage), view_of(stage.text()), first);
    } else {
      return callable(pattern_on(stage), view_of(stage.text()), first, end);
    }
  }

  /// Fills in what the types say and the contract left at its default.
  template <class Callable>
  static StagedMatcher bind(Callable callable, Meaning& meaning) {
    using Result = std::decay_t<std::invoke_result_t<Callable&, Pattern, View, Bounds...>>;
    if (meaning.reports == Reports::all && !requires(Result result) { result.begin(); })
      meaning.reports = std::is_same_v<Result, bool> ? Reports::any : Reports::first;
    if (meaning.units == Units::u8 && sizeof(Unit) > 1 && !meaning.parameterized)
      meaning.units = sizeof(Unit) == 2 ? Units::u16 : Units::u32;
    if (meaning.range == Range::whole && sizeof...(Bounds) > 0)
      meaning.range = sizeof...(Bounds) == 1 ? Range::start : Range::start_end;
    if (meaning.patterns == Patterns::one && !std::is_same_v<Pattern, View>)
      meaning.patterns = std::is_same_v<Pattern, Unit> ? Patterns::unit : Patterns::many;
    const std::size_t bounds = (meaning.has_start() ? 1 : 0) + (meaning.has_end() ? 1 : 0);
    if (bounds != sizeof...(Bounds))
      throw Error("the callable takes {} bounds, which does not fit {}", sizeof...(Bounds),
                  flag_of(meaning, "range"));
    if (sizeof(Unit) != meaning.width() && !meaning.parameterized)
      throw Error("the callable takes units of {} bytes, which does not fit {}", sizeof(Unit),
                  flag_of(meaning, "units"));
    return [callable = std::move(callable), reports = meaning.reports, range = meaning.range](
               Stage& stage, Answer& answer) mutable {
      try {
        report_result(call(callable, stage, range), answer);
        if (reports >= Reports::count) answer.offsets.clear();
      } catch (const std::logic_error&) {
        if (!stage.input().has_wild_range()) throw;
      }
    };
  }
};

/// Only the first form that fits is compiled, so a generic lambda gets string_views.
template <class Callable, class First, class... Rest>
StagedMatcher bind_first_fit(Callable callable, Meaning& meaning) {
  if constexpr (First::template fits<Callable>) {
    return First::bind(std::move(callable), meaning);
  } else {
    static_assert(sizeof...(Rest) > 0, "the callable must take (pattern, text) as string views");
    return bind_first_fit<Callable, Rest...>(std::move(callable), meaning);
  }
}

template <class Callable, class... Unit>
StagedMatcher bind_over_units(Callable callable, Meaning& meaning) {
  using std::basic_string_view;
  using std::size_t;
  return bind_first_fit<Callable, Form<Unit, basic_string_view<Unit>>...,
                        Form<Unit, basic_string_view<Unit>, size_t>...,
                        Form<Unit, basic_string_view<Unit>, size_t, size_t>...,
                        Form<Unit, std::vector<basic_string_view<Unit>>>..., Form<Unit, Unit>...,
                        Form<Unit, Unit, size_t>..., Form<Unit, Unit, size_t, size_t>...>(
      std::move(callable), meaning);
}

template <class Callable>
StagedMatcher call_as_it_fits(Callable callable, Meaning& meaning) {
  return bind_over_units<Callable, char, char16_t, char32_t, wchar_t, char8_t>(std::move(callable),
                                                                               meaning);
}

}  // namespace haycheck::detail
