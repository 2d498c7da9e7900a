// A built-in matcher behind one type, so that check, fuzz, report and search need no templates.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "haycheck/algos/core/function_ref.hpp"
#include "haycheck/algos/core/probe.hpp"
#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck {

/// Growth models, slowest first among those of m alone and among those of n.
enum class Growth : std::uint8_t {
  constant,
  log_m,
  m,
  m_log_m,
  m_squared,
  n,
  n_log_min_m_sigma,
  n_log_m,
  n_log2_m,
  rho_n,
  n_m,
  n_squared,
  n_m_squared,
  exponential,
};
std::string_view name_of(Growth growth);

/// A compiled pattern. Parameterized strings come as the bytes of their symbols, suitably aligned.
class Compiled {
 public:
  Compiled() = default;
  Compiled(const Compiled&) = delete;
  Compiled& operator=(const Compiled&) = delete;
  virtual ~Compiled() = default;

  /// Searches one text. A streaming matcher takes it as the next chunk of its one stream.
  virtual bool feed(std::string_view text, MatchSink on_match) = 0;
};

struct Measured {
  Counts preprocessing;
  Counts search;
  std::uint64_t matches = 0;
};

struct Algorithm {
  std::string name;
  std::string_view family;
  /// The search's time and space.
  Growth time;
  Growth space;
  Interface interface;
  /// The pattern must outlive the result. The seed chooses a fingerprint's base.
  std::function<std::unique_ptr<Compiled>(std::string_view pattern, std::uint64_t seed)> compile;
  std::function<Measured(std::string_view pattern, std::string_view text)> measure;
  /// The same algorithm on one particular instruction set.
  bool is_variant = false;

  /// Parameters go through a tree in the pattern as they do in the text.
  [[nodiscard]] Growth preprocessing() const {
    return interface.parameterized ? Growth::m_log_m : Growth::m;
  }
};

/// Those that report every match.
std::span<const Algorithm> algorithms();
/// The same, and then the searches for one match.
std::span<const Algorithm> builtins();
/// Throws an Error for an unknown name.
const Algorithm& algorithm_named(std::string_view name);
Subject subject_of(const Algorithm& algorithm);

}  // namespace haycheck
