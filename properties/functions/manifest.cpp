#include "haycheck/properties/functions/manifest.hpp"

#include <algorithm>
#include <span>

#include "haycheck/properties/functions/lists.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

template <class Choice>
Choice choice_named(std::string_view names, std::string_view name) {
  const auto all = words_of(names);
  const auto found = std::find(all.begin(), all.end(), name);
  if (found == all.end())
    throw Error("internal error: an adapter wrote the unknown word '{}'", name);
  return static_cast<Choice>(found - all.begin());
}

Parameter parameter_from(const std::vector<std::string>& fields) {
  constexpr std::string_view kinds =
      "string pointer strings pointers sizes unit integer flag callback context output any other "
      "unknown";
  const auto kind = split(fields.at(2), ':');
  Parameter parameter{fields[1], choice_named<Parameter::Kind>(kinds, kind[0])};
  if (kind.size() > 1) {
    for (const std::string_view encoding : split(kind[1], ','))
      parameter.encodings.push_back(choice_named<Units>("u8 u16 u32 utf8 utf16 utf32", encoding));
  }
  for (const std::string& field : std::span(fields).subspan(3)) {
    const std::string value = field.substr(field.find('=') + 1);
    parameter.optional |= field == "optional";
    parameter.is_tentative |= field == "tentative";
    parameter.is_positioned |= field == "positioned";
    if (field.starts_with("via=")) parameter.via = value;
    for (std::size_t holder = 1; holder < holder_names.size(); ++holder) {
      if (field.substr(0, field.find('=')) != holder_names[holder]) continue;
      parameter.holders.resize(holder_names.size());
      parameter.holders[holder] = value;
    }
    if (field.starts_with("most=")) parameter.most = std::stoull(value);
    if (field.starts_with("default=")) parameter.default_value = std::stoll(value);
  }
  return parameter;
}

void add_detail(const std::vector<std::string>& fields, Function& function) {
  const std::string& word = fields[0];
  if (word == "parameter") function.parameters.push_back(parameter_from(fields));
  if (word == "place") function.places.push_back({fields.at(1), std::stoul(fields.at(2))});
  if (word == "spelled") function.spelled = fields.at(1);
  if (word == "object") function.made_from = std::stoul(fields.at(1));
  if (word == "companion") function.companions.push_back({fields.at(1), fields.size() > 2});
  if (word == "doc") function.doc = fields.at(1);
  if (word == "imported") function.is_imported = true;
  if (word == "short-words") function.has_short_words = true;
  if (word == "may-be-none") function.may_be_none = true;
  if (word == "never-none") function.never_none = true;
}

}  // namespace

std::vector<std::string> fields_of(std::string_view line) {
  std::vector<std::string> fields;
  for (const std::string_view escaped : split(line, '\t')) {
    std::string& field = fields.emplace_back();
    for (std::size_t i = 0; i < escaped.size(); ++i) {
      const bool is_escape = escaped[i] == '\\' && i + 1 < escaped.size();
      const char byte = escaped[is_escape ? ++i : i];
      field += !is_escape ? byte : byte == 't' ? '\t' : byte == 'n' ? '\n' : byte;
    }
  }
  return fields;
}

bool Function::uses_own_types() const {
  return std::any_of(parameters.begin(), parameters.end(),
                     [](const Parameter& each) { return !each.via.empty(); });
}

std::string_view Function::own_name() const {
  return std::string_view(name).substr(name.find_last_of(".:") + 1);
}

Manifest parse_manifest(std::string_view text) {
  Manifest manifest;
  for (const std::string_view line : split(text, '\n')) {
    const std::vector<std::string> fields = fields_of(line);
    const std::string& word = fields[0];
    if (word == "error") throw Error("{}", fields.at(1));
    if (word == "function") {
      manifest.functions.push_back(
          {std::stoul(fields.at(1)), fields.at(2), fields.at(3),
           choice_named<Function::Result>(
               "void boolean integer pointer list other any int32 uint32 int64", fields.at(4))});
    }
    if (!manifest.functions.empty()) add_detail(fields, manifest.functions.back());
    if (word == "library") manifest.runner.library = fields.at(1);
    if (word == "command") manifest.runner.command.assign(fields.begin() + 1, fields.end());
    if (word == "watched") manifest.runner.is_watched = true;
    if (is_among(word, {"counter", "calls", "unseen"})) manifest.map.append(line) += '\n';
    if (word == "broken") manifest.broken[std::stoul(fields.at(1))] = fields.at(2);
    if (word == "assumed") manifest.assumed.push_back(fields.at(1));
    if (word == "note") manifest.notes.push_back(fields.at(1));
    if (word == "depends") manifest.depends.push_back(fields.at(1));
  }
  return manifest;
}

}  // namespace haycheck::functions
