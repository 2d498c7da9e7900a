// Subjects that are part of the program, by name.
#pragma once

#include <string>

#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck::cli {

/// A built-in algorithm, or one of fault:NAME, claim:NAME and parser:NAME.
Subject subject_named(const std::string& name);
bool names_a_subject(const std::string& name);

}  // namespace haycheck::cli
