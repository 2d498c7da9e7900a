// Says why a function gets no verdict, and how to get one.
#pragma once

#include "haycheck/properties/functions/choosing/choice.hpp"
#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::functions {

/// It says that haycheck cannot supply the function's arguments, and shows the --call to write.
NotASearch needs_call(const Declaration& declaration);

/// For flags that ask for a kind of match that no Meaning has.
[[noreturn]] void refuse_beyond(const Declaration& declaration);
/// For a Declaration that allows no calling.
[[noreturn]] void refuse_uncallable(const Declaration& declaration);
/// For a function that bore out none of the guesses about its parameters.
[[noreturn]] void refuse_guesses(const Declaration& declaration, const Transcript& likeliest);
[[noreturn]] void refuse(Doubt doubt, const Declaration& declaration, const Transcript& transcript);

}  // namespace haycheck::functions
