#include "haycheck/properties/functions/function_subject.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "haycheck/properties/functions/callers.hpp"
#include "haycheck/properties/support/clock.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::functions {
namespace {

/// What becomes of a raw answer.
enum class Verdict : std::uint8_t { by_oracle, by_reference, none };

void enter_folder(const std::string& folder) {
  if (!folder.empty() && ::chdir(folder.c_str()) != 0)
    throw Error("cannot enter the scratch folder {}: {}", folder, system_error_text());
}

void compare(const RawAnswer& ours, const RawAnswer& reference, Answer& answer) {
  answer.agreed = same_value(ours, reference);
  if (answer.agreed) return;
  answer.failure = {
      .kind = Kind::differs,
      .detail = fmt::format("got {}, but the reference gives {}", ours.shown(), reference.shown()),
      .survived = true};
  if (const Token* error = ours.error()) {
    const std::string_view text = ours.text_of(*error);
    answer.failure->code_address = text.substr(std::min(text.rfind('\t'), text.size() - 1) + 1);
  }
}

StagedMatcher native_matcher(const FunctionSpec& spec, const Meaning& meaning, Verdict verdict) {
  const NativeCaller caller(spec.runner, spec.id, spec.symbol);
  const FunctionSpec other = spec.reference();
  const auto reference = verdict == Verdict::by_reference
                             ? std::optional(NativeCaller(other.runner, other.id, ""))
                             : std::nullopt;
  return [=, ours = RawAnswer(), theirs = RawAnswer()](Stage& stage, Answer& answer) mutable {
    caller.call(stage, spec.calling, ours);
    answer.agreed = verdict == Verdict::none;
    if (verdict == Verdict::by_oracle)
      decode(ours, spec.decoding, spec.calling, meaning, stage.input(), answer);
    if (!reference) return;
    reference->call(stage, other.calling, theirs);
    compare(ours, theirs, answer);
  };
}

class PipedSession final : public Session {
 public:
  PipedSession(FunctionSpec spec, const Meaning& meaning, Verdict verdict)
      : spec_(std::move(spec)),
        reference_(spec_.reference()),
        meaning_(meaning),
        verdict_(verdict),
        caller_(spec_.runner) {}

  [[nodiscard]] Interface interface() const override { return meaning_; }
  [[nodiscard]] std::size_t batch_size() const override { return caller_.child().batch_size(); }

  void run(std::span<const Case> inputs, std::span<Answer> answers) override {
    const Stopwatch watch;
    call(inputs, spec_, ours_);
    if (verdict_ == Verdict::by_reference) call(inputs, reference_, theirs_);
    caller_.child().note_batch(inputs.size(), watch.seconds());
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      answers[i].reset(inputs[i]);
      answers[i].agreed = verdict_ == Verdict::none;
      if (verdict_ == Verdict::by_reference) compare(ours_[i], theirs_[i], answers[i]);
      if (verdict_ == Verdict::by_oracle)
        decode(ours_[i], spec_.decoding, spec_.calling, meaning_, inputs[i], answers[i]);
    }
  }

  double time(const Case& input, Answer& answer) override {
    const double before = caller_.child().cpu_seconds();
    run({&input, 1}, {&answer, 1});
    return caller_.child().cpu_seconds() - before;
  }

 private:
  void call(std::span<const Case> inputs, const FunctionSpec& callee,
            std::vector<RawAnswer>& answers) {
    if (answers.size() < inputs.size()) answers.resize(inputs.size());
    caller_.call(inputs, callee.id, callee.calling, answers);
  }

  FunctionSpec spec_;
  FunctionSpec reference_;
  Meaning meaning_;
  Verdict verdict_;
  PipedCaller caller_;
  std::vector<RawAnswer> ours_;
  std::vector<RawAnswer> theirs_;
};

class AskableSession final : public Session {
 public:
  AskableSession(const FunctionSpec& spec, std::vector<Calling> ways, const Contract& contract)
      : id_(spec.id), ways_(std::move(ways)), stage_(contract) {
    if (spec.runner.command.empty()) {
      native_.emplace(spec.runner, spec.id, spec.symbol);
    } else {
      piped_.emplace(spec.runner);
    }
  }

  [[nodiscard]] Interface interface() const override { return {}; }
  [[nodiscard]] const Stage* stage() const override { return &stage_; }
  void run(std::span<const Case> /*inputs*/, std::span<Answer> /*answers*/) override { refuse(); }
  double time(const Case& /*input*/, Answer& /*answer*/) override { refuse(); }

  std::string raw_answer(const Case& input, std::size_t way) override {
    RawAnswer answer;
    if (piped_) {
      piped_->call({&input, 1}, id_, ways_.at(way), {&answer, 1});
    } else {
      stage_.set(input);
      native_->call(stage_, ways_.at(way), answer);
    }
    return archive::write(answer);
  }

 private:
  [[noreturn]] static void refuse() {
    throw Error("internal error: a function without a Reading cannot be judged");
  }

  std::size_t id_;
  std::vector<Calling> ways_;
  Stage stage_;
  std::optional<NativeCaller> native_;
  std::optional<PipedCaller> piped_;
};

Subject subject_for(const FunctionSpec& spec, const Contract& contract, Verdict verdict) {
  const auto open = [spec, verdict](const Contract& agreed) -> std::unique_ptr<Session> {
    enter_folder(spec.folder);
    if (!spec.runner.command.empty())
      return std::make_unique<PipedSession>(spec, agreed.interface, verdict);
    return staged_session(agreed, native_matcher(spec, agreed.interface, verdict));
  };
  return {spec.name, contract, open, !spec.runner.command.empty()};
}

}  // namespace

FunctionSpec FunctionSpec::reference() const {
  FunctionSpec other = *this;
  ++other.id;
  other.calling.roles = std::exchange(other.reference_roles, {});
  return other;
}

Subject FunctionSpec::subject(const Contract& contract) const {
  Subject made =
      subject_for(*this, contract, has_reference() ? Verdict::by_reference : Verdict::by_oracle);
  if (has_reference())
    made.reference =
        std::make_shared<const Subject>(subject_for(reference(), contract, Verdict::none));
  return made;
}

Subject FunctionSpec::askable(const std::vector<Calling>& ways, const Contract& contract) const {
  // With room around them, a stray access waits for the check and does not spoil the Reading.
  const Contract roomy{.padding = std::max<std::size_t>(contract.padding + contract.overread, 256),
                       .align = std::max<std::size_t>(contract.align, 64)};
  const auto open = [spec = *this, ways](const Contract& agreed) {
    enter_folder(spec.folder);
    return std::make_unique<AskableSession>(spec, ways, agreed);
  };
  return {name, roomy, open, !runner.command.empty()};
}

}  // namespace haycheck::functions
