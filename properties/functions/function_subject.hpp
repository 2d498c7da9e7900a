// A user's function with its Reading, as a Subject.
#pragma once

#include <string>
#include <vector>

#include "haycheck/properties/cases/fields.hpp"
#include "haycheck/properties/functions/answers/decoding.hpp"
#include "haycheck/properties/functions/calling/calling.hpp"
#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck::functions {

/// All that a worker or a fuzzer needs to call the function and judge it.
struct FunctionSpec {
  std::string name{};
  Runner runner{};
  std::size_t id = 0;
  /// For a bare function.
  std::string symbol{};
  /// Where it runs, so that files that it writes do no harm.
  std::string folder{};
  Calling calling{};
  Decoding decoding{};
  /// If not empty, its answers are compared with those of the function with the next ID, which
  /// takes these.
  std::vector<Role> reference_roles{};
  /// For a function that is known to be wrong: an answer that is right under one of these Meanings
  /// is no finding, since it may be the one that is meant.
  std::vector<Meaning> rivals{};
  /// It is only timed.
  bool is_unjudged = false;

  [[nodiscard]] bool has_reference() const { return !reference_roles.empty(); }
  [[nodiscard]] FunctionSpec reference() const;

  /// The contract's Meaning is the Reading's.
  [[nodiscard]] Subject subject(const Contract& contract) const;
  /// A subject that only answers `Worker::ask`, with an Observation.
  [[nodiscard]] Subject askable(const Contract& contract) const;
};

template <class Visit>
void visit_fields(const FunctionSpec* /*tag*/, const Visit& visit) {
  using Spec = FunctionSpec;
  archive::visit_each(visit, &Spec::name, &Spec::runner, &Spec::id, &Spec::symbol, &Spec::folder,
                      &Spec::calling, &Spec::decoding, &Spec::reference_roles, &Spec::rivals,
                      &Spec::is_unjudged);
}

}  // namespace haycheck::functions
