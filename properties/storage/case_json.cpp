#include "haycheck/properties/storage/case_json.hpp"

#include <algorithm>

#include "haycheck/algos/core/match.hpp"
#include "haycheck/properties/cases/fields.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck {
namespace {

constexpr std::array<std::string_view, 3> length_names{"exact", "overstated", "untold"};
constexpr std::array<std::pair<std::string_view, bool Meaning::*>, 5> meaning_switches{
    {{"streaming", &Meaning::streaming},
     {"parameterized", &Meaning::parameterized},
     {"nul-terminated", &Meaning::nul_terminated},
     {"unit-as-int", &Meaning::unit_as_int},
     {"any-address", &Meaning::any_address}}};

Json field_json(const std::string& bytes) { return to_hex(bytes); }
Json field_json(char byte) { return detail::byte_of(byte); }
Json field_json(const std::optional<std::int64_t>& bound) { return bound.value_or(0); }
Json field_json(Placement at) {
  Json json{{"guard", at.guard == Placement::Guard::before ? "before" : "after"},
            {"slack", at.slack}};
  if (at.holder != Holder::own) json["holder"] = holder_names[static_cast<std::size_t>(at.holder)];
  return json;
}
template <class Plain>
Json field_json(const Plain& value) {
  return value;
}

void read_field(const Json& json, const char* key, std::string& field) {
  auto bytes = from_hex(json.get_ref<const std::string&>());
  if (!bytes) throw Error("\"{}\" is not pairs of hex digits", key);
  if (bytes->size() > max_case_bytes)
    throw Error("\"{}\" passes the limit of {} MiB", key, max_case_bytes >> 20U);
  field = std::move(*bytes);
}

void read_field(const Json& json, const char* key, Placement& field) {
  const Json& guard = json.at("guard");
  if (guard != "before" && guard != "after")
    throw Error("the guard of \"{}\" is neither before nor after", key);
  const std::string name = json.value("holder", "own");
  const auto* holder = std::find(holder_names.begin(), holder_names.end(), name);
  if (holder == holder_names.end())
    throw Error("\"{}\" has the unknown holder '{:.40}'", key, name);
  field = {guard == "before" ? Placement::Guard::before : Placement::Guard::after,
           static_cast<std::uint32_t>(whole_number(json.at("slack"), Placement::max_slack)),
           static_cast<Holder>(holder - holder_names.begin())};
}

void read_field(const Json& json, const char* key, std::vector<std::uint32_t>& field) {
  const auto& positions = json.get_ref<const Json::array_t&>();
  if (std::string_view(key) == "member_ends" && positions.size() > max_members)
    throw Error("it passes the limit of {} patterns", with_commas(max_members));
  for (const Json& position : positions)
    field.push_back(static_cast<std::uint32_t>(whole_number(position, max_case_bytes)));
}

template <class Number>
void read_field(const Json& json, const char* key, Number& field) {
  if constexpr (std::is_same_v<Number, bool>) {
    field = json.get<bool>();
  } else if constexpr (std::is_unsigned_v<Number> || sizeof(Number) == 1) {
    field = static_cast<Number>(whole_number(json, UINT64_MAX >> (64 - 8 * sizeof(Number))));
  } else if (json.is_number_integer() && json >= INT32_MIN && json <= INT32_MAX) {
    field = json.get<std::int64_t>();
  } else {
    throw Error("\"{}\" is not an integer of 32 bits", key);
  }
}

}  // namespace

Json case_json(const Case& input) {
  static const Case blank;
  Json json;
  visit_fields(&input, [&](const char* key, auto member) {
    const bool is_required = std::string_view(key).ends_with("_hex");
    if (is_required || input.*member != blank.*member) json[key] = field_json(input.*member);
  });
  return json;
}

Json meaning_json(const Meaning& meaning) {
  Json json;
  for (const Stated::Part& part : Stated::parts()) {
    if (part.name == "finds" || part.get(meaning) != part.get({}))
      json[std::string(part.name)] = part.values[part.get(meaning)];
  }
  for (const auto& [name, member] : meaning_switches) {
    if (meaning.*member) json[std::string(name)] = true;
  }
  if (meaning.length != Length::exact)
    json["length"] = length_names[static_cast<std::size_t>(meaning.length)];
  return json;
}

Case case_from(const Json& json) {
  Case input;
  visit_fields(&input, [&](const char* key, auto member) {
    if (json.contains(key) || std::string_view(key).ends_with("_hex"))
      read_field(json.at(key), key, input.*member);
  });
  if (!input.well_formed())
    throw Error("its symbol size, cuts, members or gap do not fit its pattern and text");
  return input;
}

Meaning meaning_from(const Json& json) {
  Meaning meaning;
  Stated stated;
  for (const auto& entry : json.get_ref<const Json::object_t&>()) {
    const auto* toggle = std::find_if(meaning_switches.begin(), meaning_switches.end(),
                                      [&](const auto& each) { return each.first == entry.first; });
    const Json& value = entry.second;
    if (toggle != meaning_switches.end()) {
      meaning.*toggle->second = value.get<bool>();
    } else if (const auto* length =
                   std::find(length_names.begin(), length_names.end(), value.get<std::string>());
               entry.first == "length" && length != length_names.end()) {
      meaning.length = static_cast<Length>(length - length_names.begin());
    } else {
      stated.set(entry.first, value.get<std::string>());
    }
  }
  return stated.over(meaning);
}

}  // namespace haycheck
