#include "haycheck/properties/functions/emulating/agent_link.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "haycheck/adapters/c/agent/messages.h"
#include "haycheck/properties/subjects/subject.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck::functions {

AgentLink::AgentLink(const std::vector<std::string>& command, bool is_big_endian)
    : is_big_endian_(is_big_endian) {
  ::signal(SIGPIPE, SIG_IGN);
  Pipe orders;
  Pipe replies;
  agent_ = spawn(command, {.third = orders.read_end.get(), .fourth = replies.write_end.get()});
  to_agent_ = std::move(orders.write_end);
  from_agent_ = std::move(replies.read_end);
}

AgentLink::~AgentLink() {
  if (agent_ == 0) return;
  ::kill(agent_, SIGKILL);
  reap(agent_);
}

void AgentLink::give(std::int64_t number) {
  orders_.append(reinterpret_cast<const char*>(&number), sizeof(number));
}

void AgentLink::give_text(std::string_view text) {
  give(std::ssize(text));
  orders_ += text;
}

std::size_t AgentLink::number_of(const Arena& arena) {
  const auto known = std::find(arenas_.begin(), arenas_.end(), &arena);
  if (known != arenas_.end()) return known - arenas_.begin();
  if (arenas_.size() == HAYCHECK_MOST_ARENAS) throw Error("internal error: too many arenas");
  const Arena::Memory memory = arena.memory();
  std::swap(orders_, mappings_);
  give(HAYCHECK_ORDER_MAP);
  give(std::ssize(arenas_));
  give_text(fmt::format("/proc/{}/fd/{}", ::getpid(), memory.file));
  for (const std::size_t size : {memory.size, memory.guard_size})
    give(static_cast<std::int64_t>(size));
  give(memory.is_writable ? 1 : 0);
  std::swap(orders_, mappings_);
  arenas_.push_back(&arena);
  return arenas_.size() - 1;
}

void AgentLink::give_word(std::uintptr_t word) {
  const Arena* arena = Arena::holding(word);
  give(arena == nullptr ? 0 : static_cast<std::int64_t>(number_of(*arena)));
  give(static_cast<std::int64_t>(word - (arena == nullptr ? 0 : arena->memory().start)));
}

void AgentLink::turn_units_round() const {
  for (const Arena* arena : std::span(arenas_).subspan(is_big_endian_ ? 1 : arenas_.size()))
    arena->turn_units_round();
}

void AgentLink::receive(std::size_t size) {
  constexpr std::size_t usual_batch = 65536;
  constexpr std::size_t largest_batch = std::size_t{1} << 30U;
  if (size > largest_batch) throw SubjectDied("the matcher wrote to the emulator's own pipe");
  replies_.resize(std::max({replies_.size(), size, usual_batch}));
  while (received_ < size) {
    const std::size_t count = read_some(from_agent_.get(), replies_.data() + received_,
                                        replies_.size() - received_, "the emulator");
    if (count == 0)
      throw SubjectDied("the matcher " + describe_exit(reap(std::exchange(agent_, 0))));
    received_ += count;
  }
}

void AgentLink::exchange() {
  turn_units_round();
  orders_.insert(0, std::exchange(mappings_, {}));
  // An agent that has died shows in the reading.
  for (std::string_view rest = orders_; !rest.empty();) {
    const ssize_t sent = ::write(to_agent_.get(), rest.data(), rest.size());
    if (sent < 0 && errno != EINTR) break;
    rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(sent, 0)));
  }
  orders_.clear();
  received_ = taken_ = 0;
  receive(sizeof(std::int64_t));
  receive(sizeof(std::int64_t) + static_cast<std::size_t>(take()));
  turn_units_round();
}

std::int64_t AgentLink::take() {
  std::int64_t number = 0;
  if (received_ - taken_ < sizeof(number))
    throw SubjectDied("the matcher garbled the emulator's reply");
  std::memcpy(&number, replies_.data() + taken_, sizeof(number));
  taken_ += sizeof(number);
  return number;
}

std::string_view AgentLink::take_bytes() {
  const auto size = static_cast<std::size_t>(take());
  const std::string_view bytes =
      std::string_view(replies_).substr(0, received_).substr(taken_, size);
  taken_ += bytes.size();
  return bytes;
}

std::uintptr_t AgentLink::take_word() {
  const Arena* arena = arenas_.at(static_cast<std::size_t>(take()));
  return static_cast<std::uintptr_t>(take()) + (arena == nullptr ? 0 : arena->memory().start);
}

}  // namespace haycheck::functions
