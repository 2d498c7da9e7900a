#include "haycheck/properties/functions/calling/native_caller.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "haycheck/properties/functions/answers/gathering.hpp"
#include "haycheck/properties/functions/answers/printed.hpp"
#include "haycheck/properties/functions/calling/held.hpp"
#include "haycheck/properties/functions/calling/sink.hpp"
#include "haycheck/properties/functions/calling/standard_output.hpp"
#include "haycheck/properties/functions/emulating/stand_ins.hpp"
#include "haycheck/properties/subjects/loader.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::functions {

/// An agent sees only arenas, so strings that lie elsewhere are copied into these.
class Copies {
 public:
  std::string_view of(std::string_view string, std::size_t width, int object, bool is_pattern) {
    if (Arena::holding(reinterpret_cast<std::uintptr_t>(string.data())) != nullptr) return string;
    std::optional<Arena>& arena = arenas_.at(object)[is_pattern ? 1 : 0];
    if (!arena) arena.emplace(Contract{.align = sizeof(char32_t)}, is_pattern);
    arena->set_width(width);
    return arena->place(string, {});
  }

 private:
  std::array<std::array<std::optional<Arena>, 2>, 2> arenas_;
};

namespace {

constexpr std::size_t most_arguments = 16;

/// The arguments of one step.
class Arguments {
 public:
  /// `input` is the stage's case, or a copy of it in the function's encoding.
  void fill(Stage& stage, const Case& input, const Step& step, const Calling& calling,
            const Contract& contract, Capacity capacity, Copies* copies) {
    const bool is_staged = &input == &stage.input();
    const bool is_cut = calling.takes_pieces() && !input.cuts.empty();
    pattern_ = is_staged ? stage.pattern() : input.pattern;
    const bool is_whole = input.gap != 0 || (!is_cut && !calling.stream);
    text_ = is_staged && is_whole ? stage.text() : step.text;
    if (is_staged && !is_whole && step.action == HAYCHECK_FEED)
      text_ = stage.place_chunk(step.text);
    if (is_staged && contract.overwrites_chunks && step.action >= HAYCHECK_COMPANION)
      stage.place_chunk("");
    if (step.is_chunk && input.text_at.holder == Holder::view)
      text_ = padded_ = Held(input, step.text, input.text_at, input.width).padded;
    if (copies != nullptr) {
      pattern_ = copies->of(pattern_, input.width, step.object, true);
      text_ = copies->of(text_, input.width, step.object, false);
    }
    const std::uint32_t scale = input.width / width_of(calling.encoding);
    member_ends_ = input.member_ends;
    for (std::uint32_t& end : member_ends_) end *= scale;
    if (calling.has(Role::chunks)) {
      chunk_ends_ = input.cuts;
      chunk_ends_.push_back(static_cast<std::uint32_t>(input.n()));
      for (std::uint32_t& end : chunk_ends_) end *= scale;
    }
    count_ = std::min(calling.roles.size(), most_arguments);
    for (std::size_t i = 0; i < count_; ++i)
      all_[i] = argument_for(i, calling, input, step, capacity);
    while (count_ > calling.first_optional && all_[count_ - 1].number == no_argument) --count_;
  }

  [[nodiscard]] std::span<const haycheck_argument> given() const {
    return std::span(all_).first(count_);
  }
  [[nodiscard]] std::string_view text() const { return text_; }

 private:
  haycheck_argument argument_for(std::size_t index, const Calling& calling, const Case& input,
                                 const Step& step, Capacity capacity) {
    const std::size_t width = width_of(calling.encoding);
    switch (calling.roles[index]) {
      case Role::text:
        if (calling.is_fed_singly()) break;
        return {text_.data(), text_.size() / width};
      case Role::pattern:
        return {pattern_.data(), pattern_.size() / width};
      case Role::text_end:
        return {text_.data() + text_.size()};
      case Role::pattern_end:
        return {pattern_.data() + pattern_.size()};
      case Role::patterns:
      case Role::pattern_sizes:
        return {pattern_.data(), pattern_.size() / width, 0, member_ends_.data(),
                member_ends_.size()};
      case Role::chunks:
        return {text_.data(), text_.size() / width, 0, chunk_ends_.data(), chunk_ends_.size()};
      default:
        break;
    }
    return {.number = number_for(index, calling, input, step, capacity)};
  }

  std::array<haycheck_argument, most_arguments> all_;
  std::size_t count_ = 0;
  std::string_view pattern_;
  std::string_view text_;
  /// The buffer of a chunk that comes with its offset.
  std::string padded_;
  std::vector<std::uint32_t> member_ends_;
  std::vector<std::uint32_t> chunk_ends_;
};

void take_printed(const Calling& calling, RawAnswer& answer) {
  if (!calling.prints) return;
  answer.printed = take_standard_output();
  deliver_printed(*calling.prints, answer);
}

/// Hands an entry its steps one by one.
class Prompter {
 public:
  Prompter(std::span<const Case> inputs, std::span<Stage* const> stages, const Calling& calling,
           const Contract& contract, Copies* copies)
      : copies_(copies),
        inputs_(inputs),
        stages_(stages),
        calling_(calling),
        contract_(contract),
        converted_(in_encoding(inputs, calling)) {
    write_script(sent(), calling, contract, script_);
    // A result that is held by value cannot change, and a reference says that it may.
    std::erase_if(script_, [](const Step& step) { return step.action == HAYCHECK_REVIEW; });
    replies_.resize(script_.size());
  }

  void run(void* entry, std::span<RawAnswer> answers) {
    call_as<void>(entry, static_cast<const haycheck_step*>(&step_), &Prompter::put,
                  static_cast<void*>(this));
    end_step();
    if (!refusal_.empty()) throw Error("{}", refusal_);
    if (next_ < script_.size()) throw Error("internal error: an adapter left steps undone");
    gather(inputs_, calling_, script_, replies_, answers);
  }

 private:
  [[nodiscard]] std::span<const Case> sent() const {
    return converted_.empty() ? inputs_ : converted_;
  }

  static int put(void* self, int token, std::int64_t number, const void* data) {
    Prompter& prompter = *static_cast<Prompter*>(self);
    if (token == HAYCHECK_NEXT_STEP) return prompter.begin_step() ? 1 : 0;
    return prompter.sink_ ? Sink::put(&*prompter.sink_, token, number, data) : 0;
  }

  void end_step() {
    if (!sink_) return;
    if (refusal_.empty()) refusal_ = std::exchange(sink_->refusal, {});
    if (refusal_.empty()) sink_->finish();
    take_printed(calling_, sink_->answer);
    sink_.reset();
  }

  bool begin_step() {
    end_step();
    if (next_ == script_.size() || !refusal_.empty()) return false;
    const Step& step = script_[next_];
    Stage& stage = *stages_[step.object % stages_.size()];
    if (std::exchange(staged_[step.object], step.call) != step.call) stage.set(inputs_[step.call]);
    Arguments& arguments = arguments_[step.object];
    arguments.fill(stage, sent()[step.call], step, calling_, contract_, {}, copies_);
    step_ = {arguments.given().data(), arguments.given().size(), step.action, step.object};
    sink_.emplace(Sink{replies_[next_++], arguments.text(), item_limit(sent()[step.call])});
    if (calling_.prints) capture_standard_output();
    return true;
  }

  Copies* copies_;
  std::span<const Case> inputs_;
  std::span<Stage* const> stages_;
  const Calling& calling_;
  const Contract& contract_;
  std::vector<Case> converted_;
  std::vector<Step> script_;
  std::vector<RawAnswer> replies_;
  std::size_t next_ = 0;
  /// For each object, the case that is on its stage.
  std::array<std::size_t, 2> staged_{SIZE_MAX, SIZE_MAX};
  std::array<Arguments, 2> arguments_;
  haycheck_step step_{};
  std::optional<Sink> sink_;
  std::string refusal_;
};

/// Pointers and integers travel in the same registers, so one call serves every such signature.
std::uintptr_t call_bare(void* function, std::span<const haycheck_argument> arguments) {
  using Word = std::uintptr_t;
  std::array<Word, 6> words{};
  for (std::size_t i = 0; i < std::min(arguments.size(), words.size()); ++i)
    words[i] = arguments[i].data != nullptr ? reinterpret_cast<Word>(arguments[i].data)
                                            : static_cast<Word>(arguments[i].number);
  return call_as<Word>(function, words[0], words[1], words[2], words[3], words[4], words[5]);
}

}  // namespace

NativeCaller::NativeCaller(const Runner& runner, std::size_t id, const std::string& name,
                           Contract contract)
    : function_(runner.is_bare
                    ? function_of(runner, name, Signature::words)
                    : function_of(runner, fmt::format("haycheck_call_{}", id), Signature::entry)),
      runner_(runner),
      id_(id),
      copies_(runner.target.empty() ? nullptr : std::make_shared<Copies>()),
      contract_(std::move(contract)) {}

void NativeCaller::call(Stage& stage, const Calling& calling, RawAnswer& answer,
                        Capacity capacity) const {
  if (calling.stream)
    return call_in_turns({&stage.input(), 1}, std::array{&stage}, calling, {&answer, 1});
  const std::optional<Case> converted =
      calling.transcodes() ? std::optional(in_encoding(stage.input(), calling)) : std::nullopt;
  const Case& input = converted ? *converted : stage.input();
  Arguments arguments;
  arguments.fill(stage, input, {.text = input.text}, calling, contract_, capacity, copies_.get());
  answer.clear();
  if (calling.prints) capture_standard_output();
  if (runner_.is_bare) {
    const auto result = static_cast<std::int64_t>(call_bare(function_, arguments.given()));
    answer.tokens.push_back({Token::Type::integer, 1, result,
                             reinterpret_cast<std::uintptr_t>(arguments.text().data())});
  } else {
    Sink sink{answer, arguments.text(), item_limit(input)};
    call_as<void>(function_, arguments.given().data(), arguments.given().size(), &Sink::put,
                  static_cast<void*>(&sink));
    sink.finish();
  }
  take_printed(calling, answer);
}

void NativeCaller::call_in_turns(std::span<const Case> inputs, std::span<Stage* const> stages,
                                 const Calling& calling, std::span<RawAnswer> answers) const {
  if (steps_ == nullptr)
    steps_ = function_of(runner_, fmt::format("haycheck_steps_{}", id_), Signature::steps);
  Prompter(inputs, stages, calling, contract_, copies_.get()).run(steps_, answers);
}

}  // namespace haycheck::functions
