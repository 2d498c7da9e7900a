#include "haycheck/properties/functions/building/cache.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <chrono>

#include "haycheck/properties/functions/lists.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/random.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

constexpr std::size_t largest_hashed = std::size_t{1} << 20U;

void remove_unused(const Path& cache) {
  constexpr auto kept_for = std::chrono::hours(14 * 24);
  std::error_code ignored;
  for (const Path& lock : files_in(cache)) {
    const auto used = std::filesystem::last_write_time(lock, ignored);
    if (lock.extension() != ".lock" || ignored || decltype(used)::clock::now() - used < kept_for)
      continue;
    for (const char* extension : {".stamp", "", ".lock"})
      std::filesystem::remove_all(Path(lock).replace_extension(extension), ignored);
  }
}

std::string fingerprint_of_folders_in(const Path& folder) {
  std::uint64_t sum = 0;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    const std::string name = entry.path().filename();
    if (entry.is_directory(ignored) && !name.starts_with("haycheck-")) sum += stable_hash(name);
  }
  return fmt::format("{:x}", sum);
}

}  // namespace

std::string fingerprint_of(const Path& path) {
  struct stat status {};
  if (::stat(path.c_str(), &status) != 0) return "missing";
  if (S_ISDIR(status.st_mode) && !path.has_filename()) return fingerprint_of_folders_in(path);
  if (S_ISDIR(status.st_mode)) {
    // A folder of sources is watched for new ones, and not for results that are written there.
    std::string names;
    for (const Path& file : files_in(path))
      names += is_among(file.extension(), {".json", ".xml"}) ? "" : file.filename().string() + '/';
    return fmt::format("{:x}", stable_hash(names));
  }
  if (S_ISREG(status.st_mode) && static_cast<std::size_t>(status.st_size) <= largest_hashed / 2)
    return fmt::format("{:x}", stable_hash(read_file(path, largest_hashed)));
  return fmt::format("{}-{}.{}", status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

CacheEntry::CacheEntry(const Path& cache, std::uint64_t key)
    : folder_(cache / fmt::format("{:016x}", key)), stamp_(Path(folder_).concat(".stamp")) {
  make_folder(cache);
  lock_ =
      Descriptor(::open(Path(folder_).concat(".lock").c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (lock_.get() < 0 || ::flock(lock_.get(), LOCK_EX) != 0)
    throw Error("cannot use the cache {}: {}", cache.string(), system_error_text());
  // The lock's time says when the entry was last used.
  ::futimens(lock_.get(), nullptr);
}

bool CacheEntry::is_fresh() const {
  if (!exists(stamp_) || !exists(folder_)) return false;
  const std::string stamp = read_file(stamp_, 64 * largest_hashed);
  const auto words = words_of(stamp);
  for (std::size_t i = 0; i + 1 < words.size(); i += 2) {
    if (fingerprint_of(from_hex(words[i]).value_or("")) != words[i + 1]) return false;
  }
  return true;
}

void CacheEntry::start_over() const {
  remove_unused(folder_.parent_path());
  std::filesystem::remove(stamp_);
  std::filesystem::remove_all(folder_);
  make_folder(folder_);
}

void CacheEntry::complete(const std::vector<std::string>& depends) const {
  std::string stamp;
  for (const std::string& path : depends) {
    if (!path.empty()) stamp += fmt::format("{} {}\n", to_hex(path), fingerprint_of(path));
  }
  write_file(stamp_, stamp);
}

}  // namespace haycheck::functions
