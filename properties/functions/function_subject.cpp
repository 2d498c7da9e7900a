#include "haycheck/properties/functions/function_subject.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include "haycheck/properties/functions/answers/decoder.hpp"
#include "haycheck/properties/functions/answers/printed.hpp"
#include "haycheck/properties/functions/calling/native_caller.hpp"
#include "haycheck/properties/functions/calling/piped_caller.hpp"
#include "haycheck/properties/functions/choosing/transcript.hpp"
#include "haycheck/properties/functions/turn_taking.hpp"
#include "haycheck/properties/support/clock.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::functions {
namespace {

/// What becomes of a raw answer. A reference's own is never wrong, and only gets its digest.
enum class Verdict : std::uint8_t { by_oracle, by_reference, digest };

using CappedCall = FunctionRef<void(std::int64_t, RawAnswer&)>;

void enter_folder(const std::string& folder) {
  if (!folder.empty() && ::chdir(folder.c_str()) != 0)
    throw Error("cannot enter the scratch folder {}: {}", folder, system_error_text());
}

void compare(const RawAnswer& ours, const RawAnswer& reference, Answer& answer) {
  answer.agreed = same_value(ours, reference);
  if (const Token* opaque = ours.find(Token::Type::opaque); opaque != nullptr && answer.agreed) {
    throw Error(
        "the answers cannot be compared, because a {} does not show what it holds: take its "
        "contents out in --call and --against",
        ours.text_of(*opaque));
  }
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

void take_digest(const RawAnswer& raw, Answer& answer) {
  answer.agreed = true;
  answer.offsets = {digest_of(raw)};
  answer.declined = raw.error() != nullptr;
}

bool suits_a_rival(const FunctionSpec& spec, const RawAnswer& raw, const Case& input) {
  return std::any_of(spec.rivals.begin(), spec.rivals.end(), [&](const Meaning& rival) {
    Answer answer;
    answer.reset(input);
    decode({raw, spec.decoding, spec.calling, rival, input}, answer);
    return !Judge(rival)(input, answer);
  });
}

/// A function that is not given its output returns its matches, or only their number.
void read_without_output(const AnswerContext& usual, Answer& answer) {
  Decoding decoding = usual.decoding;
  const bool counts = decoding.delivered && decoding.returned == Extra::count;
  decoding.delivered = false;
  decoding.returned = decoding.output = Extra::unread;
  Meaning meaning = usual.meaning;
  if (counts) {
    decoding = {};
    meaning.reports =
        meaning.reports == Reports::disjoint ? Reports::count_disjoint : Reports::count;
  }
  decode({usual.raw, decoding, usual.calling, meaning, usual.input}, answer);
  if (!counts) return;
  answer.failure = Judge(meaning)(usual.input, answer);
  answer.agreed = !answer.failure;
}

bool refuses_holder(const Calling& calling, const RawAnswer& raw, const Case& input) {
  return calling.may_refuse_holders && !input.is_plainly_held() && raw.error() != nullptr;
}

void read_answer(const FunctionSpec& spec, const Meaning& meaning, const RawAnswer& raw,
                 const Case& input, CappedCall call, Answer& answer) {
  answer.agreed = suits_a_rival(spec, raw, input);
  answer.declined = !can_pass(spec.calling, input) ||
                    may_be_cut_off(raw, input.n(), item_limit(input)) ||
                    refuses_holder(spec.calling, raw, input);
  if (answer.agreed || answer.declined) return;
  const AnswerContext context{raw, spec.decoding, spec.calling, meaning, input};
  if (input.leaves_defaults) return read_without_output(context, answer);
  decode(context, answer);
  if (spec.decoding.full == Decoding::Full::unread || answer.failure || answer.agreed) return;
  auto failure = check_capped(context, call_capped(spec.calling, input, raw, call));
  if (failure && !Judge(meaning)(input, answer)) answer.failure = std::move(failure);
}

StagedMatcher native_matcher(const FunctionSpec& spec, const Contract& contract, Verdict verdict) {
  const Meaning meaning = contract.interface;
  const NativeCaller caller(spec.runner, spec.id, spec.symbol, contract);
  const FunctionSpec other = spec.reference();
  const auto reference = verdict == Verdict::by_reference
                             ? std::optional(NativeCaller(other.runner, other.id, "", contract))
                             : std::nullopt;
  return [=, ours = RawAnswer(), theirs = RawAnswer()](Stage& stage, Answer& answer) mutable {
    if (can_pass(spec.calling, stage.input())) caller.call(stage, spec.calling, ours);
    const auto call_again = [&](std::int64_t capacity, RawAnswer& capped) {
      caller.call(stage, spec.calling, capped, capacity);
    };
    if (verdict == Verdict::digest) take_digest(ours, answer);
    if (verdict == Verdict::by_oracle)
      read_answer(spec, meaning, ours, stage.input(), call_again, answer);
    if (!reference) return;
    reference->call(stage, other.calling, theirs);
    compare(ours, theirs, answer);
  };
}

/// The worker makes one case at a time, so the calls are always one sequence.
TurnRunner native_turns(const FunctionSpec& spec, const Contract& contract) {
  const NativeCaller caller(spec.runner, spec.id, spec.symbol, contract);
  const std::array stages{std::make_shared<Stage>(contract), std::make_shared<Stage>(contract)};
  return [=, meaning = contract.interface](std::span<const Case> inputs,
                                           std::span<Answer> answers) {
    std::vector<RawAnswer> raws(inputs.size());
    caller.call_in_turns(inputs, std::array{stages[0].get(), stages[1].get()}, spec.calling, raws);
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const auto call_again = [&](std::int64_t capacity, RawAnswer& capped) {
        stages[0]->set(inputs[i]);
        caller.call(*stages[0], spec.calling, capped, capacity);
      };
      answers[i].reset(inputs[i]);
      read_answer(spec, meaning, raws[i], inputs[i], call_again, answers[i]);
    }
  };
}

class PipedSession final : public Session {
 public:
  PipedSession(FunctionSpec spec, const Contract& contract, Verdict verdict)
      : spec_(std::move(spec)),
        reference_(spec_.reference()),
        meaning_(contract.interface),
        verdict_(verdict),
        caller_(spec_.runner, contract) {}

  [[nodiscard]] Interface interface() const override { return meaning_; }
  [[nodiscard]] std::size_t batch_size() const override { return caller_.child().batch_size(); }

  void run(std::span<const Case> inputs, std::span<Answer> answers) override {
    const Stopwatch watch;
    call(inputs, spec_, ours_);
    if (verdict_ == Verdict::by_reference) call(inputs, reference_, theirs_);
    caller_.child().note_batch(inputs.size(), watch.seconds());
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const auto call_again = [&](std::int64_t capacity, RawAnswer& capped) {
        caller_.call(inputs.subspan(i, 1), spec_.id, spec_.calling, {&capped, 1}, capacity);
      };
      answers[i].reset(inputs[i]);
      if (verdict_ == Verdict::digest) take_digest(ours_[i], answers[i]);
      answers[i].damage = ours_[i].damage;
      if (verdict_ == Verdict::by_reference) {
        answers[i].declined = refuses_holder(spec_.calling, ours_[i], inputs[i]) ||
                              refuses_holder(spec_.calling, theirs_[i], inputs[i]);
        if (!answers[i].declined) compare(ours_[i], theirs_[i], answers[i]);
      }
      if (verdict_ == Verdict::by_oracle)
        read_answer(spec_, meaning_, ours_[i], inputs[i], call_again, answers[i]);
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
  AskableSession(const FunctionSpec& spec, const Contract& contract)
      : id_(spec.id), calling_(spec.calling), stage_(contract) {
    if (spec.runner.command.empty()) {
      native_.emplace(spec.runner, spec.id, spec.symbol, contract);
    } else {
      piped_.emplace(spec.runner, contract, true);
    }
  }

  [[nodiscard]] Interface interface() const override { return {}; }
  [[nodiscard]] const Stage* stage() const override { return &stage_; }
  void run(std::span<const Case> /*inputs*/, std::span<Answer> /*answers*/) override { refuse(); }
  double time(const Case& /*input*/, Answer& /*answer*/) override { refuse(); }

  std::string raw_answer(const Case& input, std::size_t /*way*/) override {
    if (native_) stage_.set(input);
    const auto call = [&](Capacity capacity, RawAnswer& answer) {
      piped_ ? piped_->call({&input, 1}, id_, calling_, {&answer, 1}, capacity)
             : native_->call(stage_, calling_, answer, capacity);
    };
    Observation seen{.answer = RawAnswer()};
    call(std::nullopt, *seen.answer);
    seen.capped = call_capped(calling_, input, *seen.answer, call);
    return archive::write(seen);
  }

 private:
  [[noreturn]] static void refuse() {
    throw Error("internal error: a function without a Reading cannot be judged");
  }

  std::size_t id_;
  Calling calling_;
  Stage stage_;
  std::optional<NativeCaller> native_;
  std::optional<PipedCaller> piped_;
};

Subject subject_for(const FunctionSpec& spec, const Contract& contract, Verdict verdict) {
  const auto open = [spec, verdict](const Contract& agreed) -> std::unique_ptr<Session> {
    enter_folder(spec.folder);
    const bool is_piped = !spec.runner.command.empty();
    std::unique_ptr<Session> session =
        is_piped ? std::make_unique<PipedSession>(spec, agreed, verdict)
                 : staged_session(agreed, native_matcher(spec, agreed, verdict));
    if (agreed.keeps == Keeps::no_object) return session;
    const TurnRunner piped_turns = std::bind_front(&Session::run, session.get());
    return taking_turns(agreed, std::move(session),
                        is_piped ? piped_turns : native_turns(spec, agreed));
  };
  return {.name = spec.name,
          .contract = contract,
          .open = open,
          .external = !spec.runner.command.empty(),
          .target = spec.runner.target};
}

}  // namespace

FunctionSpec FunctionSpec::reference() const {
  FunctionSpec other = *this;
  ++other.id;
  other.calling.roles = std::exchange(other.reference_roles, {});
  return other;
}

Subject FunctionSpec::subject(const Contract& contract) const {
  Subject alone = subject_for(*this, contract, Verdict::digest);
  alone.is_unjudged = true;
  if (is_unjudged) return alone;
  Subject made =
      subject_for(*this, contract, has_reference() ? Verdict::by_reference : Verdict::by_oracle);
  if (has_reference()) made.alone = std::make_shared<const Subject>(std::move(alone));
  if (has_reference())
    made.reference =
        std::make_shared<const Subject>(subject_for(reference(), contract, Verdict::digest));
  return made;
}

Subject FunctionSpec::askable(const Contract& contract) const {
  // With room around them, a stray access waits for the check and does not spoil the Reading.
  const Contract roomy{.padding = std::max<std::size_t>(contract.padding + contract.overread, 256),
                       .align = std::max<std::size_t>(contract.align, 64)};
  const auto open = [spec = *this](const Contract& agreed) {
    enter_folder(spec.folder);
    return std::make_unique<AskableSession>(spec, agreed);
  };
  return {name, roomy, open, !runner.command.empty()};
}

}  // namespace haycheck::functions
