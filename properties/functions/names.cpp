#include "haycheck/properties/functions/names.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <cctype>

#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

std::string in_words(std::string_view name) {
  const auto is = [&](int (*test)(int), std::size_t at) {
    return at < name.size() && test(static_cast<unsigned char>(name[at])) != 0;
  };
  std::string words;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (is(std::isupper, i) && (is(std::islower, i - 1) || is(std::islower, i + 1))) words += ' ';
    words += is(std::isalpha, i) ? static_cast<char>(std::tolower(name[i])) : ' ';
  }
  return words;
}

}  // namespace

bool has_word(std::string_view name, std::string_view list) {
  const std::string words = in_words(name);
  for (const std::string_view word : words_of(words)) {
    for (const std::string_view entry : words_of(list)) {
      if (::fnmatch(std::string(entry).c_str(), std::string(word).c_str(), 0) == 0) return true;
    }
  }
  return false;
}

bool names_a_search(std::string_view qualified_name) {
  constexpr std::string_view searches =
      "*find* *search* *index* match matches matcher matching contains includes count *occur* "
      "locate "
      "position positions pos substr substring str*str wcsstr mem*mem *memchr memrchr str*chr* "
      "wcschr "
      "strpbrk str*spn strpos *kmp* knuth morris boyer moore bm bmh *horspool* rabin karp sunday "
      "raita "
      "bitap bndm aho corasick ac naive brute* twoway way shift z";
  constexpr std::string_view others =
      "replace* delete* remove* erase* write* save* send* kill* drop* wipe* purge* file* path* "
      "dir* folder* url* "
      "build* make* create* init* prepare* preprocess* lps failure test* bench* print* show* demo* "
      "main at";
  const std::string_view own = qualified_name.substr(qualified_name.find_last_of(".:") + 1);
  std::string joined = in_words(own);
  std::erase(joined, ' ');
  const bool is_call_operator = has_word(own, "operator call default apply");
  return (has_word(is_call_operator ? qualified_name : own, searches) ||
          has_word(joined, "str*str")) &&
         !has_word(own, others);
}

bool is_meant_by(const std::string& wanted, const std::string& qualified_name) {
  for (std::size_t at = 0; at < qualified_name.size(); ++at) {
    const bool starts_a_part =
        at == 0 || qualified_name[at - 1] == '.' || qualified_name[at - 1] == ':';
    if (starts_a_part && (qualified_name.substr(at) == wanted ||
                          ::fnmatch(wanted.c_str(), &qualified_name[at], 0) == 0))
      return true;
  }
  return false;
}

}  // namespace haycheck::functions
