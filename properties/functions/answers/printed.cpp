#include "haycheck/properties/functions/answers/printed.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/properties/functions/lists.hpp"

namespace haycheck::functions {
namespace {

void for_each_number(std::string_view text,
                     FunctionRef<void(const std::string&, std::int64_t)> visit) {
  const auto is_letter = [&](std::size_t at) {
    return at < text.size() && std::isalpha(static_cast<unsigned char>(text[at])) != 0;
  };
  std::string label;
  for (std::size_t at = 0; at < text.size();) {
    if (text[at] == '\n' || is_letter(at)) label.clear();
    for (; is_letter(at); ++at) label += static_cast<char>(std::tolower(text[at]));
    std::int64_t number = 0;
    const char* end = std::from_chars(text.data() + at, text.data() + text.size(), number).ptr;
    // A dash between two numbers is no sign.
    const bool is_dash =
        at > 0 && number < 0 && std::isdigit(static_cast<unsigned char>(text[at - 1])) != 0;
    if (end != text.data() + at && !is_dash) {
      visit(label, number);
      at = end - text.data();
    } else if (at < text.size() && (text[at] != '\n' || label.empty())) {
      ++at;
    }
  }
}

}  // namespace

std::vector<std::string> labels_in(std::string_view printed) {
  std::vector<std::string> labels;
  for_each_number(printed, [&](const std::string& label, std::int64_t /*number*/) {
    if (!is_among(label, labels)) labels.push_back(label);
  });
  return labels;
}

void deliver_printed(std::string_view label, RawAnswer& answer) {
  for_each_number(answer.printed, [&](const std::string& its_label, std::int64_t number) {
    if (its_label == label)
      answer.tokens.push_back({.type = Token::Type::integer, .number = number});
  });
}

bool may_be_cut_off(const RawAnswer& answer, std::size_t text_size, std::size_t most_items) {
  constexpr std::size_t mebibyte = std::size_t{1} << 20U;
  const std::size_t kept = std::min(mebibyte + 256 * most_items, 60 * mebibyte);
  // So much from a short text, or so many numbers, come only from a loop that does not end.
  return answer.printed.size() >= kept && text_size > 64 && answer.tokens.size() < most_items;
}

}  // namespace haycheck::functions
