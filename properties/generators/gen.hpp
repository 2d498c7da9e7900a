// RapidCheck generators. Each draws a recipe and expands it, and shrinks on the concrete bytes.
#pragma once

#include <rapidcheck.h>

#include <memory>
#include <ostream>
#include <string_view>
#include <utility>

#include "haycheck/properties/generators/families.hpp"
#include "haycheck/properties/generators/recipe.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/judge/edits.hpp"

namespace haycheck {

/// How RapidCheck prints a counterexample.
// NOLINTNEXTLINE(readability-identifier-naming): RapidCheck looks this name up
inline void showValue(const Case& input, std::ostream& out) { out << describe_briefly(input); }

namespace gen {

/// Cases of one family, spelled in the contract's Meaning. RapidCheck's size picks the longest
/// length class that may be drawn.
inline rc::Gen<Case> cases(std::string_view family_name, Contract contract = {}) {
  const std::size_t family = family_index(family_name);
  contract.interface.parameterized = families()[family].kind == Family::Kind::parameterized;
  const auto builder = std::make_shared<const CaseBuilder>(std::move(contract));
  const auto smaller = [builder](const Case& input) {
    const auto edited = [builder, input](const Edit& edit) -> rc::Maybe<Case> {
      auto candidate = apply_edit(edit, input);
      if (!candidate || !builder->contract().admits(*candidate)) return rc::Nothing;
      return std::move(*candidate);
    };
    return rc::seq::mapMaybe(rc::seq::fromContainer(edits_for(input, builder->contract())), edited);
  };
  return [=](rc::Random random, int size) {
    Rng rng(random.next());
    const std::size_t classes = 1 + static_cast<std::size_t>(size) * length_class_count / 101;
    const auto lengths = static_cast<LengthClass>(rng.below(std::min(classes, length_class_count)));
    Case input;
    builder->expand({family, lengths, rng.below(placement_count), rng.next(), rng.between(8, 13)},
                    input);
    return rc::shrinkable::shrinkRecur(std::move(input), smaller);
  };
}

/// Cases of every generated family that suits the contract.
inline rc::Gen<Case> any_case(const Contract& contract = {}) {
  const auto kind =
      contract.interface.parameterized ? Family::Kind::parameterized : Family::Kind::bytes;
  std::vector<rc::Gen<Case>> choices;
  for (const Family& family : families()) {
    if (family.kind == kind) choices.push_back(cases(family.name, contract));
  }
  return [=](rc::Random random, int size) {
    return choices[random.split().next() % choices.size()](random, size);
  };
}

inline rc::Gen<Case> periodic() { return cases("periodic"); }
inline rc::Gen<Case> aperiodic() { return cases("aperiodic"); }
inline rc::Gen<Case> binary() { return cases("binary"); }
inline rc::Gen<Case> parameterized() { return any_case({.interface = {.parameterized = true}}); }

}  // namespace gen
}  // namespace haycheck
