#include "haycheck/properties/support/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "haycheck/properties/support/error.hpp"

namespace haycheck {
namespace {

bool write_all(int fd, std::string_view content) {
  while (!content.empty()) {
    const ssize_t written = ::write(fd, content.data(), content.size());
    if (written < 0 && errno != EINTR) return false;
    content.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
  }
  return true;
}

/// Renaming over a link such as /dev/stdout, a device or a pipe would replace it.
bool must_write_in_place(const Path& path) {
  struct stat status {};
  return ::lstat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
}

Path draft_of(const Path& path) {
  return path.parent_path() / fmt::format(".{}.{}.part", path.filename().string(), ::getpid());
}

Error cannot_write(const Path& path) {
  return Error("cannot write {}: {}", path.string(), system_error_text());
}

}  // namespace

Descriptor::~Descriptor() {
  if (fd_ >= 0) ::close(fd_);
}

std::string system_error_text() { return std::generic_category().message(errno); }

Descriptor open_to_read(const Path& path) {
  Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) throw Error("cannot read {}: {}", path.string(), system_error_text());
  return file;
}

std::size_t read_some(int fd, char* buffer, std::size_t size, const Path& name) {
  while (true) {
    const ssize_t count = ::read(fd, buffer, size);
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) throw Error("cannot read {}: {}", name.string(), system_error_text());
  }
}

std::string read_all(int fd, std::size_t limit, const Path& name) {
  struct stat status {};
  const bool sized = ::fstat(fd, &status) == 0 && S_ISREG(status.st_mode);
  const std::size_t known_size = sized ? static_cast<std::size_t>(status.st_size) : 0;
  std::string content;
  std::string block(std::size_t{1} << 16U, '\0');
  while (std::max(known_size, content.size()) <= limit) {
    const std::size_t count = read_some(fd, block.data(), block.size(), name);
    if (count == 0) return content;
    content.append(block, 0, count);
  }
  throw Error("{} is larger than the limit of {} MiB", name.string(), limit >> 20U);
}

std::string read_file(const Path& path, std::size_t limit) {
  return read_all(open_to_read(path).get(), limit, path);
}

void make_folder(const Path& folder) {
  std::error_code error;
  if (!folder.empty()) std::filesystem::create_directories(folder, error);
  if (error) throw Error("cannot make the folder {}: {}", folder.string(), error.message());
}

void write_file(const Path& path, std::string_view content) {
  make_folder(path.parent_path());
  const bool in_place = must_write_in_place(path);
  const Path target = in_place ? path : draft_of(path);
  const Descriptor file(::open(target.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (file.get() >= 0 && write_all(file.get(), content) &&
      (in_place || (::fsync(file.get()) == 0 && ::rename(target.c_str(), path.c_str()) == 0))) {
    return;
  }
  const int cause = errno;
  if (!in_place) ::unlink(target.c_str());
  errno = cause;
  throw cannot_write(path);
}

void require_writable(const Path& path) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    throw Error("cannot write {}: it is a folder", path.string());
  }
  if (must_write_in_place(path)) return;
  make_folder(path.parent_path());
  const Path draft = draft_of(path);
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0666));
  if (file.get() < 0) throw cannot_write(path);
  ::unlink(draft.c_str());
}

std::vector<Path> files_in(const Path& folder) {
  std::vector<Path> files;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    std::error_code vanished;
    if (entry.is_regular_file(vanished) && !entry.path().filename().string().starts_with('.')) {
      files.push_back(entry.path());
    }
  }
  if (error && error != std::errc::no_such_file_or_directory) {
    throw Error("cannot read the folder {}: {}", folder.string(), error.message());
  }
  std::sort(files.begin(), files.end());
  return files;
}

ScratchFolder::ScratchFolder() {
  const char* parent = std::getenv("TMPDIR");
  std::string name =
      fmt::format("{}/haycheck-XXXXXX", parent != nullptr && *parent != 0 ? parent : "/tmp");
  if (::mkdtemp(name.data()) == nullptr) {
    throw Error("cannot make a temporary folder {}: {}", name, system_error_text());
  }
  path_ = std::filesystem::absolute(name);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace haycheck
