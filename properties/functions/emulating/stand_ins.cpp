#include "haycheck/properties/functions/emulating/stand_ins.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "haycheck/adapters/c/agent/messages.h"
#include "haycheck/adapters/call.h"
#include "haycheck/properties/functions/calling/standard_output.hpp"
#include "haycheck/properties/functions/emulating/agent_link.hpp"
#include "haycheck/properties/functions/emulating/targets.hpp"
#include "haycheck/properties/subjects/loader.hpp"
#include "haycheck/properties/subjects/subject.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::functions {
namespace {

using Word = std::uintptr_t;

/// The access lay in the `grain` bytes from `address`, and is taken for the nearest to the buffer.
Failure stray_at(const Arena& arena, Word address, std::size_t grain, bool is_write) {
  using Side = StrayAccess::Side;
  // NOLINTNEXTLINE(performance-no-int-to-ptr): it was an address in the agent
  const auto* bytes = reinterpret_cast<const char*>(address);
  const StrayAccess first = arena.locate(bytes).value();
  const StrayAccess last = arena.locate(bytes + grain - 1).value();
  if (grain > 1 && first.side != Side::after && last.side != Side::before)
    return {Kind::modified_input,
            fmt::format("wrote to the {} or beside it", first.in_pattern ? "pattern" : "text")};
  StrayAccess access = last.side == Side::before ? last : first;
  access.write = is_write;
  return failure_of(access);
}

/// A worker has one subject, and so one agent.
class Agent {
 public:
  std::size_t load(const Runner& runner, const std::string& symbol) {
    runner_ = runner;
    const auto known = std::find(symbols_.begin(), symbols_.end(), symbol);
    if (known != symbols_.end()) return known - symbols_.begin();
    if (symbols_.size() == HAYCHECK_MOST_SLOTS) throw Error("internal error: too many functions");
    start();
    load_slot(symbols_.size(), symbol);
    symbols_.push_back(symbol);
    return symbols_.size() - 1;
  }

  Word call(std::size_t slot, const std::array<Word, 6>& words) {
    order(HAYCHECK_ORDER_WORDS, slot);
    for (const Word word : words) link_->give_word(word);
    return converse({});
  }

  struct Listener {
    haycheck_put put;
    void* sink;
    const haycheck_step* step;
  };

  void call(std::size_t slot, std::span<const haycheck_argument> arguments, Listener listener) {
    order(HAYCHECK_ORDER_CALL, slot);
    give(arguments);
    converse(listener);
  }

  void take_steps(std::size_t slot, Listener listener) {
    order(HAYCHECK_ORDER_STEPS, slot);
    converse(listener);
  }

 private:
  /// Again after each death.
  void start() {
    if (link_) return;
    processor_ = targets_named(runner_.target)[0].processor;
    capture_standard_output();
    link_.emplace(runner_.agent, processor_->is_big_endian());
    for (std::size_t slot = 0; slot < symbols_.size(); ++slot) load_slot(slot, symbols_[slot]);
  }

  void load_slot(std::size_t slot, const std::string& symbol) {
    order(HAYCHECK_ORDER_LOAD, slot);
    link_->give_text(runner_.library);
    link_->give_text(symbol);
    loading_ = symbol;
    converse({});
    take_standard_output();
  }

  void order(haycheck_order kind, std::size_t slot) {
    start();
    link_->give(kind);
    link_->give(static_cast<std::int64_t>(slot));
  }

  void give(std::span<const haycheck_argument> arguments) {
    link_->give(std::ssize(arguments));
    for (const haycheck_argument& argument : arguments) {
      link_->give_word(reinterpret_cast<Word>(argument.data));
      link_->give(static_cast<std::int64_t>(argument.size));
      link_->give(argument.number);
      link_->give(static_cast<std::int64_t>(argument.count));
      for (const std::uint32_t end : std::span(argument.ends, argument.count)) link_->give(end);
    }
  }

  /// Returns what `put` does.
  int pass_on_token(int token, Listener listener) {
    const std::int64_t number = link_->take();
    // NOLINTNEXTLINE(performance-no-int-to-ptr): it was an address in the agent
    const auto* data = reinterpret_cast<const char*>(link_->take_word());
    std::string bytes(link_->take_bytes());
    const std::size_t width = token == HAYCHECK_STRING_4 ? 4 : token == HAYCHECK_STRING_2 ? 2 : 1;
    if (processor_->is_big_endian()) turn_round(bytes, width);
    return listener.put(listener.sink, token, number, bytes.empty() ? data : bytes.data());
  }

  Word listen(Listener listener) {
    int token = HAYCHECK_NONE;
    int wanted = 1;
    for (link_->exchange();;) {
      const std::int64_t reply = link_->take();
      if (reply == HAYCHECK_REPLY_DONE) return link_->take_word();
      if (reply == HAYCHECK_REPLY_LACKS) complain_of_lack();
      if (reply == HAYCHECK_REPLY_TOKEN && listener.put != nullptr) {
        token = static_cast<int>(link_->take());
        wanted = pass_on_token(token, listener);
        continue;
      }
      if (reply != HAYCHECK_REPLY_WAITING) throw SubjectDied(last_words());
      link_->give(HAYCHECK_ORDER_GO_ON);
      link_->give(wanted);
      if (token == HAYCHECK_NEXT_STEP && wanted != 0) {
        link_->give(listener.step->action);
        link_->give(listener.step->object);
        give({listener.step->arguments, listener.step->count});
      }
      link_->exchange();
    }
  }

  Word converse(Listener listener) {
    try {
      return listen(listener);
    } catch (...) {
      link_.reset();
      throw;
    }
  }

  [[noreturn]] void complain_of_lack() {
    const std::int64_t lack = link_->take();
    const std::string_view detail = link_->take_bytes();
    if (lack == HAYCHECK_LACKS_LIBRARY) throw Error("cannot load the library: {}", detail);
    throw missing_symbol(loading_, detail);
  }

  Failure last_words() {
    const auto signal = static_cast<int>(link_->take());
    const std::int64_t fault = link_->take();
    const Word address = link_->take_word();
    Failure failure{Kind::crash, fault == HAYCHECK_FAULT_STACK
                                     ? "the matcher overflowed its stack"
                                     : "the matcher " + describe_exit(signal)};
    if (const Arena* arena = Arena::holding(address))
      failure = stray_at(*arena, address, processor_->fault_grain(), fault == HAYCHECK_FAULT_WRITE);
    const std::string_view module = link_->take_bytes();
    if (!module.empty()) failure.code_address = fmt::format("{}+{:#x}", module, link_->take());
    return failure;
  }

  Runner runner_;
  const Processor* processor_ = nullptr;
  std::vector<std::string> symbols_;
  std::string loading_;
  std::optional<AgentLink> link_;
};

Agent& agent() {
  static Agent only;
  return only;
}

template <std::size_t Slot>
struct StandIn {
  static Word words(Word first, Word second, Word third, Word fourth, Word fifth, Word sixth) {
    return agent().call(Slot, {first, second, third, fourth, fifth, sixth});
  }
  static void entry(const haycheck_argument* arguments, std::size_t count, haycheck_put put,
                    void* sink) {
    agent().call(Slot, {arguments, count}, {put, sink, nullptr});
  }
  static void steps(const haycheck_step* step, haycheck_put put, void* sink) {
    agent().take_steps(Slot, {put, sink, step});
  }

  static void* with(Signature signature) {
    if (signature == Signature::words) return reinterpret_cast<void*>(&words);
    return signature == Signature::entry ? reinterpret_cast<void*>(&entry)
                                         : reinterpret_cast<void*>(&steps);
  }
};

template <std::size_t... Slots>
void* stand_in(std::size_t slot, Signature signature, std::index_sequence<Slots...> /*all*/) {
  return std::array{&StandIn<Slots>::with...}[slot](signature);
}

}  // namespace

void* function_of(const Runner& runner, const std::string& symbol, Signature signature) {
  if (runner.target.empty()) return load_function(runner.library, symbol);
  return stand_in(agent().load(runner, symbol), signature,
                  std::make_index_sequence<HAYCHECK_MOST_SLOTS>());
}

}  // namespace haycheck::functions
