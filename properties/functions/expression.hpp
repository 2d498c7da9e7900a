// The expressions of --call and --against.
#pragma once

#include <string>
#include <string_view>

#include "haycheck/properties/functions/calling/calling.hpp"

namespace haycheck::functions {

/// Those of text, chunks, pattern, patterns, n, m, start and end that the expressions use and do
/// not bind themselves, apart by commas. Throws an Error if they lack the text or a pattern.
std::string variables_in(std::string_view call, std::string_view against);

/// The name of the function that the expression calls, if it is one call whose only arguments are
/// those variables. Any other argument may change what the name says.
std::string callee_of(std::string_view call);

/// The roles of an expression's parameters, which their names give.
std::string arguments_of(const Function& expression);

/// The call with parameters that suit the reference too.
Function suiting_both(Function call, const Function& reference);

}  // namespace haycheck::functions
