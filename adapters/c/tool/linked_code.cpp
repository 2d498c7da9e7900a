#include "linked_code.hpp"

#include <gelf.h>

#include "elf_file.hpp"

namespace haycheck::native {
namespace {

struct TableEntry {
  GElf_Sym symbol;
  std::string_view name;
};

std::vector<TableEntry> symbol_table(const ElfFile& elf) {
  std::vector<TableEntry> table;
  for (const auto& [header, data] : elf.sections(SHT_SYMTAB)) {
    GElf_Sym symbol{};
    for (int i = 0; gelf_getsym(data, i, &symbol) != nullptr; ++i)
      table.push_back({symbol, elf.string_at(header.sh_link, symbol.st_name)});
  }
  return table;
}

/// A table of virtual functions would bring in every method of a class.
bool is_piece(const TableEntry& entry, const ElfFile& elf) {
  const GElf_Sym& symbol = entry.symbol;
  const int type = GELF_ST_TYPE(symbol.st_info);
  if ((elf.flags_of(symbol.st_shndx) & SHF_ALLOC) == 0 || entry.name.empty()) return false;
  if (type == STT_NOTYPE) return !entry.name.starts_with('$') && !entry.name.starts_with(".L");
  return type == STT_FUNC || type == STT_GNU_IFUNC ||
         (type == STT_OBJECT && !entry.name.starts_with("_ZT"));
}

std::uint64_t target_of(const GElf_Rela& relocation, const GElf_Sym& symbol, int machine) {
  if (GELF_ST_TYPE(symbol.st_info) != STT_SECTION) return symbol.st_value;
  const auto type = GELF_R_TYPE(relocation.r_info);
  // These count from the end of their four bytes.
  const bool is_relative =
      machine == EM_X86_64 && (type == R_X86_64_PC32 || type == R_X86_64_PLT32);
  return symbol.st_value + relocation.r_addend + (is_relative ? 4 : 0);
}

}  // namespace

LinkedCode::LinkedCode(const Path& library) {
  const ElfFile elf(library);
  const std::vector<TableEntry> table = symbol_table(elf);
  for (const TableEntry& entry : table) {
    const GElf_Sym& symbol = entry.symbol;
    const bool is_code = (elf.flags_of(symbol.st_shndx) & SHF_EXECINSTR) != 0;
    if (!is_piece(entry, elf) || (symbol.st_size == 0 && !is_code)) continue;
    // Assembly often gives no size.
    Piece& piece = pieces_[symbol.st_value];
    piece = {std::max(piece.end, symbol.st_value + std::max<std::uint64_t>(symbol.st_size, 1)),
             is_code};
  }
  for (const auto& [header, data] : elf.sections(SHT_RELA)) {
    // The loader's own relocations repeat the linker's, and name other symbols.
    if ((header.sh_flags & SHF_ALLOC) != 0 || (elf.flags_of(header.sh_info) & SHF_ALLOC) == 0)
      continue;
    GElf_Rela relocation{};
    for (int i = 0; gelf_getrela(data, i, &relocation) != nullptr; ++i) {
      const std::uint64_t source = holder_of(relocation.r_offset);
      if (source == 0) continue;
      const auto& [symbol, name] = table.at(GELF_R_SYM(relocation.r_info));
      if (name == "__sanitizer_cov_trace_pc") pieces_[source].hooks.insert(relocation.r_offset);
      const std::uint64_t target = holder_of(target_of(relocation, symbol, elf.machine()));
      if (target != 0 && target != source) pieces_[source].targets.insert(target);
    }
  }
}

std::uint64_t LinkedCode::holder_of(std::uint64_t address) const {
  const auto above = pieces_.upper_bound(address);
  if (above == pieces_.begin() || address >= std::prev(above)->second.end) return 0;
  return std::prev(above)->first;
}

}  // namespace haycheck::native
