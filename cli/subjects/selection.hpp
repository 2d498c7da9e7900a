// Which of a file's functions are checked. Nothing is run that was not asked for.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::cli {

struct Selection {
  struct Chosen {
    functions::Function function;
    /// Its name, and for an overload its number, as in "find#2".
    std::string spelling;
  };

  std::vector<Chosen> chosen;
  /// The functions that might have been meant, and were not taken.
  std::vector<std::string> left_out;
  /// The names and globs that mean nothing, each with why.
  std::vector<std::pair<std::string, std::string>> unmet;
};

/// `wanted` is as in NamedFile.
Selection select_functions(const std::vector<functions::Function>& functions,
                           const std::vector<std::string>& wanted, const functions::Pins& pins);

/// The name or glob without an overload's number.
std::string without_number(const std::string& wanted);

/// At most a dozen, apart by commas.
std::string listed(const std::vector<std::string>& names);

}  // namespace haycheck::cli
