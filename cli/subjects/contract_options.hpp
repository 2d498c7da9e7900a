// The flags that state a subject's Meaning and its contract.
#pragma once

#include <CLI/App.hpp>

#include <vector>

#include "haycheck/properties/functions/reading.hpp"

namespace haycheck::cli {

/// Returns the options that it added.
std::vector<CLI::Option*> add_contract_options(CLI::App& app, functions::Pins& pins);

/// Throws an Error that names two flags if the stated ones make no sense together, whatever the
/// subject turns out to be.
void validate_flags(const Contract& contract);
/// The same for those that make no sense for a subject's Meaning, once that is known.
void validate_flags_for(const Contract& contract);

}  // namespace haycheck::cli
