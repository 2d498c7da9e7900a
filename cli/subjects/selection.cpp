#include "haycheck/cli/subjects/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <map>

#include "haycheck/cli/subjects/directive.hpp"
#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/functions/refusals.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

using functions::Function;

using functions::NotASearch;
using functions::Purpose;

/// The name or glob without an overload's number.
std::string without_number(const std::string& wanted) {
  const std::size_t mark = wanted.find_last_not_of("0123456789");
  return mark != std::string::npos && mark > 0 && wanted[mark] == '#' ? wanted.substr(0, mark)
                                                                      : wanted;
}

/// A bad directive or flag gets its error when the function is loaded.
std::vector<functions::Candidate> callings_of(const Function& function,
                                              const SubjectRequest& request) {
  try {
    return candidates_for(declare(function, pins_for(function, request), false)[0]);
  } catch (const Error&) {
    return {};
  }
}

/// Why a function that nobody named is not even called.
std::optional<NotASearch> reason_to_leave(const Function& function) {
  if (is_skipped(function)) return NotASearch("its directive says --skip", {});
  if (!function.directive.empty() || abi_for_symbol(function.own_name())) return std::nullopt;
  const Purpose purpose = purpose_of(function);
  if (purpose == Purpose::changes) return NotASearch("its name says that it changes something", {});
  if (purpose == Purpose::unknown)
    return NotASearch("its name and its parameters do not say that it is a plain search", {});
  return std::nullopt;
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
    if (!functions::is_meant_by(name, all[i].function.name) ||
        !all[i].spelling.ends_with(wanted.substr(name.size())))
      continue;
    meant.push_back(i);
    if (all[i].function.name == name) exactly.push_back(i);
  }
  return exactly.empty() ? meant : exactly;
}

/// What a file only imports is on offer only by name.
std::vector<Function> on_offer(std::vector<Function> all, const std::vector<std::string>& wanted) {
  std::erase_if(all, [&](const Function& function) {
    return function.is_imported &&
           std::none_of(wanted.begin(), wanted.end(), [&](const std::string& name) {
             return !name.empty() && functions::is_meant_by(without_number(name), function.name);
           });
  });
  return all;
}

std::string spellings_of(const std::vector<Selection::Chosen>& all) {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Selection::Chosen& each : all) names.push_back(each.spelling);
  return names.empty() ? "none" : listed(names);
}

}  // namespace

std::string literal_part_of(const std::string& wanted) {
  std::string name = without_number(wanted);
  name =
      name.substr(name.find_last_of(".:") + 1, name.find('[') == std::string::npos ? SIZE_MAX : 0);

  std::replace_if(
      name.begin(), name.end(),
      [](unsigned char each) { return std::isalnum(each) == 0 && each != '_'; }, ' ');
  const auto runs = words_of(name);
  const auto is_shorter = [](std::string_view left, std::string_view right) {
    return left.size() < right.size();
  };
  return runs.empty() ? "" : std::string(*std::max_element(runs.begin(), runs.end(), is_shorter));
}

std::string listed(const std::vector<std::string>& names) {
  constexpr std::size_t most = 12;
  const auto shown = std::span(names).first(std::min(names.size(), most));
  return fmt::format("{}{}", fmt::join(shown, ", "),
                     names.size() > most ? fmt::format(" and {} more", names.size() - most) : "");
}

Selection select_functions(const std::vector<Function>& functions,
                           const std::vector<std::string>& wanted, const SubjectRequest& request) {
  std::vector<Selection::Chosen> all = with_spellings(on_offer(functions, wanted));
  const bool wants_file = functions::is_among(std::string(), wanted);
  const auto is_callable = [&](std::size_t index) {
    return request.pins.abi || !callings_of(all[index].function, request).empty();
  };
  Selection selection;
  for (const std::string& name : wanted) {
    if (name.empty()) continue;
    const std::vector<std::size_t> meant = meant_by(name, all);
    const bool has_callable = std::any_of(meant.begin(), meant.end(), is_callable);
    for (const std::size_t i : meant) {
      // One that was asked for and cannot be called gets an error that says why.
      all[i].is_wanted |= has_callable ? is_callable(i) : i == meant[0];
      all[i].is_named |= name.find_first_of("*?[") == std::string::npos;
      all[i].is_meant = true;
    }
    if (meant.empty())
      selection.unmet.emplace_back(
          name, fmt::format("no function is named '{}'; it has {}", name, spellings_of(all)));
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    Selection::Chosen& each = all[i];
    if (!each.is_meant && !wants_file) continue;
    const auto reason = each.is_wanted ? std::nullopt : reason_to_leave(each.function);
    const bool is_owed = each.is_wanted || !each.function.directive.empty();
    each.is_callable = !reason && is_callable(i);
    if (reason && (is_owed || has_text_and_pattern(each.function)))
      selection.left_out.emplace_back(each.spelling, *reason);
    each.is_wanted = is_owed;
    if (!reason && (is_owed || each.is_callable || has_text_and_pattern(each.function)))
      selection.chosen.push_back(each);
  }
  if (wants_file && selection.chosen.empty()) {
    selection.unmet.emplace_back(
        "",
        "no function looks like a search, so name one as FILE:FUNCTION or write a --call; it has " +
            spellings_of(all));
  }
  return selection;
}

}  // namespace haycheck::cli
