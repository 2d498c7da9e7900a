#include "library_tool.hpp"

#include <dwarf.h>
#include <elfutils/libdwfl.h>

#include <cstdlib>
#include <map>
#include <optional>

#include "elf_file.hpp"
#include "haycheck/properties/support/error.hpp"
#include "kinds.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

std::string text_of(Dwarf_Die die, unsigned attribute) {
  Dwarf_Attribute value;
  const char* text = dwarf_formstring(dwarf_attr_integrate(&die, attribute, &value));
  return text == nullptr ? "" : text;
}

std::optional<Dwarf_Die> referred_by(Dwarf_Die die, unsigned attribute) {
  Dwarf_Attribute value;
  Dwarf_Die target;
  if (dwarf_formref_die(dwarf_attr_integrate(&die, attribute, &value), &target) == nullptr)
    return std::nullopt;
  return target;
}

std::vector<Dwarf_Die> dies_under(Dwarf_Die die) {
  std::vector<Dwarf_Die> children;
  Dwarf_Die child;
  for (int end = dwarf_child(&die, &child); end == 0; end = dwarf_siblingof(&child, &child))
    children.push_back(child);
  return children;
}

Type base_type(Dwarf_Die die) {
  Dwarf_Attribute value;
  Dwarf_Word encoding = 0;
  dwarf_formudata(dwarf_attr(&die, DW_AT_encoding, &value), &encoding);
  Type type{Sort::integer, dwarf_bytesize(&die)};
  type.spelling = text_of(die, DW_AT_name);
  type.is_unsigned = encoding == DW_ATE_unsigned || encoding == DW_ATE_unsigned_char;
  if (type.bytes == 1 || encoding == DW_ATE_UTF || type.spelling == "wchar_t")
    type.sort = Sort::character;
  if (encoding == DW_ATE_boolean) type.sort = Sort::boolean;
  Dwarf_Die unit;
  std::uint8_t word_size = 0;
  dwarf_diecu(&die, &unit, &word_size, nullptr);
  if (encoding == DW_ATE_float || type.bytes > word_size) type.sort = Sort::unknown;
  return type;
}

/// The type of a parameter, or a function's result. Only what fits a register is of use.
Type type_of(Dwarf_Die owner, int depth = 0) {
  std::optional<Dwarf_Die> die = referred_by(owner, DW_AT_type);
  if (!die) return {.sort = Sort::nothing, .spelling = "void"};
  Type type{.spelling = text_of(*die, DW_AT_name)};
  if (depth > 16) return type;
  switch (dwarf_tag(&*die)) {
    case DW_TAG_base_type:
      return base_type(*die);
    case DW_TAG_restrict_type:
    case DW_TAG_volatile_type:
      return type_of(*die, depth + 1);
    case DW_TAG_const_type:
      type = type_of(*die, depth + 1);
      type.is_const = true;
      type.spelling = type.is(Sort::pointer) ? type.spelling + "const" : "const " + type.spelling;
      break;
    case DW_TAG_typedef:
      type = type_of(*die, depth + 1);
      type.spelling = text_of(*die, DW_AT_name);
      if (type.is(Sort::integer) && is_among(type.spelling, "wchar_t char16_t char32_t"))
        type.sort = Sort::character;
      break;
    case DW_TAG_pointer_type:
      type.sort = Sort::pointer;
      type.parts = {type_of(*die, depth + 1)};
      type.spelling = type.parts[0].spelling + (type.parts[0].spelling.ends_with('*') ? "*" : " *");
      break;
    case DW_TAG_reference_type:
      type.spelling = type_of(*die, depth + 1).spelling + " &";
      break;
    case DW_TAG_enumeration_type:
      type.sort = Sort::enumeration;
      break;
    case DW_TAG_subroutine_type:
      type = {.sort = Sort::function, .spelling = "function", .parts = {type_of(*die, depth + 1)}};
      for (const Dwarf_Die& parameter : dies_under(*die))
        type.parts.push_back(type_of(parameter, depth + 1));
      break;
    default:
      break;
  }
  return type;
}

std::string register_kind(const Type& type) {
  if (type.is(Sort::nothing)) return "void";
  if (type.is(Sort::boolean)) return "boolean";
  if (type.is(Sort::pointer)) return "pointer";
  if (type.is(Sort::enumeration)) return "int32";
  if (type.bytes == 4) return type.is_unsigned ? "uint32" : "int32";
  return type.bytes == 8 ? "int64" : "any";
}

/// The subprograms of a library, whether its debug information is inside it or installed apart.
class DebugInformation {
 public:
  explicit DebugInformation(const Path& library) : session_(dwfl_begin(&callbacks), dwfl_end) {
    // libdw would otherwise ask a server.
    ::unsetenv("DEBUGINFOD_URLS");
    Dwfl_Module* module = dwfl_report_elf(session_.get(), "", library.c_str(), -1, 0, true);
    dwfl_report_end(session_.get(), nullptr, nullptr);
    Dwarf_Addr bias = 0;
    for (Dwarf_Die* unit = nullptr; (unit = dwfl_module_nextcu(module, unit, &bias)) != nullptr;)
      if (dwarf_srclang(unit) != DW_LANG_Mips_Assembler) collect(*unit);
  }

  [[nodiscard]] std::optional<Dwarf_Die> find(const Symbol& symbol) const {
    if (const auto found = by_address_.find(symbol.address); found != by_address_.end())
      return found->second;
    if (const auto found = by_name_.find(symbol.name); found != by_name_.end())
      return found->second;
    return std::nullopt;
  }

 private:
  void collect(Dwarf_Die scope) {
    for (Dwarf_Die die : dies_under(scope)) {
      if (dwarf_tag(&die) == DW_TAG_namespace) collect(die);
      // -g1 records functions without their types.
      if (dwarf_tag(&die) != DW_TAG_subprogram ||
          (dwarf_hasattr_integrate(&die, DW_AT_type) == 0 && !has_parameters(die)))
        continue;
      Dwarf_Addr address = 0;
      if (dwarf_lowpc(&die, &address) == 0 && address != 0)
        by_address_.emplace(address, referred_by(die, DW_AT_abstract_origin).value_or(die));
      if (dwarf_hasattr(&die, DW_AT_external) == 0 || !has_parameters(die)) continue;
      const std::string linkage_name = text_of(die, DW_AT_linkage_name);
      const std::string name = linkage_name.empty() ? text_of(die, DW_AT_name) : linkage_name;
      if (dwarf_hasattr(&die, DW_AT_declaration) == 0 || !by_name_.contains(name))
        by_name_[name] = die;
    }
  }

  static bool has_parameters(Dwarf_Die function) {
    for (Dwarf_Die child : dies_under(function))
      if (dwarf_tag(&child) == DW_TAG_formal_parameter) return true;
    return false;
  }

  static constexpr Dwfl_Callbacks callbacks{dwfl_build_id_find_elf, dwfl_standard_find_debuginfo,
                                            dwfl_offline_section_address, nullptr};
  std::unique_ptr<Dwfl, void (*)(Dwfl*)> session_;
  std::map<Dwarf_Addr, Dwarf_Die> by_address_;
  std::map<std::string, Dwarf_Die> by_name_;
};

Function read_subprogram(std::size_t id, const std::string& name, Dwarf_Die die) {
  Function function{id, name, "", type_of(die)};
  const auto declaration = [](const Type& type, const std::string& declared) {
    return type.spelling + (type.spelling.ends_with('*') || declared.empty() ? "" : " ") + declared;
  };
  std::string list;
  for (Dwarf_Die child : dies_under(die)) {
    if (dwarf_tag(&child) != DW_TAG_formal_parameter) continue;
    const Parameter parameter{text_of(child, DW_AT_name), type_of(child)};
    list += (list.empty() ? "" : ", ") + declaration(parameter.type, parameter.name);
    function.parameters.push_back(parameter);
  }
  function.signature = declaration(function.result, name) + "(" + list + ")";
  classify(function, 1);
  // Without glue, only what is passed in a register can be supplied, and no struct taken back.
  constexpr std::size_t registers = 6;
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    Kind& kind = function.parameters[i].kind;
    const bool is_word =
        kind == Kind::pointer || kind == Kind::integer || kind == Kind::unit || kind == Kind::flag;
    if (i >= registers || !is_word) kind = Kind::other;
  }
  if (function.result.is(Sort::unknown)) function.parameters.push_back({"result"});
  return function;
}

}  // namespace

void describe_library(const Request& request, Manifest& manifest) {
  if (request.files.size() != 1) throw Error("describe takes one file");
  const Path& library = request.files.front();
  const ElfFile elf(library);
  if (!elf.is_elf()) throw Error("{} is not a shared library", library.string());
  const DebugInformation debug(library);
  std::set<std::string> seen;
  for (const Symbol& symbol : elf.defined_symbols()) {
    if (!symbol.is_function || !seen.insert(symbol.name).second) continue;
    if (const auto die = debug.find(symbol)) {
      const Function function = read_subprogram(seen.size(), symbol.name, *die);
      manifest.add_function(function, register_kind(function.result));
    } else {
      manifest.add_function({seen.size(), symbol.name, symbol.name + "(...)"}, "any");
      manifest.add({"parameter", "...", "unknown"});
    }
  }
}

}  // namespace haycheck::native
