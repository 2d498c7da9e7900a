// What a method says of its object: whether it is a stream, and whether it may be asked again.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/functions/declaring/declaration.hpp"

namespace haycheck::functions {

/// By its names and its comment.
bool is_stream(const Function& function);

/// For a Declaration whose parameters have the roles that their names give.
void declare_object(Declaration& declaration);

/// The KEY=VALUE words that tell a tool which methods are worth listing.
std::vector<std::string> words_for_adapters();

}  // namespace haycheck::functions
