// What a function says that it does, gathered before any call. It limits which Readings are
// allowed. Its sources rank: flags and the directive, types, names, the doc comment.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "haycheck/properties/functions/calling/calling.hpp"
#include "haycheck/properties/functions/declaring/purpose.hpp"
#include "haycheck/properties/functions/declaring/vocabulary.hpp"
#include "haycheck/properties/functions/pins.hpp"

namespace haycheck::functions {

struct ParameterRoles {
  /// Those that its type and its name allow, the likeliest first.
  std::vector<Role> roles{};
  Naming naming = Naming::none;
  /// For a flag: the value that it has in this subject.
  std::optional<bool> setting{};
};

ParameterRoles roles_by_name(const Parameter& parameter);

enum class Source : std::uint8_t { flags, types, name, comment };

struct Declaration {
  struct Statement {
    /// Any of them is allowed.
    Traits traits;
    Source source;
  };

  Function function{};
  Pins pins{};
  Purpose purpose = Purpose::unknown;
  std::vector<ParameterRoles> parameters{};
  std::map<Aspect, Statement> statements{};
  /// Its comment says that it returns statistics too.
  bool has_statistics = false;
  /// For a function with flags: those that are not at their defaults, as "ignore_case=true".
  std::string settings{};
  /// Its flags ask for a kind of match that no Meaning has.
  bool is_beyond = false;
  /// Anything goes, to find the convention under which a finding would be none.
  bool is_lifted = false;
  /// For a method that takes the text one chunk at a time. Its fold is yet to be chosen.
  std::optional<Feeding> stream{};
  std::optional<std::uint8_t> reset{};
  /// By flags, or by its name and comment.
  Allowances allowances{};

  [[nodiscard]] bool declares(Aspect aspect) const { return statements.contains(aspect); }
  /// Whether the trait is the only one of its aspect that is allowed.
  [[nodiscard]] bool demands(Trait trait) const;
  [[nodiscard]] bool allows(Trait trait) const;
  [[nodiscard]] bool allows(const Traits& traits) const;
  /// Whether a Reading with this trait rests on an assumption.
  [[nodiscard]] bool must_assume(Trait trait) const;
  [[nodiscard]] Declaration lifted() const;
};

/// One for each setting of the function's flags, that of their defaults first. `is_named` says that
/// the user asked for this very function, so that the pins are about it.
std::vector<Declaration> declarations_of(const Function& function, const Pins& pins,
                                         bool is_named = false);

}  // namespace haycheck::functions
