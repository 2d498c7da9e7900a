// A function's types, in the same form whether they come from source or from debug information.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace haycheck::native {

enum class Sort {
  nothing,
  boolean,
  character,
  integer,
  enumeration,
  real,
  pointer,
  reference,
  array,
  function,
  record,
  /// A template parameter, or a type that depends on one.
  generic,
  unknown
};

struct Type {
  [[nodiscard]] bool is(Sort wanted) const { return sort == wanted; }
  [[nodiscard]] bool points_to(Sort wanted) const {
    return is(Sort::pointer) && parts[0].is(wanted);
  }
  [[nodiscard]] const Type& referred() const { return is(Sort::reference) ? parts[0] : *this; }

  Sort sort = Sort::unknown;
  int bytes = 0;
  bool is_const = false;
  bool is_unsigned = false;
  bool is_rvalue = false;
  bool is_dependent = false;
  /// Of a record, without qualifiers or template arguments.
  std::string name;
  /// As the glue can write it.
  std::string spelling;
  /// What is pointed to, the template arguments, or a function's result and parameters.
  std::vector<Type> parts;
  /// Whether a record is defined, and not only declared.
  bool is_complete = false;
  /// Of a plain struct.
  std::vector<Type> fields;
  /// Whether an unnamed struct or union holds more than `fields`.
  bool has_more_fields = false;
  std::string field_name;
  /// The unit, if a constructor takes a pointer to units and a length.
  std::vector<Type> constructed_from;
  /// Qualified, for a record that depends on a template parameter.
  std::string template_name;
};

enum class Kind {
  string,
  pointer,
  strings,
  pointers,
  sizes,
  unit,
  integer,
  flag,
  callback,
  context,
  output,
  /// Receives the length of a list. The glue supplies it, and haycheck never sees it.
  counter,
  /// The object of a C function that is a method. haycheck never sees it either.
  self,
  /// The length of the string that a factory or an adder takes.
  length,
  other
};

/// How a type that did not parse is shown.
constexpr std::string_view unknown_spelling = "?";

struct Function;

/// How an object comes and goes. Unless the first call gives it, it starts as zeroed memory.
struct ObjectRecipe {
  /// As the glue can write it.
  std::string type;
  std::vector<Function> calls;
  /// In C, if there is one.
  std::vector<Function> destroyer;
};

struct Parameter {
  [[nodiscard]] bool is_listed() const { return kind != Kind::counter && kind != Kind::self; }

  std::string name;
  Type type;
  /// The type as the user wrote it.
  std::string written;
  bool optional = false;
  Kind kind = Kind::other;
  /// Of one unit, in bytes.
  int width = 1;
  std::optional<std::int64_t> default_value;
  /// For people: what makes the library's own type of the string `{}`.
  std::string via;
  ObjectRecipe recipe;
  /// For a companion: which of the method's arguments it gets.
  std::size_t argument = 0;
};

struct SourceLine {
  std::string file;
  unsigned number;
};

/// What a call does for an object.
enum class Job { plain, constructs, returns_object, adds, reads_field };

struct Function {
  [[nodiscard]] bool has_object() const { return !recipe.calls.empty(); }
  [[nodiscard]] bool has_steps() const { return has_object() && !consumes; }

  std::size_t id = 0;
  std::string name;
  std::string signature;
  Type result;
  /// Those that make its object come first.
  std::vector<Parameter> parameters;
  std::size_t constructor_parameters = 0;
  /// The class, for a method.
  std::string owner;
  bool owner_is_template = false;
  bool needs_object = false;
  bool is_private = false;
  /// Whether it is listed only because the user may have named it.
  bool is_imported = false;
  /// Where each of its declarations begins.
  std::vector<SourceLine> places;
  ObjectRecipe recipe;
  std::vector<Function> companions;
  Job job = Job::plain;
  /// Whether its object is of no use afterwards.
  bool consumes = false;
  /// Whether it passes its first parameter to `free`.
  bool frees = false;
  bool is_static = false;
};

}  // namespace haycheck::native
