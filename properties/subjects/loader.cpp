#include "haycheck/properties/subjects/loader.hpp"

#include <dlfcn.h>
#include <fmt/format.h>
#include <link.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

constexpr std::string_view not_exported = "is exported";
constexpr std::string_view not_its_own = "is not its own";

link_map* module_of_handle(void* handle) {
  link_map* module = nullptr;
  ::dlinfo(handle, RTLD_DI_LINKMAP, &module);
  return module;
}

link_map* module_of_address(void* address) {
  Dl_info info{};
  void* module = nullptr;
  return ::dladdr1(address, &info, &module, RTLD_DL_LINKMAP) != 0 ? static_cast<link_map*>(module)
                                                                  : nullptr;
}

link_map* newest_module() {
  link_map* module = module_of_handle(::dlopen(nullptr, RTLD_NOW));
  while (module->l_next != nullptr) module = module->l_next;
  return module;
}

std::uintptr_t dynamic_entry(const link_map& module, ElfW(Sxword) tag) {
  for (const ElfW(Dyn)* entry = module.l_ld; entry->d_tag != DT_NULL; ++entry) {
    if (entry->d_tag == tag) return entry->d_un.d_val;
  }
  return 0;
}

template <class Item>
const Item* dynamic_table(const link_map& module, ElfW(Sxword) tag) {
  // On most processors the loader has already added the module's address.
  const std::uintptr_t address = dynamic_entry(module, tag);
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the loader keeps addresses as integers
  return reinterpret_cast<const Item*>(address < module.l_addr ? address + module.l_addr : address);
}

/// The symbols that a module leaves to the loader to bind.
std::vector<const char*> references_of(const link_map& module) {
  const auto* symbols = dynamic_table<ElfW(Sym)>(module, DT_SYMTAB);
  std::vector<const char*> names;
  for (const auto& [table, size] : {std::pair(DT_JMPREL, DT_PLTRELSZ), {DT_RELA, DT_RELASZ}}) {
    for (const ElfW(Rela) & relocation :
         std::span(dynamic_table<ElfW(Rela)>(module, table),
                   dynamic_entry(module, size) / sizeof(ElfW(Rela)))) {
      if (ELF64_R_SYM(relocation.r_info) == 0) continue;
      const ElfW(Sym)& symbol = symbols[ELF64_R_SYM(relocation.r_info)];
      const char* name = dynamic_table<char>(module, DT_STRTAB) + symbol.st_name;
      // Copies of a C++ inline function or template are the same code wherever they lie.
      const bool is_copy =
          ELF64_ST_BIND(symbol.st_info) != STB_GLOBAL && std::string_view(name).starts_with("_Z");
      if (!is_copy) names.push_back(name);
    }
  }
  return names;
}

/// A symbol that the modules from `first` on define and use, but that this process had already.
std::optional<std::string> displaced_symbol(void* handle, link_map* first) {
  std::vector<link_map*> fresh;
  for (link_map* module = first; module != nullptr; module = module->l_next)
    fresh.push_back(module);
  for (const link_map* module : fresh) {
    for (const char* name : references_of(*module)) {
      void* ours = ::dlsym(RTLD_DEFAULT, name);
      void* theirs = ours == nullptr ? nullptr : ::dlsym(handle, name);
      if (theirs != nullptr && theirs != ours &&
          std::count(fresh.begin(), fresh.end(), module_of_address(theirs)) > 0) {
        return name;
      }
    }
  }
  return std::nullopt;
}

void* open_library(const std::string& library) {
  const link_map* before = newest_module();
  void* handle = ::dlopen(library.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (handle == nullptr) {
    const std::string cause = ::dlerror();
    std::error_code ignored;
    const bool lacks_slash =
        library.find('/') == std::string::npos && std::filesystem::exists(library, ignored);
    throw Error(
        "cannot load the library: {}{}", cause,
        lacks_slash ? fmt::format(" (for the file in this folder, write ./{})", library) : "");
  }
  const auto displaced = displaced_symbol(handle, before->l_next);
  if (!displaced) return handle;
  // A namespace of its own puts the library first, and unlike RTLD_DEEPBIND it works under a
  // sanitizer.
  void* apart = ::dlmopen(LM_ID_NEWLM, module_of_handle(handle)->l_name, RTLD_NOW);
  if (apart != nullptr) return apart;
  throw Error(
      "its calls to its own '{}' would go to another library's, and it cannot be loaded apart "
      "({}): "
      "link it with -Wl,-Bsymbolic",
      *displaced, ::dlerror());
}

}  // namespace

void* load_function(const std::string& library, const std::string& symbol) {
  // A second opening would find the library there already, and take its bindings for right.
  static std::map<std::string, void*> opened;
  void*& handle = opened[library];
  if (handle == nullptr) handle = open_library(library);
  void* function = ::dlsym(handle, symbol.c_str());
  if (function == nullptr) throw missing_symbol(symbol, "");
  // dlsym also searches the library's dependencies, and would quietly test libc in its place.
  if (const link_map* found = module_of_address(function);
      found != nullptr && found != module_of_handle(handle))
    throw missing_symbol(symbol, found->l_name);
  Dl_info info{};
  void* entry = nullptr;
  if (::dladdr1(function, &info, &entry, RTLD_DL_SYMENT) != 0 && entry != nullptr &&
      ELF64_ST_TYPE(static_cast<const ElfW(Sym)*>(entry)->st_info) == STT_OBJECT) {
    throw Error("the symbol '{}' is data, not a function", symbol);
  }
  return function;
}

Error missing_symbol(const std::string& symbol, std::string_view other) {
  if (!other.empty())
    return Error("the symbol '{}' {}: it comes from {}", symbol, not_its_own, other);
  return Error("no symbol '{}' {} (for a static or C++ function, name its source as FILE:FUNCTION)",
               symbol, not_exported);
}

bool says_symbol_is_missing(std::string_view error) {
  return error.find(not_exported) != std::string_view::npos ||
         error.find(not_its_own) != std::string_view::npos;
}

}  // namespace haycheck
