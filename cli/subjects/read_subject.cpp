#include "haycheck/cli/subjects/read_subject.hpp"

#include <algorithm>

#include "haycheck/properties/functions/reading_text.hpp"
#include "haycheck/properties/isolation/worker.hpp"

namespace haycheck::cli {

Subject read_subject(const fuzz::ForeignSpec& spec, const functions::Reading& reading,
                     const functions::Function& function) {
  Subject subject = resolve(spec.subject());
  subject.suspects = reading.misfits;
  subject.plain_calls = reading.plain_calls;
  subject.reading =
      subject.is_unjudged
          ? Subject::Reading{"only timed: no oracle knows it, so its answers are not judged",
                             flag_of(subject.contract.interface, "units"), ""}
          : text_of(reading, function, spec.function && spec.function->has_reference());
  for (const functions::Reading& convention : reading.conventions) {
    Subject::Rereading rereading = text_of_convention(convention, reading, function);
    rereading.applied_to = [convention, callee = *spec.function](const Subject& other) {
      Contract contract = other.contract;
      contract.interface = convention.contract.interface;
      contract.min_pattern = std::max(contract.min_pattern, convention.contract.min_pattern);
      contract.max_text = std::min(contract.max_text, convention.contract.max_text);

      contract.results_last &= convention.contract.results_last;
      contract.optional_output &= convention.contract.optional_output;
      return convention.applied_to(callee).subject(contract);
    };
    if (!rereading.flags.empty()) subject.rereadings.push_back(std::move(rereading));
  }
  return subject;
}

}  // namespace haycheck::cli
