// Which of a file's functions are checked. Nothing is run that was not asked for.
#pragma once

#include <string>
#include <vector>

#include "haycheck/cli/subjects/request.hpp"

namespace haycheck::cli {

struct Selection {
  struct Chosen {
    functions::Function function;
    /// Its name, and for an overload its number, as in "find#2".
    std::string spelling;
    /// A name or a glob matches it.
    bool is_meant = false;
    /// The user asked for its verdict, so that it is an error if there is none.
    bool is_wanted = false;
    /// By its own name, not by a glob.
    bool is_named = false;
    bool is_callable = false;
  };

  std::vector<Chosen> chosen;
  /// The functions with a text and a pattern that are not to be called, each with why.
  std::vector<std::pair<std::string, functions::NotASearch>> left_out;
  /// The names and globs that mean nothing, each with why.
  std::vector<std::pair<std::string, std::string>> unmet;
};

/// `wanted` is as in NamedFile.
Selection select_functions(const std::vector<functions::Function>& functions,
                           const std::vector<std::string>& wanted, const SubjectRequest& request);

/// Letters, digits and underscores that the qualified name of any function that it means must hold.
std::string literal_part_of(const std::string& wanted);

/// At most a dozen, apart by commas.
std::string listed(const std::vector<std::string>& names);

}  // namespace haycheck::cli
