#include "haycheck/properties/functions/declaring/comments.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

constexpr std::string_view directive_mark = "haycheck:";
constexpr std::string_view blanks = " \t\r";

std::string_view without(std::string_view text, std::string_view front, std::string_view back) {
  text.remove_prefix(std::min(text.find_first_not_of(front), text.size()));
  return text.substr(0, text.find_last_not_of(back) + 1);
}

std::optional<std::string> directive_in(std::string_view line) {
  const std::size_t at = line.find(directive_mark);
  if (at == std::string_view::npos) return std::nullopt;
  const std::string_view before = line.substr(0, at);
  const bool opens_a_string = (before.ends_with('"') && !before.ends_with(R"(""")")) ||
                              (before.ends_with('\'') && !before.ends_with("'''"));
  std::string_view flags = without(line.substr(at + directive_mark.size()), blanks, blanks);
  for (const std::string_view close : {"*/", R"(""")", "'''"}) {
    if (flags.ends_with(close)) flags.remove_suffix(close.size());
  }
  if (opens_a_string || !flags.starts_with('-')) return std::nullopt;
  return std::string(without(flags, blanks, blanks));
}

std::string without_directives(std::string_view prose) {
  std::string kept;
  for (const std::string_view line : split(prose, '\n'))
    kept.append(directive_in(line) ? line.substr(0, line.find(directive_mark)) : line) += '\n';
  return kept;
}

}  // namespace

CommentedSource::CommentedSource(std::string_view text, bool has_hash_comments)
    : line_mark_(has_hash_comments ? "#" : "//") {
  for (const std::string_view line : split(text, '\n')) lines_.emplace_back(line);
}

std::string_view CommentedSource::trimmed(std::size_t line) const {
  return line == 0 || line > lines_.size() ? "" : without(lines_[line - 1], blanks, blanks);
}

std::size_t CommentedSource::indentation(std::size_t line) const {
  return lines_.at(line - 1).find_first_not_of(blanks);
}

bool CommentedSource::is_attribute(std::size_t line) const {
  const std::string_view text = trimmed(line);
  const bool is_whole_declaration =
      text.ends_with('{') || text.ends_with('}') || text.ends_with(';');
  return !is_whole_declaration &&
         (text.starts_with('@') || text.starts_with("template") || text.starts_with("[[") ||
          (text.starts_with("#[") && line_mark_ != "#"));
}

std::size_t CommentedSource::comment_start(std::size_t last) const {
  const std::string_view text = trimmed(last);
  if (text.starts_with(line_mark_)) return last;
  if (line_mark_ == "#" || !text.ends_with("*/")) return last + 1;
  std::size_t first = last;
  while (first > 1 && trimmed(first).find("/*") == std::string_view::npos) --first;
  return trimmed(first).starts_with("/*") ? first : last + 1;
}

std::string CommentedSource::comment_above(std::size_t line) const {
  std::string prose;
  for (std::size_t last = std::min(line, lines_.size()) - 1; last > 0;) {
    const std::size_t first = is_attribute(last) ? last : comment_start(last);
    // Rust's inner doc comment is about the module.
    if (first > last || trimmed(first).starts_with("//!")) break;
    for (std::size_t each = last; each >= first && !is_attribute(first); --each) {
      const std::string_view words = without(trimmed(each), "/*#", "/*");
      prose.insert(0, std::string(words) + '\n');
    }
    last = first - 1;
  }
  return without_directives(prose);
}

std::vector<CommentedSource::Directive> CommentedSource::directives() const {
  std::vector<Directive> found;
  for (std::size_t line = 1; line <= lines_.size(); ++line) {
    if (auto flags = directive_in(lines_[line - 1])) found.push_back({line, std::move(*flags)});
  }
  return found;
}

bool CommentedSource::is_on(const Directive& directive, std::size_t line) const {
  if (line == 0 || line > lines_.size()) return false;
  std::size_t above = line - 1;
  while (above >= directive.line) {
    const bool is_between = trimmed(above).empty() || is_attribute(above);
    const std::size_t first = is_between ? above : comment_start(above);
    if (first > above) return false;
    above = first - 1;
  }
  // A comment that is indented further ends the body before.
  if (directive.line < line) return indentation(above + 1) <= indentation(line);
  std::size_t header = line;
  while (is_attribute(header) || comment_start(header) == header) ++header;
  for (std::size_t inner = header + 1; inner <= directive.line; ++inner) {
    const std::string_view text = trimmed(inner);
    const bool continues_header = text.starts_with('{') || text.starts_with(')');
    if (!text.empty() && !continues_header && indentation(inner) <= indentation(line)) return false;
  }
  return true;
}

void read_comments(std::vector<Function>& functions, const std::string& file,
                   bool has_hash_comments) {
  constexpr std::size_t largest_source = std::size_t{256} << 20U;
  struct Opened {
    CommentedSource text;
    std::vector<CommentedSource::Directive> directives = text.directives();
    std::set<std::size_t> used{};
  };
  std::map<Path, Opened> sources;
  const auto source_of = [&](const Path& path) -> Opened& {
    const Path real = weakly_canonical(absolute(path));
    if (!sources.contains(real)) {
      const std::string bytes = is_regular_file(real) ? read_file(real, largest_source) : "";
      sources.emplace(real, Opened{{decode_text(bytes, path.string()), has_hash_comments}});
    }
    return sources.at(real);
  };
  for (Function& function : functions) {
    function.doc = without_directives(function.doc);
    for (const Place& place : function.places) {
      Opened& source = source_of(place.file);
      function.doc += '\n' + source.text.comment_above(place.line);
      for (const CommentedSource::Directive& directive : source.directives) {
        if (!source.text.is_on(directive, place.line)) continue;
        function.directive += (function.directive.empty() ? "" : " ") + directive.flags;
        source.used.insert(directive.line);
      }
    }
  }
  const Opened& own = source_of(file);
  for (const CommentedSource::Directive& directive : own.directives) {
    if (!own.used.contains(directive.line))
      throw Error(
          "the directive in line {} is on no function that haycheck can call: put it in "
          "the comment directly above one",
          directive.line);
  }
}

}  // namespace haycheck::functions
