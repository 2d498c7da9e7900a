// Letter case. The Unicode data is ICU's, copied into a table when haycheck is built, so that a
// subject is free to load an ICU of its own.
#pragma once

#include "haycheck/properties/cases/characters.hpp"

namespace haycheck {

/// Simple folding: two characters are equal when they fold to the same one.
char32_t folded(char32_t character, IgnoreCase how);
/// Every character that is equal to this one, the folded one first.
Characters cases_of(char32_t character, IgnoreCase how);
/// Whether every Unicode version since 6.0 treats it alike, and lower-casing, upper-casing and both
/// kinds of folding all make the same characters equal to it.
bool has_agreed_case(char32_t character);

}  // namespace haycheck
