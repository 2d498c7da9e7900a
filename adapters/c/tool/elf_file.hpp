// The symbols of an object file or a shared library.
#pragma once

#include <gelf.h>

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

  struct Section {
    GElf_Shdr header;
    Elf_Data* data;
  };
  [[nodiscard]] std::vector<Section> sections(unsigned type) const;
  /// 0 for an index that names no section.
  [[nodiscard]] std::uint64_t flags_of(std::size_t section) const;
  [[nodiscard]] std::string_view string_at(std::size_t section, std::size_t offset) const;
  [[nodiscard]] int machine() const { return header().e_machine; }

 private:
  [[nodiscard]] GElf_Ehdr header() const;
  [[nodiscard]] std::vector<Symbol> symbols(bool defined) const;

  Descriptor file_;
  std::unique_ptr<Elf, int (*)(Elf*)> elf_;
};

}  // namespace haycheck::native
