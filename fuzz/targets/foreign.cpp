// Invariant: the subject that `haycheck fuzz` names agrees with the oracle and stays in its
// buffers.
#include <algorithm>
#include <cstdlib>

#include "haycheck/fuzz/engine/foreign_spec.hpp"
#include "haycheck/fuzz/engine/guide.hpp"

haycheck::fuzz::Target haycheck::fuzz::target() {
  const char* spec = std::getenv(subject_variable);
  ForeignSpec foreign = ForeignSpec::parse(spec != nullptr ? spec : "");
  Subject subject = foreign.subject();
  subject.contract.interface = subject.open(subject.contract)->interface();
  Contract domain = subject.contract;
  // A case must fit the fuzzer's longest input, whatever its units.
  domain.max_pattern = std::min(domain.max_pattern, domain.min_pattern + 70'000);
  domain.max_text = std::min(domain.max_text, std::size_t{1'400'000} / domain.interface.width());
  if (!foreign.guide) return {domain, {subject}};
  foreign.function->runner = *foreign.guide;
  const Subject copy = foreign.subject();
  return {domain, {subject}, false, [copy] { return open_guide(copy.alone ? *copy.alone : copy); }};
}
