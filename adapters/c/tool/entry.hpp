// One exported function of the glue.
#pragma once

#include <string>
#include <vector>

#include "request.hpp"
#include "signature.hpp"

namespace haycheck::native {

/// One way to make the call. Where the types are open, the compiler is offered several in turn.
struct Attempt {
  Function function;
  std::string code;
  /// For a method, `haycheck_steps_ID`: the whole, and then lesser ones in case that cannot
  /// compile.
  Words steps;
};

using Entry = std::vector<Attempt>;

/// The entry that calls a function. Templates get units of `width` bytes.
Entry function_entry(const Function& function, Language language, int width);
/// The entry that evaluates one of the request's expressions. Only C needs to know its `result`.
Entry expression_entry(std::size_t id, const Request& request, Language language,
                       const Type& result);
/// Declares a function `haycheck_result_ID` for each C expression, from which its type is read.
std::string expression_probes(const Request& request);

/// The file name under which the compiler reports errors in an entry, or in its expression.
std::string entry_place(std::size_t id);
std::string expression_place(std::size_t id);
std::string steps_place(std::size_t id);
/// Wraps statements as `haycheck_call_ID`, after the `helpers` that they use.
std::string exported(std::size_t id, const std::string& helpers, const std::string& body,
                     Language language);
/// The same for `haycheck_steps_ID`. The statements make an object, and pass it to `haycheck_hold`.
std::string exported_steps(std::size_t id, const std::string& helpers, const std::string& make,
                           Language language);

}  // namespace haycheck::native
