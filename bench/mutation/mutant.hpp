// What a mutant's shared library compiles: a few matchers, from a changed copy of algos/.
#pragma once

#include <algorithm>
#include <cctype>

#include "haycheck/properties/claims/watch.hpp"
#include "haycheck/properties/subjects/enrol.hpp"

namespace haycheck::bench {

/// The variants are the unchanged code's, so a mutant that loses a kernel fails that subject.
template <class Matcher>
void substitute_kernels(Specimens& specimens) {
  for (Algorithm& slot : specimens.matchers) {
    if (!slot.is_variant || !slot.name.starts_with("vishkin-")) continue;
    const auto same_letter = [](char left, char right) {
      return std::tolower(left) == std::tolower(right);
    };
    const std::string target = slot.name.substr(slot.name.find('-') + 1);
    slot.compile = nullptr;
    for (const VectorKernel& kernel : vector_kernels()) {
      if (!std::ranges::equal(kernel.target, target, same_letter)) continue;
      const typename Matcher::Options options{&kernel};
      slot.compile = enrol<Matcher>(slot.name, slot.family, slot.time, slot.space, options).compile;
    }
  }
}

/// Puts this class in the place of a built-in, under the same stated bounds.
template <class Matcher>
void substitute(Specimens& specimens, std::string_view name) {
  Algorithm& slot = specimens.matcher(name);
  slot = enrol<Matcher>(slot.name, slot.family, slot.time, slot.space);
  watch::inside<Matcher>(specimens);
  if constexpr (std::is_same_v<Matcher, Vishkin>) substitute_kernels<Matcher>(specimens);
}

}  // namespace haycheck::bench

extern "C" void substitute_mutant(haycheck::Specimens& specimens);
