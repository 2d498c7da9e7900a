#include "sources.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"
#include "names.hpp"

namespace haycheck::native {
namespace {

constexpr std::string_view flags_with_value =
    "-I -D -U -include -imacros -isystem -iquote -idirafter --sysroot -isysroot -x -Xclang -mllvm";

/// Where the file's own #include lines lead, if it lies inside a library's tree.
Words own_include_folders(const Path& file) {
  Words flags;
  const auto add = [&](const Path& folder) {
    if (std::find(flags.begin(), flags.end(), folder) == flags.end())
      flags.insert(flags.end(), {"-idirafter", folder});
  };
  add(file.parent_path());
  for (const Path& wanted : names_included_by(file)) {
    Path folder = file.parent_path();
    std::error_code ignored;
    for (int level = 0; level < 5 && folder.has_relative_path(); ++level) {
      const bool is_here = std::filesystem::is_regular_file(folder / wanted, ignored);
      if (is_here || std::filesystem::is_regular_file(folder / "include" / wanted, ignored)) {
        add(is_here ? folder : folder / "include");
        break;
      }
      folder = folder.parent_path();
    }
  }
  return flags;
}

/// A single-header library holds its definitions back until a macro asks for them.
std::string implementation_macros(const Path& header) {
  std::string defines;
  const std::string source = read_source(header);
  for (const std::string_view line : split(source, '\n')) {
    constexpr std::string_view suffix = "_IMPLEMENTATION";
    const std::size_t at = line.find(suffix);
    if (at == std::string_view::npos ||
        !(line.starts_with("#ifdef") || line.starts_with("#if defined")))
      continue;
    std::size_t start = at;
    while (is_identifier_character(line[start - 1])) --start;
    defines += fmt::format("#ifndef {0}\n#define {0}\n#endif\n",
                           line.substr(start, at + suffix.size() - start));
  }
  return defines;
}

std::string standard_includes(std::string_view headers) {
  std::string lines;
  for (const std::string_view header : words_of(headers))
    lines += fmt::format("#include <{}>\n", header);
  return lines;
}

std::string common_headers(Language language) {
  const std::string of_c = standard_includes("ctype.h fnmatch.h stdlib.h string.h wchar.h");
  if (language == Language::c) return "#ifndef _GNU_SOURCE\n#define _GNU_SOURCE\n#endif\n" + of_c;
  return of_c + standard_includes("algorithm cstring cwchar functional map numeric");
}

/// Every compiler that has a standard knows its draft's name, and older ones know no other.
std::string with_draft_name(std::string standard) {
  for (const auto& [year, draft] : {std::pair("++23", "++2b"), {"++26", "++2c"}, {"23", "2x"}}) {
    if (standard.ends_with(year)) standard.replace(standard.rfind(year), npos, draft);
  }
  return standard;
}

/// The linker reports what it read, but not the libraries that it would take if they appeared.
void watch_libraries(const Words& link, Manifest& manifest) {
  for (const std::string& folder : link) {
    for (const std::string& library : link) {
      if (!folder.starts_with("-L") || !library.starts_with("-l")) continue;
      for (const char* extension : {".so", ".a"})
        manifest.add_dependency(Path(folder.substr(2)) / ("lib" + library.substr(2) + extension));
    }
  }
}

}  // namespace

Flags::Flags(const Request& request, std::optional<Recipe> recipe, Manifest& manifest)
    : project(std::move(recipe)) {
  const Words words = with_response_files(request.flags, request.cwd, manifest);
  for (std::size_t i = 0; i < words.size(); ++i) {
    std::string word = words[i];
    const bool has_next = i + 1 < words.size();
    if (is_among(word, "-l -L") && has_next) word += words[++i];
    if (is_among(word, flags_with_value) && has_next) {
      compile.insert(compile.end(), {word, words[++i]});
    } else if (word == "-Xlinker" && has_next) {
      link.insert(link.end(), {word, words[++i]});
    } else if (word.starts_with("-L")) {
      const Path folder = std::filesystem::absolute(word.substr(2));
      link.insert(link.end(), {word, "-Xlinker", "-rpath", "-Xlinker", folder});
    } else if (word.starts_with("-l") || word.starts_with("-Wl,")) {
      link.push_back(word);
    } else if (word.starts_with('-')) {
      compile.push_back(word);
    } else if (language_of_source(word)) {
      sources.push_back(std::filesystem::absolute(word));
    } else if (!word.empty()) {
      const Path file = std::filesystem::absolute(word);
      link.insert(link.end(), {file, "-Xlinker", "-rpath", "-Xlinker", file.parent_path()});
    }
  }
  for (const Path& file : request.files) append(compile, own_include_folders(file));
  watch_libraries(link, manifest);
  if (request.triple.empty()) return;
  target = {"--target=" + request.triple};
  append(target, request.target_flags);
}

Words Flags::for_compiler(Language language) const {
  const bool is_cpp = language == Language::cpp;
  // A project that names no standard is built with the compilers' usual one.
  const char* usual = project ? "-std=gnu++17" : "-std=gnu++20";
  Words words{is_cpp ? usual : "-std=gnu17"};
  for (const Words& given : {project ? project->flags : Words(), compile}) {
    for (const std::string& word : given) {
      if (!word.starts_with("-std="))
        words.push_back(word);
      else if ((word.find("++") != npos) == is_cpp)
        words.push_back(with_draft_name(word));
    }
  }
  return words;
}

Words Flags::for_parser(Language language) const {
  const Words all = for_compiler(language);
  Words words;
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::string& word = all[i];
    if (is_among(word, flags_with_value) && i + 1 < all.size()) {
      words.insert(words.end(), {word, all[++i]});
    } else if (is_among(word.substr(0, 2), "-I -D -U -i -m") || word.starts_with("-std") ||
               is_among(word,
                        "-pthread -ansi -fshort-wchar -fshort-enums -fchar8_t -fno-char8_t "
                        "-fsigned-char -funsigned-char -fms-extensions -fno-exceptions -fno-rtti "
                        "-ffreestanding -fno-operator-names")) {
      words.push_back(word);
    }
  }
  words.insert(words.begin() + 1, target.begin(), target.end());
  return words;
}

std::optional<Language> language_of_source(const Path& file) {
  const std::string extension = file.extension();
  if (extension == ".c" || is_assembly(file)) return Language::c;
  if (is_among(extension, ".cpp .cc .cxx .c++ .C")) return Language::cpp;
  return std::nullopt;
}

bool is_assembly(const Path& file) { return is_among(file.extension().string(), ".S .s"); }

std::string shown(const Path& file) {
  const std::string relative =
      file.lexically_normal().lexically_proximate(std::filesystem::current_path());
  return relative.starts_with("..") ? file.lexically_normal().string() : relative;
}

std::string read_source(const Path& file) { return read_file(file, std::size_t{1} << 28U); }

std::vector<Path> names_included_by(const Path& file) {
  std::vector<Path> names;
  const std::string source = read_source(file);
  for (const std::string_view line : split(source, '\n')) {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == npos || line[first] != '#') continue;
    const std::size_t open = line.find_first_of("\"<");
    if (open != npos && line.find("include") < open)
      names.emplace_back(line.substr(open + 1, line.find_first_of("\">", open + 1) - open - 1));
  }
  return names;
}

std::string include_line(const Path& file) {
  // An #include has no escapes, only two kinds of quotes.
  const std::string path = file;
  if (path.find_first_of("\"\n") == std::string::npos) return "#include \"" + path + "\"\n";
  if (path.find_first_of(">\n") == std::string::npos) return "#include <" + path + ">\n";
  throw Error("C cannot include {}: its path has a line break, or both \" and >", printable(path));
}

std::string users_code(const Request& request, Language language, bool with_common_headers) {
  std::string code = with_common_headers ? common_headers(language) : "";
  if (language == Language::cpp) {
    code += standard_includes("stdint.h string vector");
    code += "#if __cplusplus >= 201703L\n#include <string_view>\n#endif\n";
  }
  int mains = 0;
  for (const Path& file : request.files) {
    code += fmt::format("#undef main\n#define main haycheck_users_main_{}\n", mains++);
    if (!language_of_source(file)) code += "#include <stddef.h>\n" + implementation_macros(file);
    code += include_line(file);
  }
  return code;
}

}  // namespace haycheck::native
