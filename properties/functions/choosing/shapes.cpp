#include "haycheck/properties/functions/choosing/shapes.hpp"

#include <algorithm>

namespace haycheck::functions {

Value Channel::of(const RawAnswer& raw) const {
  if (delivered) return raw.delivered();
  if (part == 0) return raw.returned();
  return is_list(raw.returned()) ? nth_value(inside(raw.returned()), part) : Value();
}

Shape::Shape(const Transcript& transcript, Channel its_channel) : channel(its_channel) {
  constexpr std::size_t most_fields = 5;
  for (const Observation& seen : transcript.observations) {
    if (!seen.answer || seen.input.has_empty_pattern()) continue;
    has_errors |= !seen.gave_value();
    if (seen.gave_value()) add(*seen.answer);
  }
  fields = std::min(fields, most_fields);
}

void Shape::add(const RawAnswer& raw) {
  const Value value = channel.of(raw);
  const bool is_returned_list = !channel.delivered && is_list(value);
  const std::size_t count = channel.delivered  ? each_value(value).size()
                            : is_returned_list ? each_value(inside(value)).size()
                                               : 0;
  has_lists |= is_returned_list;
  is_ever_empty |= count == 0;
  value_counts.insert(count);
  if (is_returned_list && count > 0) list_sizes.insert(value.size() - 2);
  for (std::size_t i = 0; i < value.size(); ++i) {
    types.insert(value[i].type);
    if (value[i].type == Token::Type::integer) numbers.insert(value[i].number);
    if (value[i].type != Token::Type::open) continue;
    has_field_names |= value[i].number != 0;
    fields = std::max(fields, first_value(value.subspan(i)).size() - 2);
  }
}

std::size_t Shape::parts() const {
  const bool is_fixed = value_counts.size() == 1 && *value_counts.begin() <= Decoding::most_values;
  return is_fixed && !channel.delivered ? *value_counts.begin() : 0;
}

}  // namespace haycheck::functions
