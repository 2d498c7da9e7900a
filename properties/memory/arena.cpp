#include "haycheck/properties/memory/arena.hpp"

#include <dlfcn.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/files.hpp"

namespace haycheck {
namespace {

constexpr std::size_t guard_size = std::size_t{1} << 24U;
constexpr std::size_t capacity = max_case_bytes + 4 * Contract::max_padding;
constexpr std::size_t redzone_size = 128;

Descriptor memory_file(std::size_t size) {
  Descriptor file(::memfd_create("haycheck-arena", MFD_CLOEXEC));
  if (file.get() < 0 || ::ftruncate(file.get(), static_cast<off_t>(size)) != 0) {
    throw Error("cannot make memory for the cases: {}", system_error_text());
  }
  return file;
}

thread_local std::vector<const Arena*> live_arenas;

/// AddressSanitizer's entry points, which exist only when its runtime is loaded.
struct Poisoner {
  using Mark = void (*)(const volatile void*, std::size_t);
  Mark poison = reinterpret_cast<Mark>(::dlsym(RTLD_DEFAULT, "__asan_poison_memory_region"));
  Mark unpoison = reinterpret_cast<Mark>(::dlsym(RTLD_DEFAULT, "__asan_unpoison_memory_region"));
};

}  // namespace

Reservation::Reservation(std::size_t size)
    : data_(static_cast<char*>(
          ::mmap(nullptr, size, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0))),
      size_(size) {
  if (data_ == MAP_FAILED) throw Error("cannot reserve address space: {}", system_error_text());
}

Reservation::~Reservation() { ::munmap(data_, size_); }

bool Reservation::contains(const char* address) const {
  return reinterpret_cast<std::uintptr_t>(address) - reinterpret_cast<std::uintptr_t>(data_) <
         size_;
}

void Reservation::map(std::size_t offset, std::size_t size, int protection, int fd) const {
  const int sharing = fd < 0 ? MAP_PRIVATE | MAP_ANONYMOUS : MAP_SHARED;
  if (::mmap(data_ + offset, size, protection, sharing | MAP_FIXED, fd, 0) == MAP_FAILED) {
    throw Error("cannot map memory for the cases: {}", system_error_text());
  }
}

void turn_round(std::span<char> bytes, std::size_t width) {
  for (; width > 1 && bytes.size() >= width; bytes = bytes.subspan(width))
    std::reverse(bytes.data(), bytes.data() + width);
}

Arena::Arena(const Contract& contract, bool holds_pattern)
    : holds_pattern_(holds_pattern),
      file_(memory_file(capacity)),
      padding_(contract.padding),
      overread_(contract.overread),
      usual_terminator_(contract.interface.nul_terminated ? contract.interface.width() : 0),
      alignment_(contract.alignment()),
      ours_(capacity),
      theirs_(guard_size + capacity + guard_size) {
  const std::size_t width = contract.interface.width();
  padding_ = (padding_ + width - 1) / width * width;
  ours_.map(0, capacity, PROT_READ | PROT_WRITE, file_.get());
  // Writable padding shares its pages with the buffer, so then changes are found by comparing.
  theirs_.map(guard_size, capacity, padding_ > 0 ? PROT_READ | PROT_WRITE : PROT_READ, file_.get());
  live_arenas.push_back(this);
}

Arena::~Arena() {
  mark_redzones(false);
  std::erase(live_arenas, this);
}

Arena::Memory Arena::memory() const {
  return {file_.get(), reinterpret_cast<std::uintptr_t>(theirs_.data()), capacity, guard_size,
          padding_ > 0};
}

const Arena* Arena::holding(std::uintptr_t address) {
  const auto found = std::find_if(live_arenas.begin(), live_arenas.end(), [&](const Arena* arena) {
    return address - arena->memory().start < capacity + 2 * guard_size;
  });
  return found == live_arenas.end() ? nullptr : *found;
}

void Arena::turn_units_round() const {
  // The bait before the buffer may begin inside a unit.
  const auto start = static_cast<std::size_t>(buffer_.data() - theirs_.data()) - guard_size;
  const std::size_t first = dirty_begin_ + (start - dirty_begin_) % width_;
  if (first < dirty_end_) turn_round({ours_.data() + first, dirty_end_ - first}, width_);
}

void Arena::clear() {
  mark_redzones(false);
  std::memset(ours_.data() + dirty_begin_, 0, dirty_end_ - dirty_begin_);
  dirty_end_ = dirty_begin_;
  sparse_.reset();
  terminator_ = usual_terminator_;
}

void Arena::mark_redzones(bool poisoned) const {
  static const Poisoner sanitizer;
  if (sanitizer.poison == nullptr || buffer_.data() == nullptr || sparse_) return;
  const char* begin = buffer_.data() - padding_ - overread_;
  const char* end = buffer_.data() + buffer_.size() + terminator_ + padding_ + overread_;
  if (poisoned) {
    sanitizer.poison(begin - redzone_size, redzone_size);
    sanitizer.poison(end, redzone_size);
  } else {
    sanitizer.unpoison(begin - redzone_size, redzone_size);
    sanitizer.unpoison(end, redzone_size);
  }
}

std::string_view Arena::place(std::string_view bytes, Placement placement) {
  clear();
  return lay_out(bytes, placement);
}

std::string_view Arena::place_unterminated(std::string_view bytes, Placement placement) {
  clear();
  terminator_ = 0;
  return lay_out(bytes, placement);
}

std::string_view Arena::lay_out(std::string_view bytes, Placement placement) {
  const std::size_t span = padding_ + bytes.size() + terminator_ + padding_;
  const std::size_t slack = placement.slack + overread_;
  // Aligning moves the buffer away from its guard.
  const std::size_t start = placement.guard == Placement::Guard::before
                                ? slack + padding_ + alignment_ - 1
                                : capacity - slack - span + padding_;
  dirty_begin_ = (start & ~(alignment_ - 1)) - padding_;
  dirty_end_ = dirty_begin_ + span;
  std::copy(bytes.begin(), bytes.end(), ours_.data() + dirty_begin_ + padding_);
  buffer_ = {theirs_.data() + guard_size + dirty_begin_ + padding_, bytes.size()};
  mark_redzones(true);
  return buffer_;
}

std::string_view Arena::place_after_gap(std::string_view bytes, std::uint64_t gap, char gap_byte) {
  clear();
  // One tile of the gap's byte is mapped over and over. Its ends are private, for the zero padding.
  constexpr std::size_t tile = std::size_t{1} << 21U;
  const std::size_t gap_tiles = gap / tile;
  const std::size_t rest = gap % tile;
  const std::size_t tail = (rest + bytes.size() + padding_ + overread_) / tile * tile + tile;
  const Descriptor file = memory_file(tile);
  const Reservation& space = sparse_.emplace((gap_tiles + 1) * tile + tail + 2 * guard_size);
  const std::size_t start = guard_size + tile;
  space.map(guard_size, tile, PROT_READ | PROT_WRITE, -1);
  for (std::size_t i = 0; i < gap_tiles; ++i) {
    space.map(start + i * tile, tile, i == 0 ? PROT_READ | PROT_WRITE : PROT_READ, file.get());
  }
  space.map(start + gap_tiles * tile, tail, PROT_READ | PROT_WRITE, -1);
  char* const first = space.data() + start;
  if (gap_tiles > 0) std::memset(first, gap_byte, tile);
  std::memset(first + gap - rest, gap_byte, rest);
  std::copy(bytes.begin(), bytes.end(), first + gap);
  return buffer_ = {first, gap + bytes.size()};
}

void Arena::prepend(std::string_view bytes) {
  const std::size_t size = std::min(bytes.size(), dirty_begin_);
  dirty_begin_ -= size;
  std::copy_n(bytes.end() - size, size, ours_.data() + dirty_begin_);
}

void Arena::append(std::string_view bytes) {
  const std::size_t size = std::min(bytes.size(), capacity - dirty_end_);
  std::copy_n(bytes.begin(), size, ours_.data() + dirty_end_);
  dirty_end_ += size;
}

std::optional<StrayAccess> Arena::damage(std::string_view original) const {
  static constexpr std::array<char, redzone_size> zeros{};
  if (padding_ == 0 || sparse_) return std::nullopt;
  const std::size_t before = std::min(redzone_size, dirty_begin_);
  const std::size_t after = std::min(redzone_size, capacity - dirty_end_);
  for (const auto& [start, expected] : {std::pair(dirty_begin_ + padding_, original),
                                        {dirty_begin_ - before, {zeros.data(), before}},
                                        {dirty_end_, {zeros.data(), after}}}) {
    const std::string_view actual(ours_.data() + start, expected.size());
    if (actual == expected) continue;
    const char* changed = std::mismatch(actual.begin(), actual.end(), expected.begin()).first;
    auto access = locate(theirs_.data() + guard_size + (changed - ours_.data()));
    access->write = true;
    return access;
  }
  return std::nullopt;
}

std::optional<StrayAccess> Arena::locate(const char* address) const {
  if (!(sparse_ ? *sparse_ : theirs_).contains(address)) return std::nullopt;
  using Side = StrayAccess::Side;
  const std::ptrdiff_t offset = address - buffer_.data();
  const auto size = static_cast<std::ptrdiff_t>(buffer_.size() + terminator_);
  const Side side = offset < 0 ? Side::before : offset < size ? Side::inside : Side::after;
  return StrayAccess{
      .in_pattern = holds_pattern_,
      .side = side,
      .distance = static_cast<std::uint64_t>(offset < size ? std::abs(offset) : offset - size + 1)};
}

}  // namespace haycheck
