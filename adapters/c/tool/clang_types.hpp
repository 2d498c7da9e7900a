// Reads libclang's types.
#pragma once

#include "signature.hpp"
#include "syntax.hpp"

namespace haycheck::native {

std::string glue_spelling(CXType type);
Type read_type(CXType type);
/// With the types as written, so that arrays have not yet decayed.
std::vector<CXCursor> parameters_of(CXCursor function);
Parameter read_parameter(CXCursor parameter);
/// An unsigned one of 64 bits wraps, so npos is -1.
std::optional<std::int64_t> constant_default(CXCursor parameter);
/// The fields of a record if all are public and named, and otherwise none.
void read_fields(Type& result, CXCursor record, int depth = 0);

}  // namespace haycheck::native
