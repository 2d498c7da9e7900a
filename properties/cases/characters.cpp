#include "haycheck/properties/cases/characters.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace haycheck {
namespace {

constexpr char32_t replacement_character = 0xfffd;

char32_t unit_at(std::string_view bytes, std::size_t index, std::size_t width) {
  char32_t unit = 0;
  for (std::size_t i = width; i-- > 0;)
    unit = unit << 8U | static_cast<std::uint8_t>(bytes[index * width + i]);
  return unit;
}

template <class Unit>
Characters each_unit(std::string_view bytes) {
  Characters units(bytes.size() / sizeof(Unit), 0);
  char32_t* const out = units.data();
  for (std::size_t i = 0, size = units.size(); i < size; ++i) {
    Unit unit = 0;
    std::memcpy(&unit, bytes.data() + i * sizeof(Unit), sizeof(Unit));
    out[i] = unit;
  }
  return units;
}

void append_unit(std::string& bytes, char32_t unit, std::size_t width) {
  for (; width > 0; --width, unit >>= 8U) bytes += static_cast<char>(unit & 0xffU);
}

bool continues_character(char32_t unit, Units units) {
  return (units == Units::utf8 && unit >> 6U == 2) ||
         (units == Units::utf16 && unit >> 10U == 0x37);
}

std::size_t utf8_size(char32_t code) {
  return code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
}

/// The character at `index`, which moves past it.
char32_t take_character(std::string_view bytes, std::size_t& index, Units units) {
  const std::size_t width = width_of(units);
  char32_t code = unit_at(bytes, index++, width);
  if (code < 0x80 || !is_text(units)) return code;
  const bool is_utf8 = units == Units::utf8;
  std::size_t size = units == Units::utf16 && code >> 10U == 0x36 ? 2 : 1;
  if (is_utf8) size = static_cast<std::size_t>(std::countl_one(static_cast<std::uint8_t>(code)));
  if (size > 1) code &= is_utf8 ? 0x7fU >> size : 0x3ffU;
  for (std::size_t next = index; next < index + size - 1; ++next) {
    const char32_t unit = (next + 1) * width <= bytes.size() ? unit_at(bytes, next, width) : 0;
    if (!continues_character(unit, units)) return replacement_character;
    code = is_utf8 ? code << 6U | (unit & 0x3fU) : 0x10000 + (code << 10U | (unit & 0x3ffU));
  }
  if (!is_character(code, units) || (is_utf8 && utf8_size(code) != size))
    return replacement_character;
  index += size - 1;
  return code;
}

/// Converts both strings, and moves every position by `move(starts, position)`.
template <class Convert, class Move>
Case converted(const Case& input, std::uint8_t width, const Convert& convert, const Move& move) {
  Case result = input;
  result.width = width;
  std::vector<std::uint32_t> starts;
  result.pattern = convert(input.pattern, starts);
  for (std::uint32_t& end : result.member_ends) end = move(starts, end);
  result.text = convert(input.text, starts);
  for (std::uint32_t& cut : result.cuts) cut = move(starts, cut);
  const auto n = static_cast<std::int64_t>(input.n());
  for (auto* bound : {&result.start, &result.end}) {
    if (!*bound || **bound < 0) continue;
    // A bound past the end stays as far past it.
    const std::int64_t inside = std::min(**bound, n);
    *bound = **bound - inside + move(starts, static_cast<std::uint32_t>(inside));
  }
  return result;
}

}  // namespace

bool is_character(char32_t character, Units units) {
  if (is_text(units)) return character <= 0x10ffff && character >> 11U != 0x1b;
  return units == Units::u32 || character >> (8U * width_of(units)) == 0;
}

void append_character(std::string& bytes, char32_t character, Units units) {
  if (units == Units::utf8 && character >= 0x80) {
    std::size_t left = utf8_size(character) - 1;
    bytes += static_cast<char>(0xff80U >> left | character >> (6 * left));
    while (left-- > 0) bytes += static_cast<char>(0x80U | (character >> (6 * left) & 0x3fU));
  } else if (units == Units::utf16 && character >= 0x10000) {
    append_unit(bytes, 0xd800 + ((character - 0x10000) >> 10U), 2);
    append_unit(bytes, 0xdc00 + (character & 0x3ffU), 2);
  } else {
    append_unit(bytes, character, width_of(units));
  }
}

Characters characters_of(std::string_view bytes, Units units, std::vector<std::uint32_t>* starts) {
  const std::size_t size = bytes.size() / width_of(units);
  Characters characters = width_of(units) == 1   ? each_unit<std::uint8_t>(bytes)
                          : width_of(units) == 2 ? each_unit<char16_t>(bytes)
                                                 : each_unit<char32_t>(bytes);
  if (starts != nullptr) starts->resize(size + 1);
  const char32_t least_special = units == Units::utf8 ? 0x80 : 0xd800;
  std::size_t count = 0;
  for (std::size_t index = 0; index < size; ++count) {
    if (starts != nullptr) (*starts)[count] = static_cast<std::uint32_t>(index);
    const bool is_itself = characters[index] < least_special || !is_text(units);
    characters[count] = is_itself ? characters[index++] : take_character(bytes, index, units);
  }
  characters.resize(count);
  if (starts != nullptr) {
    starts->resize(count + 1);
    starts->back() = static_cast<std::uint32_t>(size);
  }
  return characters;
}

std::string units_of(std::u32string_view characters, Units units) {
  std::string bytes;
  bytes.reserve(characters.size() * width_of(units));
  for (const char32_t character : characters) append_character(bytes, character, units);
  return bytes;
}

std::string transcoded(std::string_view bytes, Units from, Units to) {
  return units_of(characters_of(bytes, from), to);
}

bool is_well_formed(std::string_view bytes, Units units) {
  return !is_text(units) || transcoded(bytes, units, units) == bytes;
}

std::size_t character_start(std::string_view bytes, std::size_t offset, Units units) {
  const std::size_t width = width_of(units);
  while (offset > 0 && offset < bytes.size() / width &&
         continues_character(unit_at(bytes, offset, width), units)) {
    --offset;
  }
  return offset;
}

Case widened(const Case& input, Units units) {
  const auto convert = [&](std::string_view bytes, std::vector<std::uint32_t>& starts) {
    return units_of(characters_of(bytes, units, &starts), Units::u32);
  };
  const auto move = [](const std::vector<std::uint32_t>& starts, std::uint32_t offset) {
    const auto after = std::upper_bound(starts.begin(), starts.end(), offset);
    return static_cast<std::uint32_t>(after - starts.begin() - 1);
  };
  return converted(input, sizeof(char32_t), convert, move);
}

Case narrowed(const Case& wide, Units units) {
  const auto convert = [&](std::string_view symbols, std::vector<std::uint32_t>& starts) {
    std::string bytes;
    starts.assign(1, 0);
    for (const char32_t character : characters_of(symbols, Units::u32)) {
      append_character(bytes, is_character(character, units) ? character : U'?', units);
      starts.push_back(static_cast<std::uint32_t>(bytes.size() / width_of(units)));
    }
    return bytes;
  };
  const auto move = [](const std::vector<std::uint32_t>& starts, std::uint32_t index) {
    return starts[std::min<std::size_t>(index, starts.size() - 1)];
  };
  return converted(wide, width_of(units), convert, move);
}

}  // namespace haycheck
