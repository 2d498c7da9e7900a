// Functions for tests, written in one line.
#pragma once

#include <fmt/format.h>

#include "haycheck/properties/functions/declaring/declaration.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions::testing {

/// From "find(text pattern start/integer/optional)". A parameter's fields are the manifest's, and
/// one without a kind is untyped, as is its function then.
inline Function function_from(std::string_view signature, std::string doc = "") {
  const std::size_t open = signature.find('(');
  std::string manifest =
      fmt::format("function\t0\t{}\t{}\tany\n", signature.substr(0, open), signature);
  bool is_dynamic = false;
  for (const std::string_view word :
       words_of(signature.substr(open + 1, signature.size() - open - 2))) {
    std::string fields(word);
    is_dynamic |= fields.find('/') == std::string::npos;
    if (fields.find('/') == std::string::npos) fields += "/any:u8";
    std::replace(fields.begin(), fields.end(), '/', '\t');
    manifest += "parameter\t" + fields + '\n';
  }
  Function function = parse_manifest(manifest).functions.at(0);
  function.doc = std::move(doc);
  function.is_dynamic = is_dynamic;
  return function;
}

inline Declaration declared(std::string_view signature, std::string doc = "",
                            const Pins& pins = {}) {
  return declarations_of(function_from(signature, std::move(doc)), pins).at(0);
}

}  // namespace haycheck::functions::testing
