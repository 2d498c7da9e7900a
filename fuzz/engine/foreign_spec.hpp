// A user's matcher, in a form that can be handed to a fuzzer's process.
#pragma once

#include <optional>
#include <string>

#include "haycheck/fuzz/engine/environment.hpp"
#include "haycheck/properties/functions/emulating/stand_ins.hpp"
#include "haycheck/properties/functions/function_subject.hpp"
#include "haycheck/properties/subjects/abi.hpp"
#include "haycheck/properties/subjects/command.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::fuzz {

struct ForeignSpec {
  /// A shell command, a function with a Reading, or else a library with a symbol.
  std::string command{};
  std::string library{};
  std::string symbol{};
  Abi abi = Abi::memmem;
  Contract contract{};
  std::optional<functions::FunctionSpec> function{};
  /// What to call it, if not by its symbol or command.
  std::string name{};
  /// An instrumented copy of the function, which only steers the fuzzer.
  std::optional<functions::Runner> guide{};
  /// Why nothing of its code steers the fuzzer, if so. The fuzzer is not told.
  std::string unguided = "haycheck has no source for it";
  /// For a library with a symbol that is another processor's, and so is never fuzzed.
  std::optional<functions::Runner> emulated{};

  [[nodiscard]] std::string serialize() const { return to_hex(archive::write(*this)); }

  /// Also takes "ABI SYMBOL LIBRARY", for a fuzzer that is started by hand.
  static ForeignSpec parse(const std::string& text) {
    if (const auto words = split(text, ' '); words.size() >= 3)
      return {"", text.substr(words[0].size() + words[1].size() + 2), std::string(words[1]),
              abi_named(words[0])};
    try {
      return archive::read<ForeignSpec>(from_hex(text).value_or(""));
    } catch (const std::out_of_range&) {
      throw Error("{} does not name a subject: start this fuzzer through `haycheck fuzz`",
                  subject_variable);
    }
  }

  /// Not yet resolved.
  [[nodiscard]] Subject subject() const {
    Subject made = function          ? function->subject(contract)
                   : command.empty() ? library_subject(library, symbol, abi, contract)
                                     : command_subject(command, contract);
    if (emulated && !function) {
      made.target = emulated->target;
      made.open = [spec = *this](const Contract& agreed) {
        return abi_session(function_of(*spec.emulated, spec.symbol, functions::Signature::words),
                           spec.abi, agreed);
      };
    }
    if (!name.empty()) made.name = name;
    return made;
  }
};

template <class Visit>
void visit_fields(const ForeignSpec* /*tag*/, const Visit& visit) {
  using Spec = ForeignSpec;
  archive::visit_each(visit, &Spec::command, &Spec::library, &Spec::symbol, &Spec::abi,
                      &Spec::contract, &Spec::function, &Spec::name, &Spec::guide);
}

}  // namespace haycheck::fuzz
