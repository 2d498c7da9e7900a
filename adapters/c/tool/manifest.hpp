// The tool's answer to haycheck.
#pragma once

#include <set>
#include <string>

#include "request.hpp"
#include "signature.hpp"

namespace haycheck::native {

class Manifest {
 public:
  void add(const Words& fields);
  void add_function(const Function& function, const std::string& result);
  void add_note(const std::string& note);
  /// With the notes so far, which may explain it, and which haycheck would not show.
  void add_error(const std::string& message);
  void add_dependency(const Path& file);
  void save(const Path& work) const;

  /// The code is for a 32-bit processor.
  bool has_short_words = false;

 private:
  std::string text_;
  std::string notes_;
  std::set<Path> dependencies_;
};

}  // namespace haycheck::native
