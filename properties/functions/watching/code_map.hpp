// What an instrumented copy's counters stand for, and which of its functions call which.
#pragma once

#include <functional>
#include <span>

#include "haycheck/properties/functions/watching/lines.hpp"

namespace haycheck::functions {

/// What some calls ran.
struct Footprint {
  std::set<SourceLine> lines{};
  std::set<std::string> functions{};
};

class CodeMap {
 public:
  /// Gives a file's text, or nothing if there is none.
  using Reader = std::function<std::string(const std::string& file)>;

  explicit CodeMap(Reader reader = read_if_there) : reader_(std::move(reader)) {}

  /// Takes a `counter`, `calls` or `unseen` record.
  void add(std::span<const std::string> fields);
  /// A command that starts again may number its counters anew.
  void forget_counters() { counters_.clear(); }

  /// An index between two counters is the lower one's: in compiled code it is an address.
  void mark(std::uint64_t index, Footprint& footprint) const;
  /// The lines of the functions that the calls entered, and of all that those can reach. What
  /// loading ran has run, but brings in no function.
  [[nodiscard]] Lines lines(const Footprint& calls, const Footprint& loading) const;

 private:
  struct Counter {
    std::string function;
    std::vector<SourceLine> lines;
  };
  struct Code {
    std::set<SourceLine> lines;
    std::vector<std::string> callees;
    std::string blind_spot;
  };

  static std::string read_if_there(const std::string& file);
  bool holds_code(const SourceLine& line);

  Reader reader_;
  std::map<std::uint64_t, Counter> counters_;
  std::map<std::string, Code> functions_;
  /// By file and line.
  std::map<std::string, std::vector<bool>> has_code_;
};

}  // namespace haycheck::functions
