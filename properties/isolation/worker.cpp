#include "haycheck/properties/isolation/worker.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <new>

#include "haycheck/properties/isolation/last_words.hpp"
#include "haycheck/properties/isolation/serve.hpp"
#include "haycheck/properties/support/error.hpp"
#include "haycheck/properties/support/process.hpp"

namespace haycheck {
namespace {

using detail::Blackboard;
using detail::Reply;
using detail::Request;

/// Appends what is ready, up to a bound, so that a flood cannot hold the harness. False at the end.
bool read_ready(int fd, std::string& bytes) {
  std::array<char, 16384> block;
  for (int round = 0; round < 16; ++round) {
    const ssize_t count = ::read(fd, block.data(), block.size());
    if (count <= 0) return count < 0 && (errno == EAGAIN || errno == EINTR);
    bytes.append(block.data(), static_cast<std::size_t>(count));
    if (static_cast<std::size_t>(count) < block.size()) break;
  }
  return true;
}

bool has_exited(pid_t process) {
  siginfo_t info{};
  return ::waitid(P_PID, static_cast<id_t>(process), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

}  // namespace

Worker::Worker(const Subject& subject, const Schedule* schedule)
    : subject_(subject),
      schedule_(schedule),
      board_(static_cast<Blackboard*>(::mmap(nullptr, sizeof(Blackboard), PROT_READ | PROT_WRITE,
                                             MAP_SHARED | MAP_ANONYMOUS, -1, 0))) {
  if (board_ == MAP_FAILED) throw Error("cannot map shared memory: {}", system_error_text());
}

Worker::~Worker() {
  stop();
  ::munmap(board_, sizeof(Blackboard));
}

void Worker::start() {
  if (alive()) return;
  std::array<int, 2> sockets{};
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets.data()) != 0) {
    throw Error("cannot start a worker: {}", system_error_text());
  }
  socket_ = Descriptor(sockets[0]);
  {
    const Descriptor their_socket(sockets[1]);
    Pipe errors;
    new (board_) Blackboard{};
    std::fflush(nullptr);
    const pid_t harness = ::getpid();
    const bool threaded = own_thread_count() > 1;
    pid_ = ::fork();
    if (pid_ < 0) throw Error("cannot start a worker: {}", system_error_text());
    if (pid_ == 0) {
      detail::serve(subject_, schedule_,
                    {harness, their_socket.get(), errors.write_end.get(), *board_, threaded});
    }
    errors_ = std::move(errors.read_end);
  }
  ::setpgid(pid_, pid_);
  ::fcntl(errors_.get(), F_SETFL, O_NONBLOCK);
  hung_up_ = false;
  incoming_.clear();
  error_tail_.clear();
  watchdog_.reset({});
  const Outcome greeting = finish();
  if (!greeting.failure) return;
  throw Error("{} did not start: {}", subject_.name, greeting.failure->detail);
}

void Worker::send(const Request& request, Limits limits) {
  start();
  board_->stop = false;
  board_->first_in_flight = request.begin;
  board_->in_flight = 1;
  board_->tally = {};
  if (request.share) board_->share = *request.share;
  watchdog_.reset(limits);
  // A worker that died while idle shows as a death on this request.
  detail::send_all(socket_.get(), detail::frame(request));
}

void Worker::drain_errors() {
  constexpr std::size_t kept = 16384;
  if (errors_.get() >= 0 && !read_ready(errors_.get(), error_tail_)) errors_ = Descriptor();
  if (error_tail_.size() > 2 * kept) error_tail_.erase(0, error_tail_.size() - kept);
}

std::optional<Reply> Worker::receive() {
  pollfd ready{socket_.get(), POLLIN, 0};
  const bool has_news = !hung_up_ && ::poll(&ready, 1, 0) > 0;
  if (has_news) {
    ::fcntl(socket_.get(), F_SETFL, O_NONBLOCK);
    hung_up_ = !read_ready(socket_.get(), incoming_);
    ::fcntl(socket_.get(), F_SETFL, 0);
  }
  if (detail::frame_size(incoming_).value_or(SIZE_MAX) <= incoming_.size()) {
    try {
      return detail::read_reply(std::exchange(incoming_, {}));
    } catch (const std::out_of_range&) {
      return Reply{.failure = Failure{Kind::crash, "the matcher wrote to the worker's own socket"}};
    }
  }
  drain_errors();
  if ((hung_up_ || !has_news) && has_exited(pid_)) {
    // Its last reply may have arrived since the look above.
    if (!hung_up_ && ::poll(&ready, 1, 0) > 0) return std::nullopt;
    const int status = kill_and_reap();
    drain_errors();
    return Reply{.failure = detail::explain_death(status, *board_, error_tail_)};
  }
  auto failure = watchdog_.look(pid_, *board_);
  if (!failure) return std::nullopt;
  if (subject_.external && failure->overrun == Overrun::blocked) {
    failure->detail += " (does it flush after its greeting and after each 'end'?)";
  }
  stop();
  return Reply{.failure = std::move(failure)};
}

std::optional<Outcome> Worker::poll() {
  auto reply = receive();
  if (!reply) return std::nullopt;
  if (reply->error) {
    stop();
    throw Error("{}", *reply->error);
  }
  if (reply->failure && reply->failure->kind == Kind::crash && !reply->failure->survived &&
      alive()) {
    stop();
    drain_errors();
    reply->failure->detail += error_excerpt(error_tail_);
  }
  if (board_->ticket == 0) interface_ = reply->interface;
  return Outcome{
      board_->first_in_flight,   board_->in_flight, std::move(reply->failure), board_->tally,
      std::move(reply->offsets), reply->seconds,    std::move(reply->raw),     board_->share};
}

void Worker::wait_for_any(std::span<Worker* const> workers) {
  std::vector<pollfd> watched;
  timespec patience{0, static_cast<long>(detail::Watchdog::tick_seconds * 1e9)};
  for (const Worker* worker : workers) {
    watched.push_back({worker->hung_up_ ? -1 : worker->socket_.get(), POLLIN, 0});
    watched.push_back({worker->errors_.get(), POLLIN, 0});
    // A process closes its files just before it can be waited for.
    if (worker->hung_up_) patience.tv_nsec = 30'000;
  }
  ::ppoll(watched.data(), watched.size(), &patience, nullptr);
}

Outcome Worker::finish() {
  while (true) {
    wait_for_any(std::array{this});
    if (auto outcome = poll()) return std::move(*outcome);
  }
}

Interface Worker::interface() {
  start();
  return interface_;
}

void Worker::start_calls(std::vector<Case> calls, Limits limits) {
  send({.job = Request::Job::calls, .calls = std::move(calls)}, limits);
}

Outcome Worker::run(std::vector<Case> calls, Limits limits) {
  start_calls(std::move(calls), limits);
  return finish();
}

Outcome Worker::time(const Case& input, Limits limits) {
  send({.job = Request::Job::timing, .calls = {input}}, limits);
  return finish();
}

Outcome Worker::ask(const Case& input, std::size_t way, Limits limits) {
  send({.job = Request::Job::raw, .begin = way, .calls = {input}}, limits);
  return finish();
}

void Worker::start_range(std::uint64_t begin, std::uint64_t end, KindSet ignored, Limits limits,
                         std::size_t size_below, const std::optional<TimeShare>& share) {
  send({Request::Job::range, begin, end, ignored, {}, size_below, share}, limits);
}

void Worker::cut_short() { board_->stop = true; }

int Worker::kill_and_reap() {
  // Before reaping, while the id cannot have been given to another process.
  if (subject_.external) kill_descendants(pid_);
  ::kill(-pid_, SIGKILL);
  ::kill(pid_, SIGKILL);
  return reap(std::exchange(pid_, 0));
}

void Worker::stop() {
  if (alive()) kill_and_reap();
}

Subject resolve(Subject subject) {
  subject.contract.validate();
  const Interface interface = Worker(subject).interface();
  subject.contract.interface = interface;
  subject.contract.validate();
  return subject;
}

}  // namespace haycheck
