#include "haycheck/properties/functions/declaring/mentions.hpp"

#include <algorithm>

#include "haycheck/properties/functions/declaring/names.hpp"
#include "haycheck/properties/functions/declaring/vocabulary.hpp"

namespace haycheck::functions {

bool comment_says(const Function& function, std::string_view phrases,
                  std::optional<std::string_view> unless) {
  const std::vector<Clause> clauses = clauses_of(function.doc);
  return std::any_of(clauses.begin(), clauses.end(), [&](const Clause& clause) {
    return says(clause, phrases) && !says(clause, vocabulary::words().asides) &&
           !(unless && says(clause, *unless));
  });
}

bool comment_affirms(const Function& function, std::string_view phrases) {
  return comment_says(function, phrases, vocabulary::words().negations);
}

}  // namespace haycheck::functions
