#include "haycheck/properties/functions/calling/piped_caller.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/functions/answers/gathering.hpp"
#include "haycheck/properties/functions/answers/printed.hpp"
#include "haycheck/properties/functions/calling/held.hpp"
#include "haycheck/properties/functions/watching/readout.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// Longer than any right answer to the largest case.
constexpr std::size_t longest_reply = std::size_t{1} << 30U;

template <class Number>
void append_number(std::string& bytes, Number number) {
  bytes.append(reinterpret_cast<const char*>(&number), sizeof(number));
}

/// Appends the column of one parameter for some steps, and returns its form.
class ColumnWriter {
 public:
  ColumnWriter(std::string& bytes, std::size_t index, std::span<const Case> inputs,
               std::span<const Step> steps, const Calling& calling)
      : bytes_(bytes),
        index_(index),
        role_(calling.roles[index]),
        inputs_(inputs),
        steps_(steps),
        calling_(calling),
        width_(width_of(calling.encoding)) {}

  std::string write(Capacity capacity) {
    const bool is_left_out = inputs_[steps_[0].call].leaves_defaults;
    const bool is_unit = role_ == Role::unit || (role_ == Role::text && calling_.is_fed_singly());
    if (role_ == Role::output && !is_left_out) return "output";
    if (role_ == Role::callback && !is_left_out) return "callback:0";
    if (role_ == Role::callback_true && !is_left_out) return "callback:1";
    if (role_ == Role::patterns || role_ == Role::chunks) return write_lists();
    if (role_ == Role::pattern || (role_ == Role::text && !is_unit)) return write_strings();
    for (const Step& step : steps_)
      append_number(bytes_, number_for(index_, calling_, inputs_[step.call], step, capacity));
    if (is_among(role_, {Role::yes, Role::no, Role::is_final})) return "flag";
    return is_unit ? form("unit") : "integer";
  }

 private:
  [[nodiscard]] std::string form(std::string_view kind) const {
    return fmt::format("{}:{}", kind, name_of(calling_.encoding));
  }

  [[nodiscard]] std::string_view string_of(const Step& step) const {
    if (!step.passes(index_, calling_)) return {};
    return role_ == Role::text || role_ == Role::chunks ? step.text : inputs_[step.call].pattern;
  }

  [[nodiscard]] Placement placement_of(const Step& step) const {
    if (!step.passes(index_, calling_)) return {};
    return role_ == Role::text ? inputs_[step.call].text_at : inputs_[step.call].pattern_at;
  }

  void append_length(std::string_view string) {
    append_number(bytes_, static_cast<std::uint32_t>(string.size() / width_));
  }

  std::string write_strings() {
    const auto is_held = [&](const Step& step) { return placement_of(step).holder != Holder::own; };
    if (std::any_of(steps_.begin(), steps_.end(), is_held)) return write_held();
    for (const Step& step : steps_) append_length(string_of(step));
    for (const Step& step : steps_) bytes_ += string_of(step);
    return form("string");
  }

  std::string write_held() {
    std::vector<Held> all;
    all.reserve(steps_.size());
    const bool has_position =
        role_ == Role::text ? calling_.positions_text : calling_.positions_pattern;
    for (const Step& step : steps_) {
      Held& held =
          all.emplace_back(inputs_[step.call], string_of(step), placement_of(step), width_);
      if (has_position && placement_of(step).holder == Holder::view)
        held.code = Held::past_a_position;
    }
    // A function that is told where its chunk starts gets the whole buffer.
    const bool is_whole = role_ == Role::text && calling_.has(Role::chunk_start);
    for (const auto number : {&Held::code, &Held::before, &Held::after}) {
      for (const Held& held : std::span(all).first(is_whole ? 0 : all.size()))
        append_number(bytes_, held.*number);
    }
    const auto whole = [&](std::size_t i) {
      return all[i].padded.empty() ? string_of(steps_[i]) : std::string_view(all[i].padded);
    };
    for (std::size_t i = 0; i < all.size(); ++i) append_length(whole(i));
    for (std::size_t i = 0; i < all.size(); ++i) bytes_ += whole(i);
    return form(is_whole ? "string" : "held");
  }

  std::string write_lists() {
    std::vector<std::string_view> members;
    for (const Step& step : steps_) {
      const Case& input = inputs_[step.call];
      const std::size_t before = members.size();
      if (step.passes(index_, calling_)) {
        for (const std::string_view member :
             role_ == Role::chunks ? input.chunks() : input.members())
          members.push_back(member);
      }
      append_number(bytes_, static_cast<std::uint32_t>(members.size() - before));
    }
    for (const std::string_view member : members) append_length(member);
    for (const Step& step : steps_) bytes_ += string_of(step);
    return form("strings");
  }

  std::string& bytes_;
  std::size_t index_;
  Role role_;
  std::span<const Case> inputs_;
  std::span<const Step> steps_;
  const Calling& calling_;
  std::size_t width_;
};

/// What is loaded only when a call needs it may be missing here, and that is no fault of the code.
void refuse_missing_dependency(const RawAnswer& answer) {
  if (answer.tokens.empty() || answer.tokens[0].type != Token::Type::error) return;
  std::string_view text = answer.text_of(answer.tokens[0]);
  text = text.substr(0, text.find_first_of("\t\n"));
  if (text.starts_with("ModuleNotFoundError") || text.starts_with("Error: Cannot find module") ||
      (text.starts_with("NoClassDefFoundError") &&
       text.find("Could not initialize") == std::string_view::npos))
    throw Error("it needs something that is missing: {}", printable(text));
}

StrayAccess access_of(RawAnswer::Change change, const Case& input, const Step& step,
                      const Calling& calling) {
  using Side = StrayAccess::Side;
  const bool in_pattern = calling.roles.at(change.parameter) != Role::text;
  const auto size = static_cast<std::int64_t>(in_pattern ? input.pattern.size() : step.text.size());
  const std::int64_t byte = change.offset * width_of(calling.encoding);
  return {.in_pattern = in_pattern,
          .write = true,
          .side = byte < 0      ? Side::before
                  : byte < size ? Side::inside
                                : Side::after,
          .distance = static_cast<std::uint64_t>(byte < size ? std::abs(byte) : byte - size + 1)};
}

}  // namespace

PipedCaller::PipedCaller(const Runner& runner, Contract contract, bool with_names)
    : child_(runner.command, Conversation::Channel::descriptors_3_and_4),
      contract_(std::move(contract)),
      with_names_(with_names),
      is_watched_(runner.is_watched) {
  const std::string_view greeting = child_.read_line(longest_reply);
  if (greeting == "ready") {
    read_counters();
    return;
  }
  RawAnswer complaint;
  parse_raw_answer(greeting, complaint);
  std::string text = complaint.texts;
  std::replace(text.begin(), text.end(), '\t', ' ');
  throw Error("cannot load it: {}", text);
}

void PipedCaller::read_counters() {
  while (is_watched_ && Readout::of_this_process().take_record(child_.read_line(longest_reply))) {
  }
}

void PipedCaller::send(std::span<const Case> inputs, std::span<const Step> steps, std::size_t id,
                       const Calling& calling, Capacity capacity) {
  const bool has_steps = steps[0].action != Step::whole_call;
  std::size_t limit = 0;
  columns_.clear();
  for (const Step& step : steps) {
    limit = std::max(limit, item_limit(inputs[step.call]));
    if (has_steps) columns_ += static_cast<char>(2 * step.action + step.object);
  }
  std::string forms;
  for (std::size_t i = 0; i < calling.roles.size(); ++i)
    forms.append(" ").append(ColumnWriter(columns_, i, inputs, steps, calling).write(capacity));
  if (has_steps) forms += " steps";
  if (calling.prints) forms += " prints";
  if (with_names_) forms += " names";
  if (is_watched_ && Readout::of_this_process().wants_comparisons) forms += " compares";
  child_.outgoing()
      .append(fmt::format("{} {} {} {}{}\n", id, steps.size(), limit, columns_.size(), forms))
      .append(columns_);
}

void PipedCaller::call(std::span<const Case> inputs, std::size_t id, const Calling& calling,
                       std::span<RawAnswer> answers, Capacity capacity) {
  const std::vector<Case> converted = in_encoding(inputs, calling);
  const std::span<const Case> sent = converted.empty() ? inputs : converted;
  write_script(sent, calling, contract_, script_);
  // An output that is left out has another form, and so another batch.
  const auto ends_batch = [&](std::size_t i) {
    return i + 1 == script_.size() ||
           inputs[script_[i].call].leaves_defaults != inputs[script_[i + 1].call].leaves_defaults;
  };
  for (std::size_t first = 0, i = 0; i < script_.size(); ++i) {
    if (!ends_batch(i)) continue;
    send(sent, std::span(script_).subspan(first, i + 1 - first), id, calling, capacity);
    first = i + 1;
  }
  const bool has_steps = script_[0].action != Step::whole_call;
  if (has_steps && replies_.size() < script_.size()) replies_.resize(script_.size());
  for (std::size_t i = 0; i < script_.size(); ++i) {
    RawAnswer& reply = has_steps ? replies_[i] : answers[i];
    parse_raw_answer(child_.read_line(longest_reply), reply);
    if (ends_batch(i)) read_counters();
    refuse_missing_dependency(reply);
    if (calling.prints) deliver_printed(*calling.prints, reply);
    if (reply.change)
      reply.damage = access_of(*reply.change, sent[script_[i].call], script_[i], calling);
  }
  if (has_steps) gather(inputs, calling, script_, replies_, answers);
}

}  // namespace haycheck::functions
