// Between the units of a string and its characters. Where units may hold any value, each is a
// character by itself.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/cases/meaning.hpp"

namespace haycheck {

using Characters = std::u32string;

/// Whether the units can hold it.
bool is_character(char32_t character, Units units);
void append_character(std::string& bytes, char32_t character, Units units);

/// An ill-formed unit reads as U+FFFD. `starts` gets each character's offset, and then the length.
Characters characters_of(std::string_view bytes, Units units,
                         std::vector<std::uint32_t>* starts = nullptr);
std::string units_of(std::u32string_view characters, Units units);
std::string transcoded(std::string_view bytes, Units from, Units to);

bool is_well_formed(std::string_view bytes, Units units);
/// The nearest offset at or before `offset` that is not inside a character.
std::size_t character_start(std::string_view bytes, std::size_t offset, Units units);

/// The case with one 32-bit symbol for each character, and positions that count characters.
/// A position inside a character moves to its start.
Case widened(const Case& input, Units units);
/// The inverse of `widened`.
Case narrowed(const Case& wide, Units units);

}  // namespace haycheck
