// What is written on a function in its source: its doc comment, and its directives.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "haycheck/properties/functions/manifest.hpp"

namespace haycheck::functions {

/// A source file of any of the languages, read no deeper than its lines.
class CommentedSource {
 public:
  struct Directive {
    /// Counted from 1, as all lines here are.
    std::size_t line;
    /// What follows "haycheck:".
    std::string flags;
  };

  CommentedSource(std::string_view text, bool has_hash_comments);

  /// The comment directly above a declaration, without its marks and its directives.
  [[nodiscard]] std::string comment_above(std::size_t line) const;
  [[nodiscard]] std::vector<Directive> directives() const;
  /// Whether the directive stands above the declaration at that line, on it, or in its body.
  [[nodiscard]] bool is_on(const Directive& directive, std::size_t line) const;

 private:
  /// The first line of the comment that ends at `last`, or `last + 1` if there is none.
  [[nodiscard]] std::size_t comment_start(std::size_t last) const;
  [[nodiscard]] std::string_view trimmed(std::size_t line) const;
  [[nodiscard]] std::size_t indentation(std::size_t line) const;
  [[nodiscard]] bool is_attribute(std::size_t line) const;

  std::vector<std::string> lines_;
  std::string_view line_mark_;
};

/// Adds to each function's `doc` and `directive` from the files that declare it. Throws an Error
/// for a directive in `file` that is on none of them.
void read_comments(std::vector<Function>& functions, const std::string& file,
                   bool has_hash_comments);

}  // namespace haycheck::functions
