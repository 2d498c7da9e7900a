#include "haycheck/properties/functions/watching/survey.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cmath>
#include <unordered_set>

#include "haycheck/properties/functions/manifest.hpp"
#include "haycheck/properties/functions/watching/readout.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"
#include "haycheck/properties/support/text.hpp"

namespace haycheck::functions {
namespace {

constexpr std::size_t most_failures_kept = 32;

/// Writes `loaded`, `passed` and `failed` records, each with a number of cases and then counters.
class LoggingSession final : public Session {
 public:
  LoggingSession(std::unique_ptr<Session> copy, const Contract& contract, int log, bool judges)
      : copy_(std::move(copy)), log_(log) {
    if (judges) judge_.emplace(copy_->interface(), contract.any_order);
    write("start\n", "loaded", 0);
  }

  [[nodiscard]] Interface interface() const override { return copy_->interface(); }
  [[nodiscard]] const Stage* stage() const override { return copy_->stage(); }
  [[nodiscard]] std::size_t batch_size() const override { return judge_ ? 1 : copy_->batch_size(); }
  double time(const Case& input, Answer& answer) override { return copy_->time(input, answer); }

  void run(std::span<const Case> inputs, std::span<Answer> answers) override {
    copy_->run(inputs, answers);
    const bool failed = judge_ && (*judge_)(inputs.back(), answers.back());
    write("", failed ? "failed" : "passed", inputs.size());
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      answers[i].reset(inputs[i]);
      answers[i].agreed = true;
    }
  }

 private:
  void write(const char* before, std::string_view word, std::size_t cases) {
    Readout& readout = Readout::of_this_process();
    std::string counters;
    for (const Hit& hit : readout.take_hits()) {
      const bool is_news =
          word == "passed" ? passed_.insert(hit.counter).second : failures_ < most_failures_kept;
      if (is_news) counters += fmt::format("\t{}", hit.counter);
    }
    if (word == "failed") ++failures_;
    const std::string text =
        fmt::format("{}{}{}\t{}{}\n", before, readout.take_map(), word, cases, counters);
    if (::write(log_, text.data(), text.size()) != static_cast<ssize_t>(text.size()))
      throw Error("cannot keep its counters: {}", system_error_text());
  }

  std::unique_ptr<Session> copy_;
  int log_;
  std::optional<Judge> judge_;
  std::unordered_set<std::uint64_t> passed_;
  std::size_t failures_ = 0;
};

Subject logging(Subject copy, int log, bool judges) {
  copy.open = [open = copy.open, log, judges](const Contract& contract) {
    return std::make_unique<LoggingSession>(open(contract), contract, log, judges);
  };
  return copy;
}

Descriptor new_log() {
  Descriptor log(::memfd_create("haycheck-counters", MFD_CLOEXEC));
  if (log.get() < 0 || ::fcntl(log.get(), F_SETFL, O_APPEND) != 0)
    throw Error("cannot make memory for its counters: {}", system_error_text());
  return log;
}

}  // namespace

Survey::Survey(const WatchedCopy& copy, const Options& options)
    : options_(options),
      log_(new_log()),
      subject_(logging(copy.subject, log_.get(), options.judges)),
      schedule_(subject_.contract, options.schedule),
      worker_(subject_, &schedule_),
      is_map_fixed_(!copy.map.empty()) {
  for (const std::string_view record : split(copy.map, '\n')) take(record);
  // The copy is unoptimised and has counters.
  options_.limits.seconds *= 10;
}

bool Survey::has_time() const {
  constexpr double heaviest_load = 8;
  if (interrupted()) return false;
  if (!since_warm_ || since_warm_->seconds() < options_.seconds) return true;
  return since_warm_->seconds() < heaviest_load * options_.seconds && worker_.alive() &&
         worker_.processor_seconds() - processor_at_warm_ < options_.seconds;
}

std::optional<Outcome> Survey::wait() {
  std::optional<Outcome> outcome;
  while (!outcome && has_time()) {
    Worker::wait_for_any(std::array{&worker_});
    outcome = worker_.poll();
  }
  if (!outcome) worker_.stop();
  if (!since_warm_) {
    since_warm_.emplace();
    processor_at_warm_ = worker_.alive() ? worker_.processor_seconds() : 0;
  }
  read_log();
  return outcome;
}

void Survey::run(std::span<const Case> inputs, FunctionRef<bool()> is_done) {
  for (std::size_t size = 1; !inputs.empty() && has_time() && !is_done(); size *= 2) {
    const auto stretch = inputs.first(std::min(size, inputs.size()));
    worker_.start_calls({stretch.begin(), stretch.end()}, options_.limits);
    const std::optional<Outcome> outcome = wait();
    if (!outcome) return;
    inputs = inputs.subspan(
        std::min<std::size_t>(outcome->reached + (outcome->failure ? 1 : 0), stretch.size()));
  }
}

void Survey::run(IndexRange range, FunctionRef<bool()> is_done) {
  const std::uint64_t before = cases_;
  const bool is_timed = std::isfinite(options_.seconds);
  if (scan(range, is_timed ? std::optional(TimeShare(4 * options_.seconds)) : std::nullopt,
           is_done) == 0)
    return;
  // Time that is left goes to the large cases that were passed over.
  const std::uint64_t once = std::exchange(cases_, before);
  scan(range, std::nullopt, is_done);
  cases_ = std::max(cases_, once);
}

std::uint64_t Survey::scan(IndexRange range, std::optional<TimeShare> share,
                           FunctionRef<bool()> is_done) {
  constexpr std::uint64_t longest_stretch = 2048;
  // A copy that dies on most cases would take far longer than the run did.
  constexpr int most_deaths = 16;
  range.begin = std::max(range.begin, schedule_.huge_count());
  range.end = std::min(range.end, schedule_.share_of(Schedule::endless));
  int deaths = 0;
  std::uint64_t passed_over = 0;
  for (std::uint64_t size = 1;
       range.begin < range.end && deaths < most_deaths && has_time() && !is_done();
       size = std::min(2 * size, longest_stretch)) {
    const std::uint64_t end = range.begin + std::min(size, range.end - range.begin);
    worker_.start_range(range.begin, end, {}, options_.limits, SIZE_MAX, share);
    const std::optional<Outcome> outcome = wait();
    if (!outcome) break;
    if (share) share = outcome->share;
    passed_over += outcome->tally.passed_over;
    range.begin = outcome->failure ? outcome->reached + outcome->suspects : end;
    deaths += outcome->failure ? 1 : 0;
  }
  return passed_over;
}

void Survey::read_log() {
  std::array<char, 65536> block{};
  for (ssize_t count = 0; (count = ::pread(log_.get(), block.data(), block.size(), read_to_)) > 0;
       read_to_ += count)
    unread_.append(block.data(), static_cast<std::size_t>(count));
  const std::size_t whole = unread_.rfind('\n') + 1;
  for (const std::string_view record : split(std::string_view(unread_).substr(0, whole), '\n'))
    take(record);
  unread_.erase(0, whole);
}

void Survey::take(std::string_view record) {
  const std::vector<std::string> fields = fields_of(record);
  const std::string& word = fields[0];
  if (word == "start" && !is_map_fixed_) map_.forget_counters();
  if (word != "loaded" && word != "passed" && word != "failed") return map_.add(fields);
  cases_ += std::stoull(fields.at(1));
  failure_count_ += word == "failed" ? 1 : 0;
  if (fields.size() == 2) return;
  Footprint& footprint = word == "loaded"   ? loading_
                         : word == "passed" ? ran_
                                            : failures_.emplace_back();
  for (const std::string& counter : std::span(fields).subspan(2))
    map_.mark(std::stoull(counter), footprint);
}

Lines Survey::lines() const {
  Footprint all = ran_;
  for (const Footprint& failure : failures_) {
    all.lines.insert(failure.lines.begin(), failure.lines.end());
    all.functions.insert(failure.functions.begin(), failure.functions.end());
  }
  Lines lines = map_.lines(all, loading_);
  lines.cases = cases_;
  if (!lines.counted.empty()) return lines;
  lines.unseen =
      cases_ == 0 ? "its instrumented copy finished no case"
      : lines.blind_spots.empty()
          ? "none of them is in a source file of yours"
          : "no counter can be put into " + Path(*lines.blind_spots.begin()).filename().string();
  return lines;
}

}  // namespace haycheck::functions
