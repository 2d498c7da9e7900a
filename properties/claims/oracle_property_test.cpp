// Every registered algorithm against the oracle, on each sort of input, as RapidCheck properties.
#include <set>

#include "haycheck/algos/periods/borders.hpp"
#include "haycheck/properties/claims/specimens.hpp"
#include "haycheck/properties/claims/testing.hpp"
#include "haycheck/properties/generators/gen.hpp"

namespace haycheck::testing_support {
namespace {

struct InputSort {
  std::string_view name;
  bool parameterized;
  /// Shrinking must not leave the sort.
  bool (*includes)(const Case&);
};

bool has_two_letters(const Case& input) {
  const std::string bytes = input.pattern + input.text;
  return std::set(bytes.begin(), bytes.end()).size() <= 2;
}

bool has_a_parameter(const Case& input) {
  const auto symbols = symbols_of(input.pattern);
  return std::any_of(symbols.begin(), symbols.end(), is_parameter);
}

constexpr InputSort periodic_inputs{"periodic", false,
                                    [](const Case& input) { return is_periodic(input.pattern); }};
constexpr InputSort aperiodic_inputs{"aperiodic", false,
                                     [](const Case& input) { return !is_periodic(input.pattern); }};
constexpr InputSort binary_inputs{"binary", false, has_two_letters};
constexpr InputSort parameterized_inputs{"parameterized", true, has_a_parameter};

std::string letters_as_parameters(std::string_view letters) {
  std::vector<Symbol> symbols;
  for (const char letter : letters) symbols.push_back(parameter(static_cast<std::uint8_t>(letter)));
  return bytes_of(symbols);
}

/// A parameterized matcher takes letters as parameters, and an exact one takes symbols as bytes.
Case suited_to(const Interface& interface, const InputSort& sort, const Case& input) {
  if (interface.parameterized == sort.parameterized) return input;
  if (sort.parameterized) return {.pattern = input.pattern, .text = input.text, .cuts = input.cuts};
  return {letters_as_parameters(input.pattern), letters_as_parameters(input.text), sizeof(Symbol)};
}

Property agrees_on(const InputSort& sort, const Interface& interface,
                   const std::function<Offsets(const Case&)>& matcher) {
  const Contract contract{
      .interface = {.streaming = interface.streaming, .parameterized = sort.parameterized},
      .max_pattern = 300,
      .max_text = 1500};
  const auto cases = sort.parameterized ? gen::any_case(contract) : gen::cases(sort.name, contract);
  return [=] {
    const Case drawn = *cases;
    RC_PRE(sort.includes(drawn));
    const Case input = suited_to(interface, sort, drawn);
    Offsets truth = occurrences(input);
    RC_TAG(truth.empty() ? "no match" : truth.size() == 1 ? "one match" : "several matches");
    if (interface.reports_one() && !truth.empty())
      truth = {interface.reports == Reports::first ? truth.front() : truth.back()};
    RC_ASSERT(matcher(input) == truth);
  };
}

struct OracleProperty : testing::TestWithParam<std::tuple<Algorithm, InputSort>> {};

TEST_P(OracleProperty, Holds) {
  const Algorithm& algorithm = std::get<Algorithm>(GetParam());
  EXPECT_TRUE(upheld(agrees_on(std::get<InputSort>(GetParam()), algorithm.interface,
                               [&](const Case& input) { return offsets_of(algorithm, input); })));
}

INSTANTIATE_TEST_SUITE_P(All, OracleProperty,
                         testing::Combine(testing::ValuesIn(builtins().begin(), builtins().end()),
                                          testing::Values(periodic_inputs, aperiodic_inputs,
                                                          binary_inputs, parameterized_inputs)),
                         [](const auto& which) {
                           return test_name(std::get<Algorithm>(which.param).name) + "_on_" +
                                  test_name(std::get<InputSort>(which.param).name);
                         });

/// After a mismatch it starts afresh at the symbol that failed, and after a match past its end.
Offsets never_backs_up(const Case& input) {
  if (input.m() == 0) return occurrences(input);
  Offsets offsets;
  std::size_t matched = 0;
  for (std::size_t i = 0; i < input.n(); ++i) {
    if (input.text[i] != input.pattern[matched]) matched = 0;
    if (input.text[i] != input.pattern[matched] || ++matched < input.m()) continue;
    offsets.push_back(i + 1 - std::exchange(matched, 0));
  }
  return offsets;
}

TEST(FaultyMatcher, FalsifiesTheOraclePropertyOnEachSortOfInput) {
  for (const InputSort& sort : {periodic_inputs, aperiodic_inputs, binary_inputs})
    EXPECT_TRUE(falsified(agrees_on(sort, {}, never_backs_up))) << sort.name;
  const auto maps_one_way = [](const Case& input) {
    return input.m() == 0 ? occurrences(input)
                          : bijection_matches(input, faults::Slip::one_way_map);
  };
  for (const InputSort& sort : {periodic_inputs, parameterized_inputs})
    EXPECT_TRUE(falsified(agrees_on(sort, {.parameterized = true}, maps_one_way))) << sort.name;
}

}  // namespace
}  // namespace haycheck::testing_support
