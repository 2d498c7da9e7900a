// Writes the glue that follows a recipe.
#pragma once

#include "glue_arguments.hpp"

namespace haycheck::native {

/// With the arguments apart by commas.
Supply joined(const std::vector<Supply>& supplies);
/// `owner`, if any, stands for the function's class, which is a template.
std::string call_of(const Function& function, const std::string& arguments,
                    const std::string& object, const std::string& owner, Language language);

/// Declares the pointer `slot.object`, or writes an error and returns. The object lasts as long as
/// the present holder. `given` is what the recipe's calls take, unless it is a builder's.
Supply make_object(const ObjectRecipe& recipe, const std::vector<Supply>& given, const Slot& slot,
                   const std::string& owner);
/// The same for a factory of the string at `slot.index`.
Supply make_own_type(const ObjectRecipe& recipe, const Slot& slot);

}  // namespace haycheck::native
