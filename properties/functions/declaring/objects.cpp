#include "haycheck/properties/functions/declaring/objects.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <span>
#include <utility>

#include "haycheck/properties/functions/declaring/mentions.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// The first of the method's own parameters that could take a piece of text.
std::optional<std::size_t> chunk_parameter(const Function& function) {
  for (std::size_t i = function.made_from.value_or(SIZE_MAX); i < function.parameters.size(); ++i) {
    const Parameter& parameter = function.parameters[i];
    if (accepts(parameter, Role::text) || parameter.kind == Parameter::Kind::unit) return i;
  }
  const bool takes_one =
      function.made_from && *function.made_from + 1 == function.parameters.size();
  return takes_one && function.parameters.back().kind == Parameter::Kind::integer &&
                 says(words_of_name(function.parameters.back().name), object_words().one_number)
             ? function.made_from
             : std::nullopt;
}

bool takes_one_unit(const Parameter& parameter) {
  return !accepts(parameter, Role::text) ||
         (parameter.kind == Parameter::Kind::any &&
          says(words_of_name(parameter.name), object_words().one_unit));
}

bool speaks_of_chunk(const Function& function, const Parameter& taken) {
  return says(words_of_name(fmt::format("{} {}", function.own_name(), taken.name)),
              object_words().chunk_parameters);
}

/// The first parameter of its maker that could take the pattern.
const Parameter* pattern_parameter(const Function& function) {
  for (const Parameter& parameter :
       std::span(function.parameters).first(function.made_from.value_or(0))) {
    const ParameterRoles named = roles_by_name(parameter);
    const bool has_units = !parameter.encodings.empty();
    if (has_units && std::any_of(named.roles.begin(), named.roles.end(), is_sought))
      return &parameter;
  }
  return nullptr;
}

std::optional<std::uint8_t> companion_among(const Function& function,
                                            const std::vector<std::string_view>& names) {
  for (const std::string_view name : names) {
    for (std::size_t i = 0; i < function.companions.size(); ++i) {
      const Clause words = words_of_name(function.companions[i].name);
      if (!words.empty() && words.back() == name) return static_cast<std::uint8_t>(i);
    }
  }
  return std::nullopt;
}

void keep_only(ParameterRoles& named, const std::vector<Role>& allowed) {
  std::erase_if(named.roles, [&](Role role) { return !is_among(role, allowed); });
}

bool is_named_size(const ParameterRoles& named) {
  return named.naming == Naming::firm &&
         (is_among(Role::n, named.roles) || is_among(Role::end, named.roles));
}

/// A stream has no range. A start before a size is the chunk's in its buffer, and one without is
/// the chunk's in the stream.
void declare_beside_chunk(Declaration& declaration, std::size_t index) {
  using enum Role;
  const Parameter& parameter = declaration.function.parameters[index];
  std::vector<ParameterRoles>& all = declaration.parameters;
  ParameterRoles& named = all[index];
  const bool is_firm = named.naming == Naming::firm && !parameter.optional;
  if (accepts(parameter, is_final) &&
      says(words_of_name(parameter.name), object_words().final_flags)) {
    named = {{is_final}, Naming::firm};
  } else if (is_firm && is_among(start, named.roles)) {
    named.roles = {index + 1 < all.size() && is_named_size(all[index + 1]) ? chunk_start
                                                                           : position};
  } else if (is_firm && is_among(end, named.roles) && !is_among(n, named.roles)) {
    named.roles = {is_among(chunk_start, all[index - 1].roles) ? chunk_end : n};
  } else {
    keep_only(named, {n, text_end, callback, callback_true, context, output, capacity});
  }
}

/// Arguments that were pinned without a maker's optional parameters leave those to their defaults.
void align_pinned_arguments(const Function& function, std::string& arguments) {
  const auto given = split(arguments, ',');
  std::vector<std::string> words(given.begin(), given.end());
  for (std::size_t i = 0; i < std::min(function.made_from.value_or(0), words.size()); ++i) {
    const std::vector<Role> roles = roles_named(words[i] == "chunk" ? "text" : words[i]);
    const bool is_option =
        !roles.empty() && is_among(roles[0], {Role::left_out, Role::yes, Role::no, Role::callback,
                                              Role::callback_true});
    if (function.parameters[i].optional && !is_option)
      words.insert(words.begin() + static_cast<std::ptrdiff_t>(i), "default");
  }
  arguments = fmt::to_string(fmt::join(words, ","));
}

/// It occurs at each cut, and no rule says for which chunk.
void leave_out_empty_pattern(Pins& pins) {
  if (!std::exchange(pins.gives_min_pattern, true)) pins.contract.min_pattern = 1;
}

void declare_stream(Declaration& declaration, std::size_t chunk) {
  using enum Role;
  Function& function = declaration.function;
  Feeding& feeding = declaration.stream.emplace(Feeding{});
  Pins& pins = declaration.pins;
  leave_out_empty_pattern(pins);
  if (!pins.arguments.empty()) feeding = *Calling::from_arguments(pins.arguments).stream;
  feeding.flusher = companion_among(function, object_words().flushers);
  feeding.closer = companion_among(function, object_words().closers);
  if (feeding.flusher && function.companions[*feeding.flusher].consumes)
    feeding.closer = std::exchange(feeding.flusher, {});
  if (!feeding.closer || !function.companions[*feeding.closer].consumes)
    feeding.getter = companion_among(function, object_words().getters);
  if (Parameter& fed = function.parameters[chunk]; takes_one_unit(fed)) {
    const auto is_wide = [](Units units) { return width_of(units) == sizeof(char32_t); };
    feeding.by = std::any_of(fed.encodings.begin(), fed.encodings.end(), is_wide)
                     ? Feeding::By::characters
                     : Feeding::By::units;
    fed = {fed.name, Parameter::Kind::string, pattern_parameter(function)->encodings};
  }
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    ParameterRoles& named = declaration.parameters[i];
    if (i < *function.made_from) {
      keep_only(named, {pattern, patterns, unit, m, pattern_end, pattern_sizes, pattern_count,
                        callback, callback_true, context});
    } else if (i == chunk) {
      named = {{text}, Naming::firm};
    } else {
      declare_beside_chunk(declaration, i);
    }
  }
  if (feeding.closer && (function.companions[*feeding.closer].consumes ||
                         says(words_of_name(function.companions[*feeding.closer].name),
                              object_words().closes_for_good)))
    declaration.reset.reset();
}

Allowances allowances_of(const Declaration& declaration) {
  const Function& function = declaration.function;
  Allowances allowances = declaration.pins.allowances;
  if (!function.made_from) return allowances;
  allowances.fresh_objects |=
      !declaration.stream &&
      (function.is_private_method() ||
       says(words_of_name(function.own_name()), object_words().asked_once_in_names) ||
       comment_affirms(function, object_words().asked_once_in_comments));
  allowances.lends_results |= comment_says(function, object_words().lends_in_comments);
  allowances.keeps_chunks |=
      declaration.stream && comment_says(function, object_words().keeps_chunks_in_comments,
                                         object_words().drops_chunks_in_comments);
  return allowances;
}

}  // namespace

bool is_stream(const Function& function) {
  const std::optional<std::size_t> chunk = chunk_parameter(function);
  if (!chunk || pattern_parameter(function) == nullptr || function.is_private_method())
    return false;
  const Parameter& parameter = function.parameters[*chunk];
  const ParameterRoles named = roles_by_name(parameter);
  const Clause name = words_of_name(function.own_name());
  const Clause taken = words_of_name(parameter.name);
  const bool takes_other =
      named.naming == Naming::firm && (is_sought(named.roles[0]) || named.roles[0] == Role::chunks);
  if (takes_other && !takes_one_unit(parameter)) return false;
  if (says(name, object_words().feeds)) return true;
  if (!says(name, object_words().may_feed) || says(taken, object_words().whole_parameters))
    return false;
  // Another object that is asked for one character may hold the text.
  const bool holds_pattern = roles_by_name(*pattern_parameter(function)).naming == Naming::firm;
  return (speaks_of_chunk(function, parameter) && !says(name, object_words().whole_searches)) ||
         (takes_one_unit(parameter) && holds_pattern) ||
         comment_affirms(function, object_words().streams_in_comments) ||
         says(words_of_name(function.name), object_words().streams);
}

bool is_fed_singly(const Function& function) {
  return is_stream(function) && takes_one_unit(function.parameters[*chunk_parameter(function)]);
}

void declare_object(Declaration& declaration) {
  Function& function = declaration.function;
  Pins& pins = declaration.pins;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    if (says(words_of_name(function.parameters[i].via), vocabulary::words().files))
      declaration.parameters[i] = {};
  }
  if (!pins.arguments.empty()) align_pinned_arguments(function, pins.arguments);
  declaration.reset = companion_among(function, object_words().resets);
  const std::optional<std::size_t> chunk = chunk_parameter(function);
  const bool is_fed = pins.arguments.empty()
                          ? is_stream(function)
                          : Calling::from_arguments(pins.arguments).stream.has_value();
  if (is_fed && chunk && pattern_parameter(function) != nullptr)
    declare_stream(declaration, *chunk);
  declaration.allowances = allowances_of(declaration);
  // A stream that is called as a plain function is right to remember its text.
  declaration.allowances.fresh_objects |= !is_fed && is_stream(function);
  const auto is_list_of_chunks = [](const ParameterRoles& named) {
    return named.roles == std::vector{Role::chunks};
  };
  if (std::any_of(declaration.parameters.begin(), declaration.parameters.end(), is_list_of_chunks))
    leave_out_empty_pattern(pins);
}

std::optional<Declaration> as_possible_stream(Declaration declaration) {
  const Function& function = declaration.function;
  const std::optional<std::size_t> chunk = chunk_parameter(function);
  if (declaration.stream || !declaration.pins.arguments.empty() ||
      declaration.allowances.fresh_objects || !chunk || pattern_parameter(function) == nullptr ||
      !says(words_of_name(function.own_name()), object_words().may_feed) ||
      (says(words_of_name(function.own_name()), object_words().whole_searches) &&
       !speaks_of_chunk(function, function.parameters[*chunk])) ||
      says(words_of_name(function.parameters[*chunk].name), object_words().whole_parameters))
    return std::nullopt;
  declare_stream(declaration, *chunk);
  return declaration;
}

std::vector<std::string> words_for_adapters() {
  const ObjectWords& words = object_words();
  return {fmt::format("companions={},{},{},{}", fmt::join(words.flushers, ","),
                      fmt::join(words.closers, ","), fmt::join(words.getters, ","),
                      fmt::join(words.resets, ",")),
          fmt::format("factories={}", fmt::join(words.factories, ",")),
          fmt::format("adders={}", fmt::join(words.adders, ",")),
          fmt::format("builders={}", fmt::join(words.builders, ","))};
}

}  // namespace haycheck::functions
