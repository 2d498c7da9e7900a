#include "elf_file.hpp"

namespace haycheck::native {

ElfFile::ElfFile(const Path& path) : file_(open_to_read(path)), elf_(nullptr, elf_end) {
  elf_version(EV_CURRENT);
  elf_.reset(elf_begin(file_.get(), ELF_C_READ_MMAP, nullptr));
}

GElf_Ehdr ElfFile::header() const {
  GElf_Ehdr header{};
  gelf_getehdr(elf_.get(), &header);
  return header;
}

std::vector<ElfFile::Section> ElfFile::sections(unsigned type) const {
  std::vector<Section> found;
  for (Elf_Scn* section = nullptr; (section = elf_nextscn(elf_.get(), section)) != nullptr;) {
    GElf_Shdr header{};
    if (gelf_getshdr(section, &header) != nullptr && header.sh_type == type)
      found.push_back({header, elf_getdata(section, nullptr)});
  }
  return found;
}

std::uint64_t ElfFile::flags_of(std::size_t section) const {
  GElf_Shdr header{};
  gelf_getshdr(elf_getscn(elf_.get(), section), &header);
  return header.sh_flags;
}

std::string_view ElfFile::string_at(std::size_t section, std::size_t offset) const {
  const char* text = elf_strptr(elf_.get(), section, offset);
  return text == nullptr ? "" : text;
}

std::vector<Symbol> ElfFile::symbols(bool defined) const {
  std::vector<Symbol> found;
  for (const auto& [table, data] : sections(header().e_type == ET_REL ? SHT_SYMTAB : SHT_DYNSYM)) {
    GElf_Sym symbol{};
    for (int i = 0; gelf_getsym(data, i, &symbol) != nullptr; ++i) {
      const std::string name(string_at(table.sh_link, symbol.st_name));
      if ((symbol.st_shndx == SHN_UNDEF) == defined || GELF_ST_BIND(symbol.st_info) == STB_LOCAL)
        continue;
      const bool is_indirect = GELF_ST_TYPE(symbol.st_info) == STT_GNU_IFUNC;
      found.push_back({name, is_indirect || GELF_ST_TYPE(symbol.st_info) == STT_FUNC,
                       is_indirect ? 0 : symbol.st_value});
    }
  }
  return found;
}

}  // namespace haycheck::native
