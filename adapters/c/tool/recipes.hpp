// Finds the ways in which a class of C++ or a struct of C is made.
#pragma once

#include "catalogue.hpp"

namespace haycheck::native {

const Offer& offer_of_class(CXCursor record, Catalogue& catalogue);
const Offer& offer_of_struct(const Type& record, Catalogue& catalogue);
/// Whether its name says that a function of C makes a struct or adds to it, and so is no method.
bool is_named_as_maker(const Function& function, const Request& request);

/// Whether the request names such a call. Reading one takes time, and a type may have hundreds.
bool may_matter(const std::string& name, const Request& request);
/// The call as one that needs only a string, or as an adder, which may also take an index.
std::optional<Function> taking_one_string(Function call, bool is_adder = false);
/// The likeliest of the methods that add a pattern.
std::optional<Function> adder_among(const std::vector<Function>& methods, const Request& request);
/// The likeliest of the methods that end the adding.
std::optional<Function> finisher_among(const std::vector<Function>& methods,
                                       const Request& request);
/// Whether a call gives the object, where others are given it.
bool creates(const Function& call);
/// Whether it puts the struct on the heap.
bool allocates(const Function& call);
bool is_built(const ObjectRecipe& recipe);
/// Whether it needs no argument but its object.
bool takes_nothing(const Function& call);

}  // namespace haycheck::native
