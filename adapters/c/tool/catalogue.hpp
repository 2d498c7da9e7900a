// All the functions and classes that the user's file declares or includes.
#pragma once

#include <algorithm>
#include <functional>
#include <map>
#include <optional>

#include "signature.hpp"
#include "syntax.hpp"

namespace haycheck::native {

/// Those of one function.
using Declarations = std::vector<CXCursor>;

/// What a type offers, with the kinds of all parameters.
struct Offer {
  /// In each, at most one call takes anything but the object.
  std::vector<ObjectRecipe> recipes;
  /// The calls that an object takes.
  std::vector<Function> methods;
};

class Catalogue {
 public:
  Catalogue(const Syntax& syntax, const Request& request);

  [[nodiscard]] const Request& request() const { return request_; }
  /// Of a template's units, in bytes.
  [[nodiscard]] int width() const { return std::max(request_.unit_width(), 1); }
  [[nodiscard]] const std::vector<Declarations>& functions() const { return functions_; }
  /// The free functions that take or return a record. Like the next, none of the standard library.
  std::vector<Function> functions_about(
      const std::string& record, const std::function<bool(const std::string&)>& is_wanted_name);
  std::optional<CXCursor> class_named(const std::string& name);
  /// What `read` gave when this type was first asked for.
  const Offer& offer_of(const std::string& type, const std::function<Offer()>& read);

 private:
  void index();

  const Syntax& syntax_;
  const Request& request_;
  std::vector<Declarations> functions_;
  bool is_indexed_ = false;
  std::map<std::string, std::vector<std::size_t>> by_record_;
  std::map<std::string, CXCursor> classes_;
  std::map<std::string, Offer> offers_;
};

/// Its parameters have no kinds yet.
Function read_function(const Declarations& declarations);
/// For people, with the parentheses.
std::string parameter_list(const std::vector<Parameter>& parameters);

}  // namespace haycheck::native
