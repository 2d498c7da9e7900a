#include "haycheck/properties/subjects/subject.hpp"

#include <algorithm>
#include <utility>

#include "haycheck/properties/support/clock.hpp"

namespace haycheck {
namespace {

class StagedSession final : public Session {
 public:
  StagedSession(const Contract& contract, StagedMatcher matcher)
      : interface_(contract.interface), stage_(contract), matcher_(std::move(matcher)) {}

  [[nodiscard]] Interface interface() const override { return interface_; }
  [[nodiscard]] const Stage* stage() const override { return &stage_; }

  void run(std::span<const Case> inputs, std::span<Answer> answers) override {
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      stage_.set(inputs[i]);
      answers[i].reset(inputs[i]);
      matcher_(stage_, answers[i]);
      answers[i].damage = stage_.damage();
    }
  }

  double time(const Case& input, Answer& answer) override {
    constexpr double enough_seconds = 1e-3;
    stage_.set(input);
    // The least of several calls: the first pays for page faults, and noise only ever adds.
    double least = 1e9;
    double total = 0;
    for (int calls = 0; calls < 64 && total < (calls < 2 ? 20 : 1) * enough_seconds; ++calls) {
      answer.reset(input);
      const double start = cpu_seconds();
      matcher_(stage_, answer);
      const double spent = cpu_seconds() - start;
      least = std::min(least, spent);
      total += spent;
    }
    return least;
  }

 private:
  Interface interface_;
  Stage stage_;
  StagedMatcher matcher_;
};

}  // namespace

void Subject::sign(Finding& finding) const {
  finding.subject = name;
  finding.meaning = contract.interface;
  finding.reading = reading.flags;
  finding.target = target;
}

bool Subject::can_replay(const Finding& finding) const {
  const auto admitted = [&](const Case& input) {
    return contract.admits(input) && (input.gap == 0 || !is_remote());
  };
  return finding.meaning_or_implied().matches_like(contract.interface) && admitted(finding.input) &&
         std::all_of(finding.earlier.begin(), finding.earlier.end(), admitted);
}

std::unique_ptr<Session> staged_session(const Contract& contract, StagedMatcher matcher) {
  return std::make_unique<StagedSession>(contract, std::move(matcher));
}

Subject staged_subject(std::string name, Contract contract, StagedMatcher matcher) {
  auto open = [matcher = std::move(matcher)](const Contract& agreed) {
    return staged_session(agreed, matcher);
  };
  return {std::move(name), std::move(contract), std::move(open)};
}

}  // namespace haycheck
