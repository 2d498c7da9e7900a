// The symbols of an object file or a shared library.
#pragma once

#include <libelf.h>

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "haycheck/properties/support/files.hpp"

namespace haycheck::native {

struct Symbol {
  std::string name;
  bool is_function;
  /// 0 if the loader picks among several functions.
  std::uint64_t address;
};

class ElfFile {
 public:
  explicit ElfFile(const Path& path);

  /// Those that other files can use.
  [[nodiscard]] std::vector<Symbol> defined_symbols() const { return symbols(true); }
  [[nodiscard]] std::vector<Symbol> undefined_symbols() const { return symbols(false); }
  [[nodiscard]] bool is_elf() const { return elf_kind(elf_.get()) == ELF_K_ELF; }

 private:
  [[nodiscard]] std::vector<Symbol> symbols(bool defined) const;

  Descriptor file_;
  std::unique_ptr<Elf, int (*)(Elf*)> elf_;
};

}  // namespace haycheck::native
