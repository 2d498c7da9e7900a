// A matcher behind the pipe protocol.
#pragma once

#include <string>

#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck {

/// A shell command that speaks the pipe protocol. Pass the result through `resolve`.
Subject command_subject(const std::string& command, const Contract& contract);

}  // namespace haycheck
