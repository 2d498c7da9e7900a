// Invariant: the subject that `haycheck fuzz` names agrees with the oracle and stays in its
// buffers.
#include <algorithm>
#include <cstdlib>

#include "haycheck/fuzz/engine/foreign_spec.hpp"
#include "haycheck/fuzz/engine/target.hpp"

haycheck::fuzz::Target haycheck::fuzz::target() {
  const char* spec = std::getenv(subject_variable);
  Subject subject = ForeignSpec::parse(spec != nullptr ? spec : "").subject();
  subject.contract.interface = subject.open(subject.contract)->interface();
  Contract domain = subject.contract;
  domain.max_pattern = std::min(domain.max_pattern, domain.min_pattern + 8200);
  domain.max_text = std::min(domain.max_text, domain.min_pattern + 90'000);
  return {domain, {subject}};
}
