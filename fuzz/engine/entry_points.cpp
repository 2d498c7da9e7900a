// libFuzzer's entry points, the same for every target.
#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <cstdlib>
#include <sstream>

#include "haycheck/fuzz/engine/breeder.hpp"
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

/// Listing every occurrence in a periodic text can cost more than all else. To confirm a first
/// match, the oracle needs only the text up to its end.
bool is_right_first_match(const Meaning& meaning, const Case& input, const Answer& answer) {
  return meaning.reports == Reports::first && meaning.is_plain() && !meaning.parameterized &&
         !answer.damage && !answer.failure && input.gap == 0 && answer.offsets.size() == 1 &&
         answer.offsets[0] <= input.n() &&
         occurrences(input.pattern,
                     std::string_view(input.text).substr(0, answer.offsets[0] + input.m())) ==
             answer.offsets;
}

class Engine {
 public:
  explicit Engine(Target target)
      : target_(std::move(target)),
        mutator_(target_.domain, mutate_plain_bytes),
        breeder_(target_.domain, mutator_),
        guide_(target_.open_guide ? target_.open_guide() : nullptr) {
    for (const Subject& subject : target_.subjects) {
      sessions_.push_back(subject.open(subject.contract));
      judges_.emplace_back(subject.contract.interface, subject.contract.any_order);
    }
  }

  void test(std::string_view bytes) {
    const Case& input = load(bytes);
    const bool is_traced = breeder_.wants_trace();
    if (is_traced) start_trace(rng_.next());
    bool judged = false;
    for (std::size_t i = 0; i < sessions_.size(); ++i) {
      const Subject& subject = target_.subjects[i];
      if (!subject.contract.admits(input)) continue;
      sessions_[i]->run({&input, 1}, {&answer_, 1});
      judged |= !answer_.declined;
      if (is_right_first_match(subject.contract.interface, input, answer_)) continue;
      if (auto failure = judges_[i](input, answer_))
        fail({subject.name, std::move(*failure), input}, bytes);
    }
    if (guide_ && judged) guide_(input);
    if (is_traced) breeder_.learn(input, finish_trace(), rng_);
    // Lengths and match counts are coverage too, which also guides code that has none of its own.
    feed_back(0, std::bit_width(input.m()));
    feed_back(1, std::bit_width(answer_.offsets.size()));
    *judged_ += judged ? 1 : 0;
    previous_ = bytes;
  }

  /// While libFuzzer minimises a crash, the input is larger than the buffer's size.
  std::size_t mutate(std::string_view bytes, std::span<std::uint8_t> buffer, Rng rng) {
    if (target_.raw)
      return LLVMFuzzerMutate(buffer.data(), std::min(bytes.size(), buffer.size()), buffer.size());
    const std::size_t cut_to_fit = std::min(bytes.size(), buffer.size());
    if (bytes.size() > buffer.size()) {
      auto smaller = breeder_.smaller(load(bytes), rng);
      return smaller ? store(std::move(*smaller), buffer, cut_to_fit) : cut_to_fit;
    }
    const bool has_parent = bytes.size() >= 2 && breeder_.affords(bytes.size());
    return store(breeder_.next(has_parent ? std::optional(load(bytes)) : std::nullopt, rng), buffer,
                 cut_to_fit);
  }

  std::size_t cross(std::string_view ours, std::string_view theirs, std::span<std::uint8_t> buffer,
                    Rng rng) {
    if (!breeder_.affords(ours.size() + theirs.size())) return 0;
    Case input = load(ours);
    mutator_.cross(input, load(theirs), rng);
    return store(std::move(input), buffer, 0);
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

  /// libFuzzer mostly hands back what was just stored, which need not be decoded again.
  const Case& load(std::string_view bytes) {
    if (bytes != held_bytes_ || bytes.empty()) {
      held_ = case_of(bytes, target_, mutator_);
      held_bytes_ = bytes;
    }
    return held_;
  }

  /// Returns `unchanged` if the case is too large.
  std::size_t store(Case input, std::span<std::uint8_t> buffer, std::size_t unchanged) {
    std::string bytes = target_.raw ? input.text : encode(input);
    if (bytes.size() > buffer.size()) return unchanged;
    std::copy(bytes.begin(), bytes.end(), buffer.begin());
    if (target_.raw) return bytes.size();
    held_ = std::move(input);
    held_bytes_ = std::move(bytes);
    return held_bytes_.size();
  }

  Target target_;
  Mutator mutator_;
  Breeder breeder_;
  Guide guide_;
  std::vector<std::unique_ptr<Session>> sessions_;
  std::vector<Judge> judges_;
  Case held_;
  std::string held_bytes_;
  Rng rng_{0};
  Answer answer_;
  std::string previous_;
  std::uint64_t* judged_ = map_counter();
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
  return engine->mutate({reinterpret_cast<const char*>(data), size}, {data, max_size}, Rng(seed));
}

extern "C" std::size_t LLVMFuzzerCustomCrossOver(const std::uint8_t* ours, std::size_t our_size,
                                                 const std::uint8_t* theirs, std::size_t their_size,
                                                 std::uint8_t* out, std::size_t max_size,
                                                 unsigned seed) {
  return engine->cross({reinterpret_cast<const char*>(ours), our_size},
                       {reinterpret_cast<const char*>(theirs), their_size}, {out, max_size},
                       Rng(seed));
}
// NOLINTEND(readability-identifier-naming)

}  // namespace haycheck::fuzz
