// Chooses among the Readings that a Declaration allows. It is a pure function of that and of the
// transcripts. The order of preference is:
//
//   1. one that is near, and of those one that reads more of the answer
//   2. fewer plain calls that it does not explain
//   3. fewer assumptions
//   4. the usual order of parameters
#pragma once

#include <optional>

#include "haycheck/properties/functions/choosing/option.hpp"

namespace haycheck::functions {

/// Nothing if the calling is a guess that the answers do not bear out.
std::optional<Option> best_option(const Declaration& declaration, const Transcript& transcript);

/// Between the best options of two callings, of which `best` is the likelier.
bool beats(const Option& option, const Option& best);
/// Whether no other calling need be tried.
bool is_final(const Option& option);

/// Why a function is not held to its best option.
enum class Doubt : std::uint8_t { none, returns_nothing, unlike_a_search };

/// `lifted` is the best option that would be allowed if nothing were declared.
Doubt doubt_about(const Declaration& declaration, const Option& option,
                  const std::optional<Option>& lifted);

}  // namespace haycheck::functions
