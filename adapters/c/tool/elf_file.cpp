#include "elf_file.hpp"

#include <gelf.h>

namespace haycheck::native {

ElfFile::ElfFile(const Path& path) : file_(open_to_read(path)), elf_(nullptr, elf_end) {
  elf_version(EV_CURRENT);
  elf_.reset(elf_begin(file_.get(), ELF_C_READ_MMAP, nullptr));
}

std::vector<Symbol> ElfFile::symbols(bool defined) const {
  std::vector<Symbol> found;
  GElf_Ehdr file_header{};
  if (gelf_getehdr(elf_.get(), &file_header) == nullptr) return found;
  const unsigned table = file_header.e_type == ET_REL ? SHT_SYMTAB : SHT_DYNSYM;
  for (Elf_Scn* section = nullptr; (section = elf_nextscn(elf_.get(), section)) != nullptr;) {
    GElf_Shdr header{};
    if (gelf_getshdr(section, &header) == nullptr || header.sh_type != table) continue;
    Elf_Data* data = elf_getdata(section, nullptr);
    GElf_Sym symbol{};
    for (int i = 0; gelf_getsym(data, i, &symbol) != nullptr; ++i) {
      const char* name = elf_strptr(elf_.get(), header.sh_link, symbol.st_name);
      if (name == nullptr || (symbol.st_shndx == SHN_UNDEF) == defined ||
          GELF_ST_BIND(symbol.st_info) == STB_LOCAL)
        continue;
      const bool is_indirect = GELF_ST_TYPE(symbol.st_info) == STT_GNU_IFUNC;
      found.push_back({name, is_indirect || GELF_ST_TYPE(symbol.st_info) == STT_FUNC,
                       is_indirect ? 0 : symbol.st_value});
    }
  }
  return found;
}

}  // namespace haycheck::native
