// Keeps two runs out of one folder.
#pragma once

#include <fcntl.h>
#include <sys/file.h>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck::fuzz {

/// Held until it is destroyed or its process dies, so a killed run leaves no stale lock.
class FolderLock {
 public:
  enum Mode { wait, refuse };

  FolderLock(const Path& file, Mode mode) {
    make_folder(file.parent_path());
    file_ = Descriptor(::open(file.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
    if (file_.get() < 0) throw Error("cannot write {}: {}", file.string(), system_error_text());
    if (::flock(file_.get(), mode == wait ? LOCK_EX : LOCK_EX | LOCK_NB) != 0 &&
        errno == EWOULDBLOCK) {
      throw Error("another run is using {}: give this one its own --shard or --corpus",
                  file.parent_path().string());
    }
  }

 private:
  Descriptor file_;
};

}  // namespace haycheck::fuzz
