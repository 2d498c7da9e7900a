// Turns a matcher class, or a function that searches in one call, into an Algorithm.
#pragma once

#include <optional>
#include <type_traits>
#include <utility>

#include "haycheck/algos/parameterized/symbol.hpp"
#include "haycheck/properties/subjects/algorithm.hpp"

namespace haycheck {
namespace detail {

template <class Matcher>
concept Streams = requires {
  typename Matcher::Stream;
};

template <class Matcher>
concept TakesSymbols = std::is_constructible_v<Matcher, Symbols>;

struct NoOptions {};

template <class Matcher>
auto word_for(std::string_view bytes) {
  if constexpr (TakesSymbols<Matcher>) {
    return Symbols(reinterpret_cast<const Symbol*>(bytes.data()), bytes.size() / sizeof(Symbol));
  } else {
    return bytes;
  }
}

template <class Matcher, class Options, class Probe>
Matcher build_matcher(std::string_view pattern, const Options& given, std::uint64_t seed,
                      Probe&& probe) {
  if constexpr (requires { typename Matcher::Options; }) {
    typename Matcher::Options options{};
    if constexpr (!std::is_same_v<Options, NoOptions>) options = given;
    if constexpr (requires { options.seed; }) options.seed = seed;
    return Matcher(word_for<Matcher>(pattern), options, probe);
  } else {
    return Matcher(word_for<Matcher>(pattern), probe);
  }
}

template <class Matcher>
class CompiledMatcher final : public Compiled {
 public:
  template <class Options>
  CompiledMatcher(std::string_view pattern, const Options& options, std::uint64_t seed)
      : matcher_(build_matcher<Matcher>(pattern, options, seed, NoProbe{})) {}

  bool feed(std::string_view text, MatchSink on_match) override {
    if constexpr (Streams<Matcher>) {
      return stream_.feed(text, on_match);
    } else {
      return matcher_.search(word_for<Matcher>(text), on_match);
    }
  }

 private:
  static auto open_stream(const Matcher& matcher) {
    if constexpr (Streams<Matcher>) {
      return matcher.stream();
    } else {
      return std::nullopt;
    }
  }

  Matcher matcher_;
  decltype(open_stream(std::declval<Matcher&>())) stream_ = open_stream(matcher_);
};

template <class Find>
class OneCall final : public Compiled {
 public:
  OneCall(std::string_view pattern, const Find& find_one) : pattern_(pattern), find_(find_one) {}

  bool feed(std::string_view text, MatchSink on_match) override {
    const std::optional<Offset> offset = find_(text, pattern_, NoProbe{});
    return !offset || on_match(*offset);
  }

 private:
  std::string_view pattern_;
  Find find_;
};

}  // namespace detail

/// `find_one(text, pattern, probe)` gives the first or the last match, if there is one. It builds a
/// `Deferred` matcher if it must. That counts in the search where it happens, and is also what is
/// measured as preprocessing.
template <class Deferred, class Find>
Algorithm enrol_one_call(std::string name, std::string_view family, Growth time, Growth space,
                         Reports reports, Find find_one) {
  const auto compile = [find_one](std::string_view pattern, std::uint64_t /*seed*/) {
    return std::make_unique<detail::OneCall<Find>>(pattern, find_one);
  };
  const auto measure = [find_one](std::string_view pattern, std::string_view text) {
    CountingProbe preprocessing;
    detail::build_matcher<Deferred>(pattern, detail::NoOptions{}, 0, preprocessing);
    CountingProbe search;
    const bool found = find_one(text, pattern, search).has_value();
    return Measured{preprocessing.counts(), search.counts(), found ? 1U : 0U};
  };
  return {std::move(name), family, time, space, {.reports = reports}, compile, measure};
}

template <class Matcher, class Options = detail::NoOptions>
Algorithm enrol(std::string name, std::string_view family, Growth time, Growth space,
                Options options = {}) {
  const auto compile = [options](std::string_view pattern, std::uint64_t seed) {
    return std::make_unique<detail::CompiledMatcher<Matcher>>(pattern, options, seed);
  };
  const auto measure = [options](std::string_view pattern, std::string_view text) {
    CountingProbe preprocessing;
    CountingProbe search;
    std::uint64_t matches = 0;
    detail::build_matcher<Matcher>(pattern, options, 0, preprocessing)
        .search(
            detail::word_for<Matcher>(text), [&](Offset /*offset*/) { ++matches; }, search);
    return Measured{preprocessing.counts(), search.counts(), matches};
  };
  const Interface interface {
    .streaming = detail::Streams<Matcher>, .parameterized = detail::TakesSymbols<Matcher>
  };
  return {std::move(name), family, time, space, interface, compile, measure};
}

}  // namespace haycheck
