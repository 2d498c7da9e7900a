// libFuzzer's entry points, the same for every target.
#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "haycheck/fuzz/engine/encoding.hpp"
#include "haycheck/fuzz/engine/environment.hpp"
#include "haycheck/fuzz/engine/triage.hpp"
#include "haycheck/properties/judge/describe.hpp"
#include "haycheck/properties/runner/investigator.hpp"
#include "haycheck/properties/support/error.hpp"

// NOLINTBEGIN(readability-identifier-naming,modernize-avoid-c-arrays): libFuzzer's and C's spelling
extern "C" unsigned char haycheck_counters[];
extern "C" __attribute__((weak)) std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size,
                                                              std::size_t max_size);
// NOLINTEND(readability-identifier-naming,modernize-avoid-c-arrays)

namespace haycheck::fuzz {
namespace {

/// libFuzzer's own mutations, which know the constants that the code compares its input with.
void mutate_plain_bytes(std::string& bytes) {
  if (LLVMFuzzerMutate == nullptr) return;
  const std::size_t size = bytes.size();
  bytes.resize(size + 16);
  bytes.resize(LLVMFuzzerMutate(reinterpret_cast<std::uint8_t*>(bytes.data()), size, bytes.size()));
}

std::uint64_t* map_counter() {
  static std::uint64_t unobserved = 0;
  const char* path = std::getenv(counter_variable);
  if (path == nullptr) return &unobserved;
  const Descriptor file(::open(path, O_RDWR | O_CLOEXEC));
  void* counter =
      ::mmap(nullptr, sizeof(std::uint64_t), PROT_READ | PROT_WRITE, MAP_SHARED, file.get(), 0);
  if (counter == MAP_FAILED) throw Error("cannot map {}: {}", path, system_error_text());
  return static_cast<std::uint64_t*>(counter);
}

class Engine {
 public:
  explicit Engine(Target target)
      : target_(std::move(target)), mutator_(target_.domain, mutate_plain_bytes) {
    for (const Subject& subject : target_.subjects)
      sessions_.push_back(subject.open(subject.contract));
  }

  void test(std::string_view bytes) {
    const Case input = case_of(bytes, target_, mutator_);
    bool judged = false;
    for (std::size_t i = 0; i < sessions_.size(); ++i) {
      const Subject& subject = target_.subjects[i];
      if (!subject.contract.admits(input)) continue;
      sessions_[i]->run({&input, 1}, {&answer_, 1});
      judged |= !answer_.declined;
      if (auto failure = Judge(subject.contract.interface)(input, answer_)) {
        fail({subject.name, std::move(*failure), input}, bytes);
      }
    }
    // Lengths and match counts are coverage too, which also guides code that has none of its own.
    feed_back(0, std::bit_width(input.m()));
    feed_back(1, std::bit_width(answer_.offsets.size()));
    *judged_ += judged ? 1 : 0;
    previous_ = bytes;
  }

  std::size_t mutate(std::span<std::uint8_t> buffer, std::size_t size, Rng rng) {
    if (target_.raw) return LLVMFuzzerMutate(buffer.data(), size, buffer.size());
    // The generators find the shapes that we thought of at once, and keep the corpus varied after.
    constexpr std::uint64_t opening = 20'000;
    if (size < 2 || rng.one_in(++mutations_ < opening ? 2 : 8))
      return store(mutator_.fresh(rng), buffer, size);
    Case input = load(buffer.first(size));
    mutator_.mutate(input, rng);
    return store(input, buffer, size);
  }

  std::size_t cross(std::span<const std::uint8_t> ours, std::span<const std::uint8_t> theirs,
                    std::span<std::uint8_t> buffer, Rng rng) const {
    Case input = load(ours);
    mutator_.cross(input, load(theirs), rng);
    return store(input, buffer, 0);
  }

 private:
  [[noreturn]] void fail(const Finding& finding, std::string_view bytes) const {
    fmt::print(stderr, "FAIL  {}  {}\n{}", finding.subject, name_of(finding.failure.kind),
               describe(finding, target_.domain));
    if (const char* artifacts = std::getenv(artifacts_variable);
        artifacts != nullptr && !previous_.empty()) {
      write_file(earlier_input_path(artifacts, bytes), previous_);
    }
    std::abort();
  }

  [[nodiscard]] Case load(std::span<const std::uint8_t> bytes) const {
    return case_of({reinterpret_cast<const char*>(bytes.data()), bytes.size()}, target_, mutator_);
  }

  /// Returns `unchanged` if the case is too large.
  [[nodiscard]] std::size_t store(const Case& input, std::span<std::uint8_t> buffer,
                                  std::size_t unchanged) const {
    const std::string bytes = target_.raw ? input.text : encode(input);
    if (bytes.size() > buffer.size()) return unchanged;
    std::copy(bytes.begin(), bytes.end(), buffer.begin());
    return bytes.size();
  }

  Target target_;
  Mutator mutator_;
  std::vector<std::unique_ptr<Session>> sessions_;
  Answer answer_;
  std::string previous_;
  std::uint64_t* judged_ = map_counter();
  std::uint64_t mutations_ = 0;
};

Engine* engine = nullptr;

}  // namespace

void feed_back(std::size_t channel, std::size_t level) {
  haycheck_counters[channel % 64 * 64 + std::min<std::size_t>(level, 63)] = 1;
}

// NOLINTBEGIN(readability-identifier-naming): libFuzzer's names
extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/) {
  try {
    const char* findings = std::getenv(triage_variable);
    const char* artifacts = std::getenv(artifacts_variable);
    if (findings != nullptr && artifacts != nullptr) {
      Limits limits;
      double shrink_seconds = Investigator::default_shrink_seconds;
      if (const char* given = std::getenv(limits_variable))
        std::istringstream(given) >> limits.seconds >> limits.memory_bytes >> shrink_seconds;
      triage(target(), artifacts, findings, limits, shrink_seconds);
      ::_exit(0);
    }
    engine = new Engine(target());
    return 0;
  } catch (const std::exception& error) {
    fmt::print(stderr, "haycheck: {}\n", error.what());
    ::_exit(2);
  }
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  engine->test({reinterpret_cast<const char*>(data), size});
  return 0;
}

extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size,
                                               std::size_t max_size, unsigned seed) {
  return engine->mutate({data, max_size}, size, Rng(seed));
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* ours, std::size_t our_size,
                                                 const std::uint8_t* theirs, std::size_t their_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  return engine->cross({ours, our_size}, {theirs, their_size}, {out, max_size}, Rng(seed));
}
// NOLINTEND(readability-identifier-naming)

}  // namespace haycheck::fuzz
