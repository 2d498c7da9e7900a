// A case and a Meaning as JSON, for findings and results. Fields at their defaults are left out.
#pragma once

#include "haycheck/properties/cases/meaning.hpp"
#include "haycheck/properties/storage/json_file.hpp"

namespace haycheck {

Json case_json(const Case& input);
Json meaning_json(const Meaning& meaning);
/// These throw for a damaged field, and for a part of a Meaning that they do not know.
Case case_from(const Json& json);
Meaning meaning_from(const Json& json);

}  // namespace haycheck
