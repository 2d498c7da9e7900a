// The worker's end of the pipes to an agent. adapters/c/agent/messages.h has the messages.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "haycheck/properties/memory/arena.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck::functions {

class AgentLink {
 public:
  AgentLink(const std::vector<std::string>& command, bool is_big_endian);
  AgentLink(const AgentLink&) = delete;
  AgentLink& operator=(const AgentLink&) = delete;
  ~AgentLink();

  void give(std::int64_t number);
  void give_text(std::string_view text);
  /// A word that points into an arena comes to point to the same place in the agent.
  void give_word(std::uintptr_t word);
  /// Sends what was given, and waits for a batch of replies. Throws SubjectDied if none comes.
  void exchange();

  std::int64_t take();
  /// They last until the next exchange.
  std::string_view take_bytes();
  std::uintptr_t take_word();

 private:
  std::size_t number_of(const Arena& arena);
  void turn_units_round() const;
  void receive(std::size_t size);

  bool is_big_endian_;
  pid_t agent_;
  Descriptor to_agent_;
  Descriptor from_agent_;
  /// By their numbers, from 1.
  std::vector<const Arena*> arenas_{nullptr};
  /// The orders that map arenas, which go first.
  std::string mappings_;
  std::string orders_;
  std::string replies_;
  std::size_t received_ = 0;
  std::size_t taken_ = 0;
};

}  // namespace haycheck::functions
