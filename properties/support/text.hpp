// Turning bytes into text that is safe where it is going, and saved text back into UTF-8.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace haycheck {

std::string to_hex(std::string_view bytes);
std::optional<std::string> from_hex(std::string_view hex);

/// ASCII only: every other byte, and the backslash, is written as an escape.
std::string escape_bytes(std::string_view bytes);
/// Valid UTF-8 stays; control characters and broken sequences are written as escapes.
std::string printable(std::string_view text);
/// One word of a shell command.
std::string shell_word(std::string_view word);
std::string shell_command(std::span<const std::string> words);
/// Splits as a shell does, without expansions.
std::vector<std::string> shell_words(std::string_view line);
/// For XML and HTML, in text and in attributes. Line breaks are kept.
std::string xml_text(std::string_view text);
/// One CSV field. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string csv_field(std::string_view text);

/// 1234567 as "1,234,567".
std::string with_commas(std::uint64_t number);
/// "1 case", "2 cases".
std::string counted(std::uint64_t number, std::string_view noun);

std::vector<std::string_view> split(std::string_view text, char separator);
/// The runs of characters between white space.
std::vector<std::string_view> words_of(std::string_view text);

bool has_utf16_mark(std::string_view bytes);
/// A text file as UTF-8 with LF line ends, whatever byte-order mark, UTF-16 form or line ends it
/// was saved with. `name` is for the error message.
std::string decode_text(std::string_view bytes, std::string_view name);

}  // namespace haycheck
