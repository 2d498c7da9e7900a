#include "haycheck/properties/functions/rows.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/functions/declaring/names.hpp"

namespace haycheck::functions {

std::optional<Abi> row_for(const Function& function, const Pins& pins) {
  if (pins.abi || function.is_expression) return pins.abi;
  // Only its row says that the text may end at the bound, with no NUL.
  const bool is_strnstr = says(words_of_name(function.own_name()), "strnstr $") &&
                          pins.arguments.empty() && pins.answer.empty() && !function.is_untyped() &&
                          has_signature(function, Abi::strnstr);
  return is_strnstr ? Abi::strnstr : abi_for_symbol(function.own_name());
}

bool returns_pointer(Abi abi) {
  return convention_of(abi).signature.find("*f(") != std::string_view::npos;
}

bool has_signature(const Function& function, Abi abi) {
  using enum Function::Result;
  if (function.is_untyped()) return true;
  if (abi == Abi::plugin) return function.parameters.empty();
  const bool result_fits = returns_pointer(abi)
                               ? function.result == pointer
                               : is_among(function.result, {integer, int32, uint32, int64});
  const auto is_bare = [](const Parameter& each) {
    return each.kind != Parameter::Kind::string && each.kind != Parameter::Kind::any;
  };
  return result_fits && takes(function, roles_named(convention_of(abi).arguments)) &&
         std::all_of(function.parameters.begin(), function.parameters.end(), is_bare);
}

void require_signature(const Function& function, Abi abi) {
  // In C, an empty list may mean only that the parameters are not declared.
  if (has_signature(function, abi) || function.parameters.empty()) return;
  throw Error("--abi {} is {}, but the function is {}", name_of(abi), convention_of(abi).signature,
              function.signature);
}

Reading row_reading(const Function& function, Abi abi, const Pins& pins) {
  const Convention& row = convention_of(abi);
  Reading reading{
      .decoding = Decoding::from_words(row.answer), .contract = pins.contract, .row = abi};
  const Meaning& meaning = reading.contract.interface = meaning_of(abi, pins.contract.stated);
  if (abi == Abi::plugin) return reading;
  reading.calling = Calling::from_arguments(row.arguments);
  reading.calling.encoding = reading.calling.units = meaning.units;
  reading.calling.nul_terminated = meaning.nul_terminated;
  if (function.is_untyped()) return reading;
  const Units own = function.parameters[0].encodings.at(0);
  if (width_of(own) > meaning.width())
    throw Error("{} takes units of {} bytes, and --abi {} passes {}: add --units",
                function.signature, width_of(own), name_of(abi), name_of(meaning.units));
  reading.calling.encoding = own;
  apply_types(function, reading.calling, reading.contract);
  return reading;
}

Pins held_to(Abi abi, Pins pins) {
  const Meaning unlike{.reports = Reports::all};
  Meaning row = convention_of(abi).meaning;
  row.units = unlike.units;
  row.range = unlike.range;
  const std::string words =
      fmt::format("ignore-case=no patterns=one {} {}", Stated::between(unlike, row).words(),
                  pins.contract.stated.words());
  pins.contract.stated = Stated::from_words(words);
  return pins;
}

std::optional<Abi> row_like(const Reading& reading) {
  const Meaning& meaning = reading.contract.interface;
  for (const std::string_view name : abi_names) {
    const Convention& row = convention_of(abi_named(name));
    if (row.arguments == reading.calling.arguments() && row.meaning.matches_like(meaning) &&
        row.meaning.reports == meaning.reports &&
        returns_pointer(abi_named(name)) ==
            (reading.decoding.result == Decoding::Register::pointer) &&
        row.meaning.length != Length::untold &&
        (meaning.counts() || Decoding::from_words(row.answer).none == reading.decoding.none)) {
      return abi_named(name);
    }
  }
  return std::nullopt;
}

}  // namespace haycheck::functions
