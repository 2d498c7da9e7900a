#include <cstddef>
#include <string>
#include <vector>

static bool occursAt(const std::string& message, std::size_t pos, const std::string& word) {
  if (message.size() - pos < word.size()) return false;
  for (std::size_t k = 0; k < word.size(); k++) {
    if (message[pos + k] != word[k]) return false;
  }
  return true;
}

// Does the message contain at least one of the words?
bool containsAny(const std::string& message, const std::vector<std::string>& words) {
  for (std::size_t pos = 0; pos <= message.size(); pos++) {
    for (std::size_t w = 0; w < words.size(); w++) {
      if (occursAt(message, pos, words[w])) return true;
    }
  }
  return false;
}
