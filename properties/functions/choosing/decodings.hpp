// The ways in which answers of one shape could be read, whatever is declared.
#pragma once

#include <vector>

#include "haycheck/properties/functions/choosing/shapes.hpp"

namespace haycheck::functions {

/// The forms of answer that the shape can hold.
Traits forms_for(const Shape& shape);

/// For answers of that form, the usual ones first.
std::vector<Decoding> decodings_for(Trait form, const Shape& shape, const Declaration& declaration,
                                    const Calling& calling);

}  // namespace haycheck::functions
