// Reading and writing files, with errors that name them.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace haycheck {

using Path = std::filesystem::path;

/// Owns a file descriptor.
class Descriptor {
 public:
  explicit Descriptor(int fd = -1) : fd_(fd) {}
  Descriptor(Descriptor&& other) noexcept : fd_(std::exchange(other.fd_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(fd_, other.fd_);
    return *this;
  }
  ~Descriptor();

  [[nodiscard]] int get() const { return fd_; }

 private:
  int fd_;
};

/// The text of errno.
std::string system_error_text();

Descriptor open_to_read(const Path& path);
/// Reads what is ready, up to `size` bytes; 0 at the end. `name` is for the error message.
std::size_t read_some(int fd, char* buffer, std::size_t size, const Path& name);
/// Reads to the end, and refuses to go past `limit` bytes.
std::string read_all(int fd, std::size_t limit, const Path& name);
std::string read_file(const Path& path, std::size_t limit);

/// Replaces the file in one step, so that a failure or a kill never leaves half of it. Makes its
/// folder if need be. A link, a device or a pipe is written in place.
void write_file(const Path& path, std::string_view content);
void make_folder(const Path& folder);
/// Fails now if `write_file` could not work later, at the end of a long run.
void require_writable(const Path& path);

/// The regular files of a folder in order of name, hidden ones left out. None if it is missing.
std::vector<Path> files_in(const Path& folder);

/// A new private folder that is removed with everything in it.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  [[nodiscard]] const Path& path() const { return path_; }

 private:
  Path path_;
};

}  // namespace haycheck
