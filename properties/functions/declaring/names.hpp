// Names and prose as words, and the phrases in which the vocabulary is written.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace haycheck::functions {

/// In lower case.
using Clause = std::vector<std::string>;

/// Split at underscores, digits and capitals.
Clause words_of_name(std::string_view name);
/// Split at full stops, semicolons, blank lines, tags, and commas outside brackets. Examples are
/// left out, and -1 is the word "minus1".
std::vector<Clause> clauses_of(std::string_view prose);

/// Whether the clause holds the phrases:
///
///   a & b    both, anywhere        a|b    either word          a*, *a   a word that starts or ends
///   so a, b     either phrase         (a)    a word or none       ^, $     the clause's start and
///   end a .. b   up to four words between
bool says(const Clause& clause, std::string_view phrases);

/// Whether a user's name or glob means this function, with or without its qualifiers.
bool is_meant_by(const std::string& wanted, const std::string& qualified_name);

}  // namespace haycheck::functions
