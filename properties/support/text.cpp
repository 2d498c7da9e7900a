#include "haycheck/properties/support/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

namespace haycheck {
namespace {

constexpr std::string_view hex_digits = "0123456789abcdef";

int hex_value(char digit) {
  if (digit >= '0' && digit <= '9') return digit - '0';
  const int lower = digit | 0x20;
  return lower >= 'a' && lower <= 'f' ? lower - 'a' + 10 : -1;
}

std::string hex_escape(char byte) { return "\\x" + to_hex({&byte, 1}); }

/// The length of the printable character that `text` starts with, or 0.
std::size_t printable_character(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  if (lead < 0x80) return lead >= 0x20 && lead != 0x7f ? 1 : 0;
  const auto size = static_cast<std::size_t>(std::countl_one(lead));
  if (size < 2 || size > 4 || size > text.size()) return 0;
  std::uint32_t code = lead & (0x7fU >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xc0) != 0x80) return 0;
    code = code << 6U | (static_cast<std::uint8_t>(next) & 0x3fU);
  }
  constexpr std::array<std::uint32_t, 5> smallest{0, 0, 0xa0, 0x800, 0x10000};
  const bool no_character = (code >= 0xd800 && code <= 0xdfff) || code == 0xfffe || code == 0xffff;
  return code < smallest[size] || code > 0x10ffff || no_character ? 0 : size;
}

}  // namespace

std::string to_hex(std::string_view bytes) {
  std::string hex(2 * bytes.size(), '0');
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const auto byte = static_cast<std::uint8_t>(bytes[i]);
    hex[2 * i] = hex_digits[byte >> 4U];
    hex[2 * i + 1] = hex_digits[byte & 15U];
  }
  return hex;
}

std::optional<std::string> from_hex(std::string_view hex) {
  if (hex.size() % 2 != 0) return std::nullopt;
  std::string bytes(hex.size() / 2, '\0');
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const int high = hex_value(hex[2 * i]);
    const int low = hex_value(hex[2 * i + 1]);
    if (high < 0 || low < 0) return std::nullopt;
    bytes[i] = static_cast<char>(high * 16 + low);
  }
  return bytes;
}

std::string escape_bytes(std::string_view bytes) {
  std::string text;
  for (const char byte : bytes) {
    if (byte == '\\') text += '\\';
    text += byte >= ' ' && byte <= '~' ? std::string(1, byte) : hex_escape(byte);
  }
  return text;
}

std::string printable(std::string_view text) {
  std::string safe;
  while (!text.empty()) {
    const std::size_t size = printable_character(text);
    safe += size == 0 ? hex_escape(text[0]) : std::string(text.substr(0, size));
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return safe;
}

std::string shell_word(std::string_view word) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=/.,:@%";
  if (!word.empty() && word.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(word);
  }
  // Control characters must not reach the terminal, and only $'..' can spell them.
  const bool needs_escapes = printable(word) != word;
  std::string body;
  for (const char symbol : word) {
    if (symbol == '\'') {
      body += needs_escapes ? "\\'" : "'\\''";
    } else {
      body.append(needs_escapes && symbol == '\\' ? 2 : 1, symbol);
    }
  }
  return fmt::format("{}'{}'", needs_escapes ? "$" : "", printable(body));
}

std::vector<std::string> shell_words(std::string_view line) {
  std::vector<std::string> words(1);
  char quote = 0;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const char c = line[i];
    const bool escapes =
        c == '\\' && quote != '\'' && i + 1 < line.size() &&
        (quote == 0 || std::string_view("\"\\$`").find(line[i + 1]) != std::string_view::npos);
    if (escapes)
      words.back() += line[++i];
    else if (quote == 0 ? c == '"' || c == '\'' : c == quote)
      quote = quote == 0 ? c : '\0';
    else if (quote == 0 && std::isspace(static_cast<unsigned char>(c)) != 0)
      words.emplace_back();
    else
      words.back() += c;
  }
  std::erase(words, "");
  return words;
}

std::string shell_command(std::span<const std::string> words) {
  std::string command;
  for (const std::string& word : words) command += (command.empty() ? "" : " ") + shell_word(word);
  return command;
}

std::string xml_text(std::string_view text) {
  std::string safe;
  for (const std::string_view line : split(text, '\n')) {
    for (const char symbol : printable(line)) {
      const bool is_markup = std::string_view("<>&\"'").find(symbol) != std::string_view::npos;
      safe += is_markup ? fmt::format("&#{};", int{symbol}) : std::string(1, symbol);
    }
    safe += '\n';
  }
  safe.pop_back();
  return safe;
}

std::string csv_field(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  const bool is_formula = first != std::string_view::npos && text.find_first_of("=+-@") == first;
  std::string field = is_formula ? "'" : "";
  for (const char symbol : printable(text)) field.append(symbol == '"' ? 2 : 1, symbol);
  return field.find_first_of("\",;") == std::string::npos ? field : '"' + field + '"';
}

std::string with_commas(std::uint64_t number) {
  return number < 1000 ? fmt::to_string(number)
                       : fmt::format("{},{:03}", with_commas(number / 1000), number % 1000);
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(number), noun, number == 1 ? "" : "s");
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::vector<std::string_view> words_of(std::string_view text) {
  constexpr std::string_view white = " \t\r\n";
  std::vector<std::string_view> words;
  for (std::size_t end = 0, start = 0;
       (start = text.find_first_not_of(white, end)) != std::string_view::npos;) {
    end = text.find_first_of(white, start);
    words.push_back(text.substr(start, end - start));
  }
  return words;
}

}  // namespace haycheck
