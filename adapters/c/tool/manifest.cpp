#include "manifest.hpp"

#include <fmt/format.h>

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
  for (const Parameter& parameter : function.parameters) {
    if (parameter.kind == Kind::counter) continue;
    Words fields{"parameter", parameter.name, kind_field(parameter)};
    if (parameter.optional) fields.emplace_back("optional");
    add(fields);
  }
}

void Manifest::add_dependency(const Path& file) {
  const Path absolute = std::filesystem::absolute(file);
  if (dependencies_.insert(absolute).second) add({"depends", absolute});
}

void Manifest::save(const Path& work) const { write_file(work / "manifest", text_); }

}  // namespace haycheck::native
