#include "haycheck/cli/common/subject_names.hpp"

#include <algorithm>
#include <array>

#include "haycheck/fuzz/targets/builtin.hpp"
#include "haycheck/properties/claims/claim.hpp"
#include "haycheck/properties/faults/catalogue.hpp"

namespace haycheck::cli {
namespace {

struct Prefix {
  std::string_view text;
  Subject (*subject)(const std::string& rest);
};

constexpr std::array prefixes{
    Prefix{"fault:",
           [](const std::string& rest) { return faults::subject_of(faults::fault_named(rest)); }},
    Prefix{"claim:", [](const std::string& rest) { return subject_of(claim_named(rest)); }},
    Prefix{"parser:", [](const std::string& rest) { return fuzz::parser_subject(rest); }},
};

}  // namespace

Subject subject_named(const std::string& name) {
  for (const Prefix& prefix : prefixes) {
    if (name.starts_with(prefix.text)) return prefix.subject(name.substr(prefix.text.size()));
  }
  return subject_of(algorithm_named(name));
}

bool names_a_subject(const std::string& name) {
  const auto all = builtins();
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](const Prefix& prefix) { return name.starts_with(prefix.text); }) ||
         std::any_of(all.begin(), all.end(),
                     [&](const Algorithm& algorithm) { return algorithm.name == name; });
}

}  // namespace haycheck::cli
