// What an adapter's tool says of a user's functions. docs/adapters.md specifies it.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/support/archive.hpp"

namespace haycheck::functions {

struct Parameter {
  enum class Kind : std::uint8_t {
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
    any,
    other,
    unknown,
  };

  std::string name{};
  Kind kind = Kind::other;
  /// The most natural first.
  std::vector<Units> encodings{};
  bool optional = false;
  /// The largest number that an integer holds.
  std::uint64_t most = UINT64_MAX;
  /// Of an optional flag or integer, where it is known.
  std::optional<std::int64_t> default_value{};
  HolderTypes holders{};
  /// No type says that it takes those holders, so it may refuse them.
  bool is_tentative = false;
  /// Its views have a position as well as an offset.
  bool is_positioned = false;
  /// For a library's own type: the expression that makes it of the string, which is {}.
  std::string via{};
};

struct Place {
  std::string file;
  /// Counted from 1.
  std::size_t line = 0;
};

/// Another method of a function's object, which needs no string.
struct Companion {
  std::string name;
  /// The object is gone afterwards.
  bool consumes = false;
};

struct Function {
  enum class Result : std::uint8_t {
    nothing,
    boolean,
    integer,
    pointer,
    list,
    other,
    any,
    int32,
    uint32,
    int64
  };

  std::size_t id = 0;
  std::string name{};
  std::string signature{};
  Result result = Result::any;
  std::vector<Parameter> parameters{};
  /// A call of it, if its name alone makes none: {0}, {1} and so on stand for its parameters, and
  /// {..} for the rest.
  std::string spelled{};
  /// Where each of its declarations begins.
  std::vector<Place> places{};
  /// The adapter gives a docstring, and `read_comments` adds the comments at those places.
  std::string doc{};
  /// The flags of its directives.
  std::string directive{};
  /// The file only includes, imports or inherits it.
  bool is_imported = false;
  /// Its annotation rules out None, which the language does not enforce.
  bool never_none = false;
  /// Its result is an optional, so that is how it says that there is no match.
  bool may_be_none = false;
  /// It is for a 32-bit processor, and its adapter gives a word of all ones as -1. So 2^32 - 1 is
  /// one that was widened by mistake.
  bool has_short_words = false;
  /// Its language enforces no types, has none for a character, and can leave any optional
  /// parameter to its default.
  bool is_dynamic = false;
  /// It is a --call, whose parameters have haycheck's names and not the user's.
  bool is_expression = false;
  /// It is a library's own, whose result is a register with no adapter to read it.
  bool is_bare = false;

  /// If the adapter can keep its object: how many of the parameters go to making that.
  std::optional<std::size_t> made_from{};
  std::vector<Companion> companions{};

  /// By its name. It may count on its class to set up and clear its state.
  [[nodiscard]] bool is_private_method() const {
    return made_from && own_name().starts_with('_') && !own_name().ends_with("__");
  }
  [[nodiscard]] bool uses_own_types() const;
  /// Without its namespace or class.
  [[nodiscard]] std::string_view own_name() const;
  /// A library's function without debug information.
  [[nodiscard]] bool is_untyped() const {
    return parameters.size() == 1 && parameters[0].kind == Parameter::Kind::unknown;
  }
  static Function untyped(const std::string& symbol) {
    return {.name = symbol,
            .signature = symbol,
            .parameters = {{.kind = Parameter::Kind::unknown}},
            .is_bare = true};
  }
};

/// How built functions are reached. One of the two is set.
struct Runner {
  std::string library{};
  std::vector<std::string> command{};
  /// The library is the user's own, whose functions are called by name with no adapter.
  bool is_bare = false;
  /// It is an instrumented copy.
  bool is_watched = false;
  /// For another processor: its name, and for a library the command that loads it there.
  std::string target{};
  std::vector<std::string> agent{};
};

template <class Visit>
void visit_fields(const Runner* /*tag*/, const Visit& visit) {
  archive::visit_each(visit, &Runner::library, &Runner::command, &Runner::is_bare,
                      &Runner::is_watched, &Runner::target, &Runner::agent);
}

struct Manifest {
  std::vector<Function> functions;
  Runner runner;
  /// By function, why it cannot be built.
  std::map<std::size_t, std::string> broken;
  std::vector<std::string> depends;
  /// Sentences on what a pass rests on, and lines on how the code was built.
  std::vector<std::string> assumed;
  std::vector<std::string> notes;
  /// The records that say what a library's counters stand for.
  std::string map;
};

/// Of a line of a manifest, or a record.
std::vector<std::string> fields_of(std::string_view line);

/// Throws an Error with the tool's own message if it reports one.
Manifest parse_manifest(std::string_view text);

}  // namespace haycheck::functions
