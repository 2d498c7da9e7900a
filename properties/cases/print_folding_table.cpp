// Prints the tables of folding.cpp from ICU's data. CMake runs it while configuring.
#include <unicode/locid.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <array>
#include <cstdio>
#include <utility>
#include <vector>

namespace {

using Table = std::vector<std::pair<UChar32, UChar32>>;

bool is_old(UChar32 code) {
  std::array<std::uint8_t, U_MAX_VERSION_LENGTH> age{};
  u_charAge(code, age.data());
  return age[0] != 0 && (age[0] < 6 || (age[0] == 6 && age[1] == 0));
}

/// After a letter, so that a mapping which depends on its context shows.
bool maps_in_full_to(UChar32 code, UChar32 lower, UChar32 upper) {
  const auto word = [](UChar32 first, UChar32 second) {
    return icu::UnicodeString(first).append(second);
  };
  const icu::Locale& root = icu::Locale::getRoot();
  return word('A', code).toLower(root) == word('a', lower) &&
         word('A', code).toUpper(root) == word('A', upper) &&
         word('A', code).foldCase() == word('a', lower);
}

bool is_agreed(UChar32 code) {
  if (code < 0x80) return true;
  // Some searches normalise marks, or skip what is invisible.
  if (!is_old(code) || (U_GET_GC_MASK(code) & (U_GC_M_MASK | U_GC_C_MASK | U_GC_Z_MASK)) != 0)
    return false;
  const UChar32 lower = u_tolower(code);
  const UChar32 upper = u_toupper(code);
  return is_old(lower) && is_old(upper) && u_toupper(lower) == upper && u_tolower(upper) == lower &&
         (code == lower || code == upper) && u_totitle(code) == upper &&
         u_foldCase(code, U_FOLD_CASE_DEFAULT) == lower && maps_in_full_to(lower, lower, upper) &&
         maps_in_full_to(upper, lower, upper);
}

void print(const char* name, const Table& table) {
  std::printf("constexpr std::array<CodePair, %zu> %s{{\n", table.size(), name);
  for (const auto& [first, second] : table) std::printf("{%d, %d},\n", first, second);
  std::printf("}};\n");
}

}  // namespace

int main() {
  Table foldings;
  Table agreed;
  for (UChar32 code = 0; code <= UCHAR_MAX_VALUE; ++code) {
    const UChar32 folded = u_foldCase(code, U_FOLD_CASE_DEFAULT);
    if (folded != code) foldings.emplace_back(code, folded);
    if (!is_agreed(code)) continue;
    if (agreed.empty() || agreed.back().second != code - 1) agreed.emplace_back(code, code);
    agreed.back().second = code;
  }
  print("foldings", foldings);
  print("agreed_ranges", agreed);
}
