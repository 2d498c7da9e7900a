#include "haycheck/properties/functions/calling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "haycheck/properties/functions/names.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

using Type = Parameter::Kind;

constexpr std::string_view text_words =
    "text* txt hay* h hs s str string source src buf* data big y t corpus content input line "
    "subject";
constexpr std::string_view pattern_words =
    "pat patt pattern needle* ne nd p sub* x w word key little query search* find target what term "
    "set accept reject";
constexpr std::string_view size_words = "n m *len *length *size sz count";
constexpr std::string_view callback_words = "callback cb on fn func f emit report* visit* handler";

struct RoleFacts {
  std::string_view name;
  /// The words of a parameter's name that suggest it.
  std::string_view words;
  std::vector<Type> types;
};

const std::array<RoleFacts, 17>& role_facts() {
  static const std::array<RoleFacts, 17> all{{
      {"text", text_words, {Type::string, Type::pointer, Type::any}},
      {"pattern", pattern_words, {Type::string, Type::pointer, Type::any}},
      {"n", size_words, {Type::integer, Type::any}},
      {"m", size_words, {Type::integer, Type::any}},
      {"text-end", "end *last *end", {Type::pointer}},
      {"pattern-end", "end *last *end", {Type::pointer}},
      {"unit", "c ch char* byte b unit rune needle", {Type::unit, Type::integer}},
      {"patterns",
       "patterns pats needles words keys keywords terms dict* list literals",
       {Type::strings, Type::pointers, Type::any}},
      {"pattern-sizes", "", {Type::sizes}},
      {"pattern-count", "*count n k num* np* size", {Type::integer}},
      {"start",
       "start* from* pos position off offset begin lo low index idx at",
       {Type::integer, Type::any}},
      {"end", "end* stop to hi high limit bound until", {Type::integer, Type::any}},
      {"callback", callback_words, {Type::callback, Type::any}},
      {"callback-true", callback_words, {Type::callback, Type::any}},
      {"context", "", {Type::context}},
      {"output", "out output res result* matches found positions", {Type::output, Type::any}},
      {"capacity", "cap* max* limit size room", {Type::integer}},
  }};
  return all;
}

const RoleFacts& facts_of(Role role) { return role_facts()[static_cast<std::size_t>(role)]; }

bool accepts(const Parameter& parameter, Role role) {
  const std::vector<Type>& types = facts_of(role).types;
  return std::count(types.begin(), types.end(), parameter.kind) > 0;
}

bool suggests(const Parameter& parameter, Role role) {
  return has_word(parameter.name, facts_of(role).words);
}

/// The signatures that a C function without debug information is tried with.
std::vector<Function> common_signatures(const Function& function, std::string_view arguments) {
  std::vector<std::string> layouts{"pipi", "pp", "ppii", "ppi", "pii", "pi", "pip"};
  if (!arguments.empty()) {
    layouts.assign(1, "");
    for (const Role role : roles_named(arguments))
      layouts[0] += accepts({.kind = Type::pointer}, role) ? 'p' : 'i';
  }
  std::vector<Function> typed;
  for (const std::string& layout : layouts) {
    typed.push_back({.name = function.name});
    for (const char letter : layout) {
      typed.back().parameters.push_back({.kind = letter == 'p' ? Type::pointer : Type::integer});
      if (letter == 'p') typed.back().parameters.back().encodings = {Units::u8};
    }
  }
  return typed;
}

/// Gives each parameter a role, in every way that makes a call.
class Casting {
 public:
  Casting(const Function& function, const Stated& stated, std::vector<Role> pinned)
      : parameters_(function.parameters),
        stated_(stated),
        meaning_(stated.over({})),
        pinned_(std::move(pinned)) {}

  std::vector<Candidate> all() && {
    constexpr std::size_t most_parameters = 9;
    const auto needed = std::count_if(parameters_.begin(), parameters_.end(),
                                      [](const Parameter& each) { return !each.optional; });
    if (static_cast<std::size_t>(needed) <= most_parameters) extend();
    return std::move(found_);
  }

 private:
  void extend() {
    const std::size_t next = cast_.roles.size();
    const bool may_stop = next == parameters_.size() || parameters_[next].optional;
    if (may_stop && is_whole()) found_.push_back(rated());
    if (next == parameters_.size() || (!pinned_.empty() && next == pinned_.size())) return;
    for (std::size_t index = 0; index < role_facts().size(); ++index) {
      const auto role = static_cast<Role>(index);
      if (!accepts(parameters_[next], role) || cast_.has(role)) continue;
      if (pinned_.empty() ? !is_worth_trying(parameters_[next], role) : pinned_[next] != role)
        continue;
      cast_.roles.push_back(role);
      extend();
      cast_.roles.pop_back();
    }
  }

  [[nodiscard]] bool is_worth_trying(const Parameter& parameter, Role role) const {
    const bool is_string = role == Role::text || role == Role::pattern || role == Role::patterns;
    if (role == Role::text_end) return cast_.has(Role::text);
    if (role == Role::pattern_end) return cast_.has(Role::pattern);
    const bool is_bound = role == Role::start || role == Role::end;
    // A default is there to be used, unless its name says what else it takes.
    const bool needs_name =
        parameter.optional ? !(is_bound && stated_.has("range")) && parameter.kind != Type::callback
                           : parameter.kind == Type::any && !is_bound;
    return is_string || !needs_name || suggests(parameter, role);
  }

  [[nodiscard]] const Parameter* holder_of(Role role) const {
    const auto found = std::find(cast_.roles.begin(), cast_.roles.end(), role);
    return found == cast_.roles.end()
               ? nullptr
               : &parameters_[static_cast<std::size_t>(found - cast_.roles.begin())];
  }

  [[nodiscard]] bool is_whole() const {
    const auto count = [&](auto... roles) { return (0 + ... + (cast_.has(roles) ? 1 : 0)); };
    if (!pinned_.empty() && cast_.roles != pinned_) return false;
    if (!cast_.has(Role::text) || count(Role::pattern, Role::unit, Role::patterns) != 1)
      return false;
    if (count(Role::n, Role::text_end) > 1 ||
        count(Role::m, Role::pattern_end) > count(Role::pattern) ||
        count(Role::callback, Role::callback_true) > 1 ||
        count(Role::capacity) > count(Role::output) ||
        count(Role::pattern_count) > count(Role::patterns)) {
      return false;
    }
    const bool fits_patterns = cast_.has(Role::patterns) == (meaning_.patterns == Patterns::many) &&
                               (!cast_.has(Role::unit) || meaning_.patterns == Patterns::unit);
    const int bounds = (meaning_.has_start() ? 1 : 0) + (meaning_.has_end() ? 1 : 0);
    return (!stated_.has("patterns") || fits_patterns) &&
           (!stated_.has("range") || count(Role::start, Role::end) == bounds);
  }

  /// A length usually follows its string, or else the lengths come in the order of the strings.
  [[nodiscard]] int oddness_of_length(Role length, Role string, Role other_length,
                                      Role other_string) const {
    const Parameter* own = holder_of(length);
    if (own == nullptr) return 0;
    const bool is_next = own == holder_of(string) + 1;
    const bool in_order =
        cast_.has(other_length) &&
        (own < holder_of(other_length)) == (holder_of(string) < holder_of(other_string));
    return is_next && (in_order || !cast_.has(other_length)) ? 0 : in_order ? 1 : 3;
  }

  [[nodiscard]] Candidate rated() const {
    Candidate candidate{cast_};
    const auto is_bare = [&](Role string, Role size, Role end) {
      return cast_.has(string) && holder_of(string)->kind == Type::pointer && !cast_.has(size) &&
             !cast_.has(end);
    };
    candidate.calling.nul_terminated =
        is_bare(Role::text, Role::n, Role::text_end) ||
        is_bare(Role::pattern, Role::m, Role::pattern_end) ||
        (cast_.has(Role::patterns) && holder_of(Role::patterns)->kind == Type::pointers &&
         !cast_.has(Role::pattern_sizes));
    for (std::size_t i = 0; i < cast_.roles.size(); ++i) {
      const Role role = cast_.roles[i];
      const bool is_named = suggests(parameters_[i], role);
      const bool is_guess =
          parameters_[i].kind == Type::integer || parameters_[i].kind == Type::any;
      candidate.guesses |= is_guess && !is_named && role != Role::text && role != Role::pattern &&
                           role != Role::patterns && pinned_.empty();
      candidate.oddness +=
          (is_named ? 0 : 4) + (role == Role::callback_true ? 1 : 0) +
          (role == Role::patterns && parameters_[i].kind == Type::any && !is_named ? 2 : 0);
    }
    // Leaving out a parameter that could be tried leaves its code unchecked.
    candidate.oddness += 5 * static_cast<int>(parameters_.size() - cast_.roles.size());
    candidate.oddness +=
        oddness_of_length(Role::n, Role::text, Role::m, Role::pattern) +
        oddness_of_length(Role::m, Role::pattern, Role::n, Role::text) +
        (cast_.has(Role::end) && !cast_.has(Role::start) ? 1 : 0) +
        (cast_.has(Role::end) && holder_of(Role::end) < holder_of(Role::start) ? 3 : 0) +
        (cast_.has(Role::unit) && holder_of(Role::unit)->kind == Type::integer ? 1 : 0);
    candidate.seeks_unit =
        cast_.has(Role::unit) ||
        (cast_.has(Role::pattern) && has_word(holder_of(Role::pattern)->name, "c ch char"));
    return candidate;
  }

  const std::vector<Parameter>& parameters_;
  const Stated& stated_;
  Meaning meaning_;
  std::vector<Role> pinned_;
  Calling cast_;
  std::vector<Candidate> found_;
};

/// The encodings that every string of the call takes.
std::vector<Units> shared_encodings(const Function& function, const Calling& calling) {
  std::optional<std::vector<Units>> shared;
  for (std::size_t i = 0; i < calling.roles.size(); ++i) {
    const std::vector<Units>& own = function.parameters[i].encodings;
    const Role role = calling.roles[i];
    if (role == Role::text || role == Role::pattern || role == Role::patterns)
      shared = common_encodings(shared.value_or(own), own);
  }
  return shared.value_or(std::vector<Units>());
}

/// The ways in which the encodings can carry the stated units, or else one for each encoding.
std::vector<Calling> with_units(const Calling& calling, const std::vector<Units>& encodings,
                                const Stated& stated) {
  const Meaning meaning = stated.over({});
  std::vector<Calling> ways;
  const auto add = [&](Units encoding, Units units, bool counts_bytes = false) {
    ways.push_back({calling.roles, encoding, units, counts_bytes, calling.nul_terminated});
  };
  if (!stated.has("units")) {
    for (const Units encoding : encodings) {
      const bool is_raw_twin =
          !ways.empty() && width_of(ways.back().encoding) == width_of(encoding);
      // Folding needs characters, and units of any value can hold them.
      const bool needs_text = meaning.ignore_case == IgnoreCase::unicode && !is_text(encoding);
      if (!is_raw_twin)
        add(encoding, needs_text ? static_cast<Units>(static_cast<int>(encoding) + 3) : encoding);
    }
    return ways;
  }
  const Units units = meaning.units;
  if (std::count(encodings.begin(), encodings.end(), units) > 0) add(units, units);
  for (const Units encoding : encodings) {
    if (ways.empty() && width_of(encoding) == width_of(units) && !is_text(encoding))
      add(encoding, units);
  }
  for (const Units encoding : encodings) {
    if (ways.empty() && is_text(encoding) && is_text(units)) add(encoding, units);
  }
  if (ways.empty() && std::count(encodings.begin(), encodings.end(), Units::u8) > 0) {
    add(Units::u8, units, true);
    add(Units::u8, units);
  }
  return ways;
}

}  // namespace

std::vector<Units> common_encodings(const std::vector<Units>& ours,
                                    const std::vector<Units>& theirs) {
  std::vector<Units> common;
  for (const Units encoding : ours) {
    auto alike = std::find(theirs.begin(), theirs.end(), encoding);
    if (alike == theirs.end())
      alike = std::find_if(theirs.begin(), theirs.end(),
                           [&](Units each) { return width_of(each) == width_of(encoding); });
    if (alike != theirs.end()) common.push_back(std::max(encoding, *alike));
  }
  return common;
}

bool Calling::has(Role role) const { return std::count(roles.begin(), roles.end(), role) > 0; }

std::string Calling::arguments() const {
  std::vector<std::string_view> words;
  words.reserve(roles.size() + 1);
  for (const Role role : roles) words.push_back(facts_of(role).name);
  if (counts_bytes) words.emplace_back("in-bytes");
  return fmt::to_string(fmt::join(words, ","));
}

std::vector<Role> roles_named(std::string_view arguments) {
  std::vector<Role> roles;
  std::vector<std::string_view> names;
  for (const RoleFacts& facts : role_facts()) names.push_back(facts.name);
  for (const std::string_view word : split(arguments, ',')) {
    const auto found = std::find(names.begin(), names.end(), word);
    if (found != names.end()) {
      roles.push_back(static_cast<Role>(found - names.begin()));
    } else if (word != "in-bytes") {
      throw Error("--arguments takes some of {}, not '{}'", fmt::join(names, ", "), word);
    }
  }
  return roles;
}

bool takes(const Function& function, const std::vector<Role>& roles) {
  return std::equal(function.parameters.begin(), function.parameters.end(), roles.begin(),
                    roles.end(), accepts);
}

std::vector<Candidate> candidates_for(const Function& function, const Stated& stated,
                                      std::string_view arguments) {
  std::vector<Candidate> all;
  bool lacks_units = false;
  int rank = 0;
  for (const Function& typed :
       function.is_untyped() ? common_signatures(function, arguments) : std::vector{function}) {
    for (Candidate candidate :
         Casting(typed, stated, arguments.empty() ? std::vector<Role>() : roles_named(arguments))
             .all()) {
      const std::vector<Units> encodings = shared_encodings(typed, candidate.calling);
      const std::vector<Calling> ways = with_units(candidate.calling, encodings, stated);
      lacks_units |= ways.empty() && !encodings.empty();
      if (function.is_untyped())
        candidate.oddness += rank - 4 * static_cast<int>(typed.parameters.size());
      for (const Calling& way : ways) {
        candidate.calling = way;
        if (arguments.empty() || way.counts_bytes == arguments.ends_with("in-bytes"))
          all.push_back(candidate);
        ++candidate.oddness;
      }
    }
    rank += 2;
  }
  if (all.empty() && lacks_units)
    throw Error("{} does not go with the types of {}", flag_of(stated.over({}), "units"),
                function.signature);
  std::stable_sort(all.begin(), all.end(), [](const Candidate& left, const Candidate& right) {
    return left.oddness < right.oddness;
  });
  return all;
}

}  // namespace haycheck::functions
