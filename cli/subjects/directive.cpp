#include "haycheck/cli/subjects/directive.hpp"

#include <CLI/CLI.hpp>

#include <algorithm>

#include "haycheck/cli/subjects/contract_options.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::cli {
namespace {

constexpr std::string_view skip_flag = "--skip";

functions::Pins parse_pins(std::vector<std::string> words) {
  functions::Pins pins;
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  app.add_flag(std::string(skip_flag));
  app.add_option_function<std::string>("--abi",
                                       [&](const std::string& name) { pins.abi = abi_named(name); })
      ->take_last();
  for (CLI::Option* option : add_contract_options(app, pins)) {
    if (option->get_expected_min() > 0) option->take_last();
  }
  std::reverse(words.begin(), words.end());
  try {
    app.parse(words);
  } catch (const CLI::ParseError& error) {
    throw Error("{}", error.what());
  }
  if (!app.remaining().empty())
    throw Error("'{}' is no flag of a Meaning, a Reading or a contract", app.remaining()[0]);
  validate_flags(pins.contract);
  return pins;
}

}  // namespace

functions::Pins pins_for(const functions::Function& function, const SubjectRequest& request,
                         std::string_view stored) {
  if (function.directive.empty() && stored.empty()) return request.pins;
  std::vector<std::string> words;
  try {
    words = shell_words(function.directive);
    // Alone first, so that its last flag cannot take a later word for its value.
    parse_pins(words);
  } catch (const Error& error) {
    throw Error("in its directive `haycheck: {}`, {}", function.directive, error.what());
  }
  for (const std::string_view word : words_of(stored)) {
    // A C string implies it, and strchr may still seek its terminator.
    if (word != "--no-nul") words.emplace_back(word);
  }
  words.insert(words.end(), request.pin_words.begin(), request.pin_words.end());
  functions::Pins pins = parse_pins(std::move(words));
  pins.limits = request.pins.limits;
  return pins;
}

bool is_skipped(const functions::Function& function) {
  return functions::is_among(skip_flag, words_of(function.directive));
}

}  // namespace haycheck::cli
