#include "haycheck/properties/runner/constant_reference.hpp"

#include <cmath>
#include <utility>

#include "haycheck/properties/runner/pool.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

/// Fails a call that gives another digest, so that a pool can look for one at its full speed.
class HeldToDigest final : public Session {
 public:
  HeldToDigest(std::unique_ptr<Session> reference, Offsets digest)
      : reference_(std::move(reference)), digest_(std::move(digest)) {}

  [[nodiscard]] Interface interface() const override { return reference_->interface(); }
  [[nodiscard]] std::size_t batch_size() const override { return reference_->batch_size(); }
  double time(const Case& input, Answer& answer) override {
    return reference_->time(input, answer);
  }

  void run(std::span<const Case> inputs, std::span<Answer> answers) override {
    reference_->run(inputs, answers);
    for (Answer& answer : answers) {
      if (answer.offsets != digest_) answer.failure = Failure{Kind::differs};
    }
  }

 private:
  std::unique_ptr<Session> reference_;
  Offsets digest_;
};

}  // namespace

bool has_constant_reference(const Subject& subject, const CheckOptions& options,
                            std::uint64_t cases) {
  const Schedule schedule(subject.contract, options.schedule);
  const std::uint64_t first = schedule.huge_count();
  if (!subject.reference || first >= cases) return false;
  const Offsets digest =
      Worker(*subject.reference).run({schedule.at(first)}, options.limits).offsets;
  if (digest.empty()) return false;
  Subject held = *subject.reference;
  held.open = [&](const Contract& contract) {
    return std::make_unique<HeldToDigest>(subject.reference->open(contract), digest);
  };
  Pool pool(held, schedule, 1);
  if (std::isfinite(options.seconds)) pool.share_time(options.seconds);
  const auto go_on = [](std::uint64_t /*tried*/) { return !interrupted(); };
  for (IndexRange rest{first, cases}; rest.begin < rest.end;) {
    const auto incident = pool.run(rest, {}, options.limits, go_on).incident;
    if (!incident) break;
    if (incident->failure.kind == Kind::differs) return false;
    // The run itself may have left this case out as too slow.
    rest.begin = incident->suspects.end;
  }
  return !interrupted();
}

}  // namespace haycheck
