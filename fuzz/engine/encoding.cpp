#include "haycheck/fuzz/engine/encoding.hpp"

#include <algorithm>

#include "haycheck/properties/cases/fields.hpp"

namespace haycheck::fuzz {
namespace {

enum Flag : unsigned {
  guard_after_pattern = 1,
  guard_after_text = 2,
  with_bait = 4,
  with_defaults = 8,
  /// Two bits each.
  pattern_holder = 16,
  text_holder = 64
};

constexpr char first_version = 1;
constexpr char version_with_meanings = 2;

void put_number(std::string& bytes, std::uint64_t number, std::size_t size) {
  for (; size > 0; --size, number >>= 8U) bytes += static_cast<char>(number & 0xffU);
}

/// Missing bytes read as zero.
std::uint32_t take_number(std::string_view& bytes, std::size_t size) {
  std::uint32_t number = 0;
  for (std::size_t i = 0; i < size && !bytes.empty(); ++i, bytes.remove_prefix(1)) {
    number |= std::uint32_t{static_cast<std::uint8_t>(bytes[0])} << (8 * i);
  }
  return number;
}

/// Each later field is a count, and then that many numbers of eight bytes.
template <class Field>
void put_field(std::string& bytes, const Field& field) {
  std::vector<std::uint64_t> numbers;
  if constexpr (std::is_integral_v<Field>) {
    if (field != 0) numbers.push_back(static_cast<std::uint64_t>(field));
  } else if constexpr (requires { field.has_value(); }) {
    if (field) numbers.push_back(static_cast<std::uint64_t>(*field));
  } else {
    numbers.assign(field.begin(), field.end());
  }
  put_number(bytes, numbers.size(), 3);
  for (const std::uint64_t number : numbers) put_number(bytes, number, 8);
}

template <class Field>
void take_field(std::string_view& bytes, Field& field) {
  for (std::size_t count = take_number(bytes, 3); count > 0 && !bytes.empty(); --count) {
    const std::uint64_t low = take_number(bytes, 4);
    const std::uint64_t number = low | std::uint64_t{take_number(bytes, 4)} << 32U;
    if constexpr (requires { field.push_back(0); }) {
      field.push_back(static_cast<typename Field::value_type>(number));
    } else {
      field = static_cast<std::int64_t>(number);
    }
  }
}

}  // namespace

std::string encode(const Case& input) {
  const auto flag = [](bool set, Flag bit) { return set ? bit : 0U; };
  const bool is_later = has_later_fields(input);
  std::string bytes(1, is_later ? version_with_meanings : first_version);
  if (is_later)
    visit_later_case_fields(
        [&](const char* /*name*/, auto member) { put_field(bytes, input.*member); });
  put_number(bytes,
             flag(input.pattern_at.guard == Placement::Guard::after, guard_after_pattern) |
                 flag(input.text_at.guard == Placement::Guard::after, guard_after_text) |
                 flag(input.bait, with_bait) | flag(input.leaves_defaults, with_defaults) |
                 static_cast<unsigned>(input.pattern_at.holder) * pattern_holder |
                 static_cast<unsigned>(input.text_at.holder) * text_holder,
             1);
  put_number(bytes, input.pattern_at.slack, 2);
  put_number(bytes, input.text_at.slack, 2);
  put_number(bytes, input.pattern.size(), 3);
  put_number(bytes, input.cuts.size(), 3);
  for (const std::uint32_t cut : input.cuts) put_number(bytes, cut, 3);
  return bytes.append(input.pattern).append(input.text);
}

Case decode(std::string_view bytes) {
  Case input;
  if (take_number(bytes, 1) == version_with_meanings)
    visit_later_case_fields(
        [&](const char* /*name*/, auto member) { take_field(bytes, input.*member); });
  const std::uint32_t flags = take_number(bytes, 1);
  const auto guard = [&](Flag bit) {
    return (flags & bit) != 0 ? Placement::Guard::after : Placement::Guard::before;
  };
  const auto holder = [&](Flag lowest) { return static_cast<Holder>(flags / lowest % 4); };
  input.pattern_at = {guard(guard_after_pattern), take_number(bytes, 2), holder(pattern_holder)};
  input.text_at = {guard(guard_after_text), take_number(bytes, 2), holder(text_holder)};
  input.leaves_defaults = (flags & with_defaults) != 0;
  input.bait = (flags & with_bait) != 0;
  const std::size_t pattern_size = take_number(bytes, 3);
  for (std::size_t cuts = take_number(bytes, 3); cuts > 0 && !bytes.empty(); --cuts) {
    input.cuts.push_back(take_number(bytes, 3));
  }
  input.pattern = bytes.substr(0, pattern_size);
  input.text = bytes.substr(input.pattern.size());
  return input;
}

}  // namespace haycheck::fuzz
