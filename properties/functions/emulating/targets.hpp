// The other processors that code can be checked on, with their compilers and emulators.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "haycheck/properties/subjects/source.hpp"

namespace haycheck::functions {

/// One row of the table.
struct Processor {
  std::string_view name;
  std::string_view exposes;
  /// Debian's, which names its compilers and the folder of its C library.
  std::string_view triple;
  /// As in an ELF header.
  int machine;
  /// Flags for C and C++.
  std::string_view flags;
  /// qemu's program, and its -cpu. A {} there stands for the bytes or, as {1}, the bits of a
  /// vector.
  std::string_view emulator;
  std::string_view model;
  /// Each is tried.
  std::vector<int> vector_bits;
  std::string_view go_settings;
  std::string_view rust_triple;
  /// A header that only this processor has.
  std::string_view header{};

  [[nodiscard]] bool is_big_endian() const;
  /// How exactly a fault's address is known, in bytes.
  [[nodiscard]] std::size_t fault_grain() const;
  /// Debian's packages of its compilers and its emulator.
  [[nodiscard]] std::vector<std::string> packages() const;
  /// CC and CXX are taken if they compile for it. Throws an Error that names missing packages.
  [[nodiscard]] Toolchain toolchain(bool needs_cxx) const;
};

/// A processor with one length of vector.
struct Target {
  const Processor* processor;
  int vector_bits = 0;

  /// "s390x" or "aarch64-sve:256".
  [[nodiscard]] std::string name() const;
  /// The words that go before a program. Throws an Error that names missing packages.
  [[nodiscard]] std::vector<std::string> emulator() const;

  bool operator==(const Target&) const = default;
};

std::span<const Processor> processors();
/// Takes a row's name, a target's, or "all". Throws an Error for anything else.
std::vector<Target> targets_named(std::string_view name);
/// The machine in a file's ELF header, if it has one.
std::optional<int> machine_of(const Path& file);
/// The first row for a file's machine, unless that is this one. Throws an Error if there is no row.
const Processor* processor_of(const Path& library);
/// The first row for what a compiler makes, unless that runs here.
const Processor* processor_of(const Toolchain& toolchain);
/// The row whose header a compiler's message names, if any.
const Processor* processor_wanted_by(std::string_view error);

}  // namespace haycheck::functions
