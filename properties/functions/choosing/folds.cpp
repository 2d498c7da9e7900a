#include "haycheck/properties/functions/choosing/folds.hpp"

#include <algorithm>

#include "haycheck/properties/functions/choosing/shapes.hpp"

namespace haycheck::functions {
namespace {

bool has_values(const Shape& shape) {
  return shape.types.size() > shape.types.count(Token::Type::none);
}

}  // namespace

bool returns_sizes(const Transcript& transcript) {
  std::size_t right = 0;
  for (const Observation& seen : transcript.observations) {
    const bool is_size = seen.gave_value() && seen.answer->tokens[0].type == Token::Type::integer &&
                         seen.answer->tokens[0].number == static_cast<std::int64_t>(seen.input.n());
    right += is_size ? 1 : 0;
  }
  return 2 * right > transcript.observations.size();
}

bool gives_anything(const Transcript& transcript) {
  return has_values(Shape(transcript, {})) || has_values(Shape(transcript, {.delivered = true}));
}

std::vector<Feeding::Fold> folds_for(const Transcript& transcript) {
  using enum Feeding::Fold;
  const Feeding& feeding = *transcript.candidate.calling.stream;
  const Shape returned(transcript, {});
  const Shape delivered(transcript, {.delivered = true});
  if (delivered.types.contains(Token::Type::boolean) &&
      delivered.types.contains(Token::Type::string))
    return {passed_on};
  std::vector<Feeding::Fold> folds{joined};
  if (has_values(returned) && !has_values(delivered)) {
    if (feeding.by == Feeding::By::chunks) {
      folds.insert(folds.end(), {first, latest});
    } else if (returned.types.contains(Token::Type::boolean)) {
      folds = {each, latest};
    } else {
      folds.insert(folds.end(), {each, latest});
    }
  }
  if (feeding.closer || feeding.getter)
    folds.insert(gives_anything(transcript) ? folds.end() : folds.begin(), closing);
  return folds;
}

}  // namespace haycheck::functions
