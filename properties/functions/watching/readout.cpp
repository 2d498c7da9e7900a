#include "haycheck/properties/functions/watching/readout.hpp"

#include <dlfcn.h>
#include <link.h>

#include <array>
#include <atomic>
#include <charconv>
#include <utility>

#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

/// The blocks of compiled code that have run, by their addresses. Any thread may add one.
struct Blocks {
  /// Calls lie at least four bytes apart, so this tells apart all of 64 MiB of code.
  std::array<std::atomic<bool>, std::size_t{1} << 24U> has_run;
  std::array<std::atomic<char*>, std::size_t{1} << 20U> addresses;
  std::atomic<std::size_t> count;

  std::atomic<bool>& flag_of(const char* address) {
    return has_run[reinterpret_cast<std::uintptr_t>(address) / 4 % has_run.size()];
  }
} blocks;

std::uint64_t offset_in_library(char* address) {
  static const std::uintptr_t bias = [&] {
    Dl_info info{};
    link_map* library = nullptr;
    ::dladdr1(address, &info, reinterpret_cast<void**>(&library), RTLD_DL_LINKMAP);
    return library->l_addr;
  }();
  return reinterpret_cast<std::uintptr_t>(address) - bias;
}

/// Any one character parts them.
std::vector<std::int64_t> integers_in(std::string_view text) {
  std::vector<std::int64_t> numbers;
  const char* const end = text.data() + text.size();
  for (const char* next = text.data(); next < end;) {
    const auto [stop, error] = std::from_chars(next, end, numbers.emplace_back());
    if (error != std::errc())
      throw Error("internal error: an adapter wrote the numbers '{:.80}'", printable(text));
    next = stop == end ? end : stop + 1;
  }
  return numbers;
}

}  // namespace

Readout& Readout::of_this_process() {
  static Readout readout;
  return readout;
}

bool Readout::take_record(std::string_view line) {
  const auto fields = split(line, '\t');
  if (fields[0] == "ran") {
    const auto numbers = integers_in(fields.size() > 1 ? fields[1] : "");
    for (std::size_t i = 0; i + 1 < numbers.size(); i += 2)
      hits_.push_back(
          {static_cast<std::uint64_t>(numbers[i]), static_cast<std::uint64_t>(numbers[i + 1])});
    return false;
  }
  if (const bool are_strings = fields[0] == "strings"; are_strings || fields[0] == "numbers") {
    comparisons_.push_back({static_cast<std::uint64_t>(integers_in(fields.at(1)).at(0)),
                            are_strings, fields.at(2) == "1", integers_in(fields.at(3)),
                            integers_in(fields.at(4))});
  } else {
    map_.append(line) += '\n';
  }
  return true;
}

std::vector<Hit> Readout::take_hits() {
  const std::size_t count = std::min(blocks.count.exchange(0), blocks.addresses.size());
  for (std::size_t i = 0; i < count; ++i) {
    char* address = blocks.addresses[i].exchange(nullptr);
    if (address == nullptr) continue;
    blocks.flag_of(address) = false;
    hits_.push_back({offset_in_library(address) - 1, 1});
  }
  return std::exchange(hits_, {});
}

std::vector<Compared> Readout::take_comparisons() { return std::exchange(comparisons_, {}); }

std::string Readout::take_map() { return std::exchange(map_, {}); }

// NOLINTNEXTLINE(bugprone-reserved-identifier,readability-identifier-naming): the compilers' name
extern "C" __attribute__((visibility("default"))) void __sanitizer_cov_trace_pc() {
  auto* address = static_cast<char*>(__builtin_return_address(0));
  std::atomic<bool>& has_run = blocks.flag_of(address);
  if (has_run.load(std::memory_order_relaxed)) return;
  has_run = true;
  blocks.addresses[blocks.count++ % blocks.addresses.size()] = address;
}

}  // namespace haycheck::functions
