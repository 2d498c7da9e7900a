#include "manifest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "names.hpp"
#include "spelling.hpp"

namespace haycheck::native {
namespace {

std::string kind_field(const Parameter& parameter) {
  const std::string encodings = fmt::format(":u{0},utf{0}", 8 * parameter.width);
  switch (parameter.kind) {
    case Kind::string:
      return "string" + encodings;
    case Kind::pointer:
      return "pointer" + encodings;
    case Kind::strings:
      return "strings" + encodings;
    case Kind::pointers:
      return "pointers" + encodings;
    case Kind::unit:
      return "unit" + encodings;
    case Kind::sizes:
      return "sizes";
    case Kind::integer:
      return "integer";
    case Kind::flag:
      return "flag";
    case Kind::callback:
      return "callback";
    case Kind::context:
      return "context";
    case Kind::output:
      return "output";
    default:
      return "other";
  }
}

Words parameter_line(const Parameter& parameter) {
  Words fields{"parameter", parameter.name, kind_field(parameter)};
  const Type& type = parameter.type.referred();
  const bool is_integer = parameter.kind == Kind::integer;
  if (parameter.optional) fields.emplace_back("optional");
  if (is_integer && type.bytes > 0) {
    const int spare_bits = 64 - 8 * type.bytes + (type.is_unsigned ? 0 : 1);
    fields.push_back(fmt::format("most={}", UINT64_MAX >> spare_bits));
  }
  if ((is_integer || parameter.kind == Kind::flag) && parameter.optional && parameter.default_value)
    fields.push_back(fmt::format("default={}", *parameter.default_value));
  if (!parameter.via.empty()) fields.push_back("via=" + parameter.via);
  return fields;
}

}  // namespace

void Manifest::add(const Words& fields) {
  for (const std::string& field : fields) {
    for (const char c : field) {
      if (c == '\t')
        text_ += "\\t";
      else if (c == '\n')
        text_ += "\\n";
      else
        text_.append(c == '\\' ? 2 : 1, c);
    }
    text_ += '\t';
  }
  text_.back() = '\n';
}

void Manifest::add_function(const Function& function, const std::string& result) {
  add({"function", std::to_string(function.id), function.name, function.signature, result});
  if (function.result.referred().name == "optional") add({"may-be-none"});
  if (has_short_words) add({"short-words"});
  if (function.is_imported) add({"imported"});
  if (const std::string call = spelling_of_call(function); !call.empty()) add({"spelled", call});
  for (const SourceLine& place : function.places)
    add({"place", std::filesystem::absolute(place.file), std::to_string(place.number)});
  for (const Parameter& parameter : function.parameters)
    if (parameter.is_listed()) add(parameter_line(parameter));
  if (!function.has_steps()) return;
  const auto first = function.parameters.begin();
  add({"object", std::to_string(std::count_if(first, first + function.constructor_parameters,
                                              std::mem_fn(&Parameter::is_listed)))});
  for (const Function& companion : function.companions) {
    Words fields{"companion", unqualified(companion.name)};
    if (companion.consumes) fields.emplace_back("consumes");
    add(fields);
  }
}

void Manifest::add_note(const std::string& note) {
  add({"note", note});
  notes_ += " (" + note + ")";
}

void Manifest::add_error(const std::string& message) { add({"error", message + notes_}); }

void Manifest::add_dependency(const Path& file) {
  const Path absolute = std::filesystem::absolute(file);
  if (dependencies_.insert(absolute).second) add({"depends", absolute});
}

void Manifest::save(const Path& work) const { write_file(work / "manifest", text_); }

}  // namespace haycheck::native
