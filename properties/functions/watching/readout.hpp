// What an instrumented copy of a user's code has told this process. docs/adapters.md has the
// records.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace haycheck::functions {

struct Hit {
  std::uint64_t counter;
  std::uint64_t times;
};

/// Two integers or characters, or else two strings, that the code compared.
struct Compared {
  std::uint64_t site;
  bool are_strings;
  bool wants_constant;
  std::vector<std::int64_t> observed;
  std::vector<std::int64_t> wanted;
};

/// One for each process, since compiled code reports to a function of a fixed name.
class Readout {
 public:
  static Readout& of_this_process();

  /// Takes one line from a watched command. Returns whether more follow.
  bool take_record(std::string_view line);

  /// Each of these gives what has come since it was last called.
  std::vector<Hit> take_hits();
  std::vector<Compared> take_comparisons();
  /// The records that say what the counters stand for.
  std::string take_map();

  bool wants_comparisons = false;

 private:
  std::vector<Hit> hits_;
  std::vector<Compared> comparisons_;
  std::string map_;
};

}  // namespace haycheck::functions
