// A finding as text for a reader.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/cases/contract.hpp"
#include "haycheck/properties/judge/finding.hpp"

namespace haycheck {

/// One line: "pattern 'aba', text 'abab'". Long words are written with powers, and may be cut.
std::string describe_briefly(const Case& input);
std::string describe_briefly(const Case& input, const Meaning& meaning);
/// Indented lines that show the case, mark the place, say what went wrong, and give its hints.
std::string describe(const Finding& finding, const Contract& contract);
/// Sentences naming the contract flags that would rule the finding's case out. They are untried:
/// those that hold are in `Finding::hints`.
std::vector<std::string> contract_hints(const Finding& finding, const Contract& contract);

/// "first match from a start, ignoring ASCII case".
std::string describe(const Meaning& meaning);

}  // namespace haycheck
