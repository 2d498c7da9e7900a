#include "haycheck/properties/functions/choosing/casting.hpp"

#include <algorithm>

namespace haycheck::functions {
namespace {

bool is_constant(Role role) {
  return is_among(role, {Role::yes, Role::no, Role::number, Role::left_out});
}

class Casting {
 public:
  explicit Casting(const Declaration& declaration)
      : declaration_(declaration),
        parameters_(declaration.function.parameters),
        stated_(declaration.pins.contract.stated),
        meaning_(stated_.over({})) {}

  std::vector<Calling> open() && {
    constexpr std::size_t most_required = 9;
    if (required() <= most_required) extend();
    return std::move(found_);
  }

  std::vector<Calling> pinned(Calling cast) && {
    cast_ = std::move(cast);
    const std::size_t size = cast_.roles.size();
    bool is_possible = required() <= size && size <= parameters_.size();
    for (std::size_t i = 0; is_possible && i < size; ++i) {
      is_possible = accepts(parameters_[i], cast_.roles[i]) &&
                    (cast_.roles[i] != Role::left_out || declaration_.function.is_dynamic) &&
                    (is_constant(cast_.roles[i]) || cast_.index_of(cast_.roles[i]) == i);
    }
    if (is_possible && is_whole() && cast_.stream.has_value() == declaration_.stream.has_value())
      keep();
    return std::move(found_);
  }

 private:
  [[nodiscard]] std::size_t required() const {
    return std::count_if(parameters_.begin(), parameters_.end(),
                         [](const Parameter& each) { return !each.optional; });
  }

  void extend() {
    constexpr std::size_t most_casts = 2000;
    const std::size_t next = cast_.roles.size();
    if (found_.size() >= most_casts) return;
    if (next == parameters_.size()) {
      if (is_whole() && has_lengths_in_place()) keep();
      return;
    }
    for (const Role role : roles_for(next)) {
      if (!is_constant(role) && cast_.has(role)) continue;
      const std::optional<bool> setting = declaration_.parameters[next].setting;
      cast_.roles.push_back(role);
      cast_.numbers.push_back(role != Role::number ? INT64_MAX
                              : setting            ? static_cast<std::int64_t>(*setting)
                                                   : *parameters_[next].default_value);
      extend();
      cast_.roles.pop_back();
      cast_.numbers.pop_back();
    }
  }

  /// The role that passes a flag's value, or a default that cannot be left out.
  [[nodiscard]] Role constant_for(std::size_t index) const {
    const Parameter& parameter = parameters_[index];
    const std::optional<bool> setting = declaration_.parameters[index].setting;
    if (!setting && (declaration_.function.is_dynamic || !parameter.default_value))
      return Role::left_out;
    if (parameter.kind == Parameter::Kind::integer) return Role::number;
    return setting.value_or(parameter.default_value != 0) ? Role::yes : Role::no;
  }

  [[nodiscard]] std::vector<Role> roles_for(std::size_t index) const {
    const Parameter& parameter = parameters_[index];
    const ParameterRoles& named = declaration_.parameters[index];
    // A compiled language leaves out only the last arguments.
    if (!declaration_.function.is_dynamic && cast_.has(Role::left_out)) return {Role::left_out};
    if (named.setting) return {constant_for(index)};
    std::vector<Role> roles = named.roles;
    const auto also = [&](Role given, Role other) {
      if (is_among(given, roles) && !is_among(other, roles) && accepts(parameter, other))
        roles.push_back(other);
    };
    if (stated_.has("patterns")) {
      also(Role::pattern, Role::patterns);
      also(Role::patterns, Role::pattern);
    }
    if (declaration_.is_lifted ||
        (declaration_.declares(Aspect::bound) && declaration_.allows(Trait::end_inclusive)))
      also(Role::end, Role::last);
    if (declaration_.is_lifted) {
      also(Role::pattern, Role::text);
      also(Role::text, Role::pattern);
    }
    return parameter.optional ? roles_for_optional(index, std::move(roles)) : roles;
  }

  [[nodiscard]] std::vector<Role> roles_for_optional(std::size_t index,
                                                     std::vector<Role> roles) const {
    using enum Role;
    std::erase_if(roles, [&](Role role) { return cast_.has(role); });
    if (is_among(length, roles) && index == cast_.index_of(start) + 1 && !stated_.has("range") &&
        !is_pointer(text))
      return {length};
    const bool is_named = declaration_.parameters[index].naming == Naming::firm;
    const bool may_be_stated =
        stated_.has("range") && std::any_of(roles.begin(), roles.end(), is_bound);
    // A default is there to be used, unless the call or the flags lack something.
    std::erase_if(roles, [&](Role role) {
      const bool is_typed = parameters_[index].kind != Parameter::Kind::any;
      return !is_named && !(may_be_stated && is_bound(role)) && role != text && role != pattern &&
             !(is_typed && is_among(role, {callback, callback_true, context}));
    });
    if (!is_named || may_be_stated || roles.empty()) roles.push_back(constant_for(index));
    return roles;
  }

  [[nodiscard]] std::size_t count(const std::vector<Role>& roles) const {
    return std::count_if(roles.begin(), roles.end(), [&](Role role) { return cast_.has(role); });
  }

  [[nodiscard]] bool is_whole() const {
    using enum Role;
    const std::size_t ends = count({end, last, length});
    const std::size_t bounds = (meaning_.has_start() ? 1 : 0) + (meaning_.has_end() ? 1 : 0);
    const bool is_one_call =
        (count({text, chunks}) == 1 ||
         (declaration_.function.is_expression && cast_.has(chunks))) &&
        count({pattern, unit, patterns}) == 1 && count({n, text_end}) <= 1 &&
        count({m, pattern_end}) <= count({pattern}) && count({callback, callback_true}) <= 1 &&
        count({capacity}) <= count({output}) && count({capacity, limit}) <= 1 &&
        count({pattern_count}) <= count({patterns}) && ends <= 1 &&
        count({length}) <= count({start});
    const bool fits_patterns = cast_.has(patterns) == (meaning_.patterns == Patterns::many) &&
                               (!cast_.has(unit) || meaning_.patterns == Patterns::unit);
    return is_one_call && (!stated_.has("patterns") || fits_patterns) &&
           (!stated_.has("range") || count({start}) + ends == bounds);
  }

  [[nodiscard]] bool is_pointer(Role role) const {
    return cast_.has(role) && parameters_[cast_.index_of(role)].kind == Parameter::Kind::pointer;
  }

  [[nodiscard]] bool follows(Role role, Role before) const {
    return cast_.has(role) && cast_.index_of(role) == cast_.index_of(before) + 1;
  }

  /// Whether the parameter in this role could be a length too.
  [[nodiscard]] bool is_named_like_a_size(Role role) const {
    if (!cast_.has(role)) return false;
    const ParameterRoles& named = declaration_.parameters[cast_.index_of(role)];
    return named.naming == Naming::firm && is_among(Role::n, named.roles);
  }

  /// A size is the text's exact length only where the call needs that. Elsewhere it bounds the
  /// search, and a function that ignores it is wrong.
  [[nodiscard]] bool has_lengths_in_place() const {
    using enum Role;
    const bool sizes_pattern = count({m, pattern_end}) == 1;
    const bool needs_n = (is_pointer(text) && !is_pointer(pattern)) || sizes_pattern;
    if (!stated_.has("range") && !declaration_.stream &&
        (cast_.has(n) ? !needs_n : needs_n && is_named_like_a_size(end)))
      return false;
    const bool is_crossed = follows(m, text) && follows(n, pattern);
    const bool could_be_length =
        follows(end, start) &&
        is_among(length, declaration_.parameters[cast_.index_of(end)].roles) && !is_pointer(text) &&
        !declaration_.is_lifted;
    return !is_crossed && !could_be_length && (!cast_.has(length) || follows(length, start)) &&
           (!cast_.has(text_end) || cast_.index_of(text_end) > cast_.index_of(text)) &&
           (!cast_.has(pattern_end) || cast_.index_of(pattern_end) > cast_.index_of(pattern)) &&
           (!cast_.has(limit) || !cast_.has(output) ||
            !accepts(parameters_[cast_.index_of(limit)], capacity));
  }

  /// Whether the last argument says no more than leaving it out does.
  [[nodiscard]] bool ends_in_default(const Calling& cast) const {
    const std::size_t last = cast.roles.size() - 1;
    const Parameter& parameter = parameters_[last];
    const std::optional<bool> setting = declaration_.parameters[last].setting;
    if (!parameter.optional || !is_constant(cast.roles[last])) return false;
    return !setting || (parameter.default_value && *setting == (parameter.default_value != 0));
  }

  void keep() {
    using enum Role;
    Calling& cast = found_.emplace_back(cast_);
    cast.made_from = declaration_.function.made_from.value_or(0);
    cast.reset = declaration_.reset;
    cast.stream = declaration_.stream;
    cast.nul_terminated = (is_pointer(text) && count({n, text_end}) == 0) ||
                          (is_pointer(pattern) && count({m, pattern_end}) == 0) ||
                          (cast.has(patterns) && !cast.has(pattern_sizes) &&
                           parameters_[cast.index_of(patterns)].kind == Parameter::Kind::pointers);
    while (declaration_.pins.arguments.empty() && ends_in_default(cast)) {
      cast.roles.pop_back();
      cast.numbers.pop_back();
    }
  }

  const Declaration& declaration_;
  const std::vector<Parameter>& parameters_;
  const Stated& stated_;
  Meaning meaning_;
  Calling cast_;
  std::vector<Calling> found_;
};

}  // namespace

std::vector<Calling> casts_of(const Declaration& declaration) {
  const std::string& arguments = declaration.pins.arguments;
  return arguments.empty() ? Casting(declaration).open()
                           : Casting(declaration).pinned(Calling::from_arguments(arguments));
}

}  // namespace haycheck::functions
