#include "haycheck/cli/subjects/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "haycheck/properties/functions/names.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::cli {
namespace {

using functions::Function;

std::vector<functions::Candidate> callings_of(const Function& function,
                                              const functions::Pins& pins) {
  try {
    return candidates_for(function, pins.contract.stated, pins.arguments);
  } catch (const Error&) {
    return {};
  }
}

bool looks_like_a_search(const Function& function, const functions::Pins& pins) {
  if (function.is_untyped()) return abi_for_symbol(function.name).has_value();
  const auto callings = callings_of(function, pins);
  if (callings.empty() || !functions::names_a_search(function.name)) return false;
  const functions::Calling& calling = callings[0].calling;
  const bool answers = function.result != Function::Result::nothing ||
                       calling.has(functions::Role::callback) ||
                       calling.has(functions::Role::output);
  // Two unnamed numbers beside two pointers are their lengths.
  return answers && (!callings[0].guesses || abi_for_symbol(function.own_name()) ||
                     (calling.has(functions::Role::n) && calling.has(functions::Role::m)));
}

std::vector<Selection::Chosen> with_spellings(const std::vector<Function>& all) {
  std::map<std::string, std::size_t> totals;
  std::map<std::string, std::size_t> seen;
  for (const Function& function : all) ++totals[function.name];
  std::vector<Selection::Chosen> spelled;
  spelled.reserve(all.size());
  for (const Function& function : all) {
    const std::size_t number = ++seen[function.name];
    spelled.push_back({function, totals[function.name] > 1
                                     ? fmt::format("{}#{}", function.name, number)
                                     : function.name});
  }
  return spelled;
}

/// The indices of the functions that one name or glob means.
std::vector<std::size_t> meant_by(const std::string& wanted,
                                  const std::vector<Selection::Chosen>& all) {
  std::vector<std::size_t> meant;
  std::vector<std::size_t> exactly;
  const std::string name = without_number(wanted);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!wanted.empty() && (!functions::is_meant_by(name, all[i].function.name) ||
                            !all[i].spelling.ends_with(wanted.substr(name.size()))))
      continue;
    meant.push_back(i);
    if (all[i].function.name == name) exactly.push_back(i);
  }
  return exactly.empty() ? meant : exactly;
}

}  // namespace

std::string without_number(const std::string& wanted) {
  const std::size_t mark = wanted.find_last_not_of("0123456789");
  return mark != std::string::npos && mark > 0 && wanted[mark] == '#' ? wanted.substr(0, mark)
                                                                      : wanted;
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  const auto shown = std::span(names).first(std::min(names.size(), most));
  return fmt::format("{}{}", fmt::join(shown, ", "),
                     names.size() > most ? fmt::format(" and {} more", names.size() - most) : "");
}

Selection select_functions(const std::vector<Function>& functions,
                           const std::vector<std::string>& wanted, const functions::Pins& pins) {
  const std::vector<Selection::Chosen> all = with_spellings(functions);
  std::map<std::size_t, bool> is_taken;
  Selection selection;
  for (const std::string& name : wanted) {
    const std::vector<std::size_t> meant = meant_by(name, all);
    std::vector<std::size_t> taken = meant;
    std::erase_if(taken, [&](std::size_t i) {
      return name.empty() ? !looks_like_a_search(all[i].function, pins)
                          : callings_of(all[i].function, pins).empty();
    });
    // One that was asked for and cannot be called gets an error that says why.
    if (taken.empty() && !name.empty() && !meant.empty()) taken = {meant[0]};
    for (const std::size_t i : meant) is_taken[i] |= std::count(taken.begin(), taken.end(), i) > 0;
    if (!taken.empty()) continue;
    std::vector<std::string> names;
    names.reserve(all.size());
    for (const Selection::Chosen& each : all) names.push_back(each.spelling);
    selection.unmet.emplace_back(
        name,
        fmt::format(
            "{}; it has {}",
            name.empty()
                ? "no function looks like a search, so name one as FILE:FUNCTION or write a --call"
                : fmt::format("no function is named '{}'", name),
            names.empty() ? "none" : listed(names)));
  }
  for (const auto& [index, taken] : is_taken) {
    const Function& function = all[index].function;
    const bool needs_call = functions::names_a_search(function.name) && !function.is_untyped() &&
                            function.parameters.size() > 2;
    taken ? selection.chosen.push_back(all[index])
          : selection.left_out.push_back(all[index].spelling +
                                         (needs_call ? " (may need --call)" : ""));
  }
  return selection;
}

}  // namespace haycheck::cli
