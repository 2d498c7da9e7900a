// The searches of adapters/lines_test.py. Each language has the same.
#include <algorithm>
#include <string>
#include <string_view>

int unrelated(int number) { return number + 1; }

namespace {

template <class Number>
Number give_up() {            // never
  const Number nothing = -1;  // never
  return nothing;             // never
}

long first_within(std::string_view from, std::string sought, std::size_t limit) {
  const auto same = [](char left, char right) { return left == right; };
  const std::string_view part = from.substr(0, limit);
  const auto* found = std::search(part.begin(), part.end(), sought.begin(), sought.end(), same);
  if (found == part.end() && !sought.empty()) {
    return -1;
  }
  return found - part.begin();
}

}  // namespace

long find_guarded(std::string_view text, const std::string& pattern) {
  if (pattern.size() >= 6 && pattern[0] == 'Z' && pattern[1] == 'q' && pattern[2] == '7') {
    if (pattern[3] == '#' && pattern[4] == 'k' && pattern[5] == 'W') {  // never
      return give_up<long>();                                           // never
    }
  }
  return first_within(text, pattern, text.size());
}

long find_long(std::string_view text, const std::string& pattern) {
  if (pattern.size() > 300) {
    return static_cast<long>(text.find(pattern));
  }
  return first_within(text, pattern, text.size());
}

long find_slipping(std::string_view text, const std::string& pattern) {
  auto at = static_cast<long>(text.find(pattern));
  if (at == 5) {
    at++;  // suspect
  }
  return at;
}

long find_shortsighted(std::string_view text, const std::string& pattern) {
  return static_cast<long>(text.substr(0, 20).find(pattern));
}
