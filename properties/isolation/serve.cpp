#include "haycheck/properties/isolation/serve.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <thread>
#include <unordered_set>

#include "haycheck/properties/cases/fields.hpp"
#include "haycheck/properties/isolation/last_words.hpp"
#include "haycheck/properties/isolation/watchdog.hpp"
#include "haycheck/properties/support/error.hpp"

namespace haycheck::detail {
namespace {

constexpr auto relaxed = std::memory_order_relaxed;

void detach(const Subject& subject, const WorkerLinks& links) {
  ::setpgid(0, 0);
  // A command may have children of its own, so if the harness dies its worker must end them. As a
  // subreaper it keeps even the orphans among them as descendants.
  if (subject.external) {
    ::prctl(PR_SET_CHILD_SUBREAPER, 1);
    ::signal(SIGHUP, [](int /*signal*/) {
      // Should the walk block on a lock that the signal interrupted, the alarm ends the group.
      ::signal(SIGALRM, [](int /*signal*/) { ::kill(0, SIGKILL); });
      ::alarm(1);
      kill_descendants(::getpid());
      ::kill(0, SIGKILL);
    });
  }
  ::prctl(PR_SET_PDEATHSIG, subject.external ? SIGHUP : SIGKILL);
  if (::getppid() != links.harness) ::_exit(1);
  ::signal(SIGINT, SIG_DFL);
  ::signal(SIGTERM, SIG_DFL);
  const rlimit no_core{0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core);
  const int nothing = ::open("/dev/null", O_RDWR | O_CLOEXEC);
  ::dup2(nothing, STDIN_FILENO);
  ::dup2(nothing, STDOUT_FILENO);
  ::dup2(links.errors, STDERR_FILENO);
}

std::optional<Request> receive_request(int socket) {
  std::string bytes;
  for (std::size_t wanted = sizeof(std::size_t); bytes.size() < wanted;) {
    const std::size_t have = bytes.size();
    bytes.resize(wanted);
    const ssize_t count = ::recv(socket, bytes.data() + have, wanted - have, 0);
    if (count == 0 || (count < 0 && errno != EINTR)) return std::nullopt;
    bytes.resize(have + static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    wanted = frame_size(bytes).value_or(wanted);
  }
  return read_request(bytes);
}

/// Objects last for one `run`, so the calls that share them go together.
std::span<const Case> with_same_objects(std::span<const Case> calls) {
  const auto alone =
      std::find_if(calls.begin(), calls.end(), [](const Case& call) { return call.object == 0; });
  return calls.first(std::max<std::size_t>(alone - calls.begin(), 1));
}

class Server {
 public:
  Server(Session& session, const Schedule* schedule, Blackboard& board, bool any_order)
      : session_(session),
        schedule_(schedule),
        board_(board),
        judge_(session.interface(), any_order) {}

  Reply answer(const Request& request) {
    return request.job == Request::Job::range ? run_range(request) : run_calls(request);
  }

 private:
  /// Runs the subject under the harness's eye.
  template <class Call>
  void watched(std::uint64_t first, std::span<const Case> inputs, const Call& call) {
    double patience = 1;
    for (const Case& input : inputs) patience += size_allowance(input);
    board_.patience.store(patience, relaxed);
    board_.first_in_flight.store(first, relaxed);
    board_.in_flight.store(inputs.size(), relaxed);
    board_.ticket.store(ticket_ += 1, std::memory_order_release);
    call();
    board_.ticket.store(ticket_ += 1, std::memory_order_release);
  }

  /// Draws cases from `next` on, up to a batch. A large case of a timed run goes alone, so that its
  /// cost is known. Returns how many there are to run; if none, the first is to be left out.
  std::size_t draw_batch(std::uint64_t next, const Request& request) {
    const std::size_t most = std::min<std::uint64_t>(session_.batch_size(), request.end - next);
    if (inputs_.size() < most) {
      inputs_.resize(most);
      answers_.resize(most);
      families_.resize(most);
    }
    for (std::size_t i = 0; i < most; ++i) {
      const Case& input = inputs_[i];
      families_[i] = schedule_->draw(next + i, inputs_[i]);
      if (input.m() + input.n() >= request.size_below) return i;
      if (!request.share || TimeShare::is_small(input)) continue;
      if (i > 0) return i;
      charge_small();
      if (board_.share.admits(input)) return 1;
      ++board_.tally.passed_over;
      return 0;
    }
    return most;
  }

  void charge_small() {
    board_.share.charge_small(std::exchange(uncharged_, 0), std::exchange(lap_, {}).seconds());
  }

  Reply run_range(const Request& request) {
    std::uint64_t next = request.begin;
    lap_ = {};
    while (next < request.end && !board_.stop.load(relaxed)) {
      const std::size_t count = draw_batch(next, request);
      if (count == 0) {
        ++next;
        continue;
      }
      const auto inputs = std::span(inputs_).first(count);
      const bool is_first_call = ticket_ == 0;
      watched(next, inputs, [&] { session_.run(inputs, std::span(answers_).first(count)); });
      // A first call may load or compile things, and says nothing about the others.
      if (is_first_call) lap_ = {};
      uncharged_ += count;
      for (std::size_t i = 0; i < count; ++i, ++next) {
        auto failure = judge_(inputs_[i], answers_[i]);
        if (failure && !request.ignored[index_of(failure->kind)])
          return stop_at(next, {.failure = failure});
        if (answers_[i].declined) {
          ++board_.tally.declined;
        } else {
          board_.tally.count(families_[i], inputs_[i], judge_.truth());
        }
      }
      if (request.share && !TimeShare::is_small(inputs[0]))
        board_.share.charge(inputs[0], std::exchange(lap_, {}).seconds());
    }
    charge_small();
    return stop_at(next, {});
  }

  Reply run_calls(const Request& request) {
    Reply reply;
    for (std::size_t first = 0; first < request.calls.size();) {
      const auto inputs = with_same_objects(std::span(request.calls).subspan(first));
      std::vector<Answer> answers(inputs.size());
      // A death is laid to the last call.
      watched(first + inputs.size() - 1, inputs, [&] {
        if (request.job == Request::Job::timing) {
          reply.seconds = session_.time(inputs[0], answers[0]);
        } else if (request.job == Request::Job::raw) {
          reply.raw = session_.raw_answer(inputs[0], request.begin);
        } else {
          session_.run(inputs, answers);
        }
      });
      for (std::size_t i = 0; i < inputs.size(); ++i, ++first) {
        if (request.job == Request::Job::raw) continue;
        reply.failure = request.job == Request::Job::timing ? judge_once(inputs[i], answers[i])
                                                            : judge_(inputs[i], answers[i]);
        reply.offsets = answers[i].offsets;
        if (reply.failure && i + 1 < inputs.size() && session_.interface().streaming) {
          // Streams are fed in turns, so a later one can spoil an earlier one.
          reply.failure->detail.insert(0, fmt::format("in call {}, ", first + 1));
          reply.failure->offset.reset();
          first += inputs.size() - i - 1;
        }
        if (reply.failure) return stop_at(first, reply);
        ++(answers[i].declined ? board_.tally.declined : board_.tally.judged);
      }
    }
    return stop_at(request.calls.size(), reply);
  }

  /// A case is timed several times, and the oracle may cost far more than the subject.
  std::optional<Failure> judge_once(const Case& input, const Answer& answer) {
    const std::size_t hash =
        std::hash<std::string>()(archive::write(input) + archive::write(answer.offsets) +
                                 archive::write(answer.members) + archive::write(answer.count));
    if (!answer.failure && !answer.damage && right_timings_.contains(hash)) return std::nullopt;
    auto failure = judge_(input, answer);
    if (!failure && !answer.declined) right_timings_.insert(hash);
    return failure;
  }

  Reply stop_at(std::uint64_t index, Reply reply) {
    board_.first_in_flight.store(index, relaxed);
    board_.in_flight.store(1, relaxed);
    return reply;
  }

  Session& session_;
  const Schedule* schedule_;
  Blackboard& board_;
  Judge judge_;
  std::uint64_t ticket_ = 0;
  std::vector<Case> inputs_;
  std::vector<Answer> answers_;
  std::vector<std::size_t> families_;
  /// The time and the small cases since the share was last charged.
  Stopwatch lap_;
  std::uint64_t uncharged_ = 0;
  std::unordered_set<std::size_t> right_timings_;
};

/// No exception may leave the worker: it would unwind into a copy of the harness.
template <class Work>
Reply guarded(const Work& work) {
  try {
    return work();
  } catch (const Error& error) {
    return {.error = error.what()};
  } catch (const SubjectDied& death) {
    return {.failure = death.failure()};
  } catch (const std::exception& exception) {
    return {.failure =
                Failure{Kind::crash, fmt::format("the matcher threw: {}", exception.what())}};
  } catch (...) {
    return {.failure = Failure{Kind::crash, "the matcher threw an exception"}};
  }
}

[[noreturn]] void answer_requests(const Subject& subject, const Schedule* schedule,
                                  const WorkerLinks& links) {
  std::unique_ptr<Session> session;
  const Reply greeting = guarded([&] {
    session = subject.open(subject.contract);
    return Reply{.interface = session->interface()};
  });
  if (send_all(links.socket, frame(greeting)) && session != nullptr) {
    record_last_words(links.board, session->stage());
    Server server(*session, schedule, links.board, subject.contract.any_order);
    while (const auto request = receive_request(links.socket)) {
      if (!send_all(links.socket, frame(guarded([&] { return server.answer(*request); })))) break;
    }
  }
  ::_exit(1);
}

}  // namespace

void serve(const Subject& subject, const Schedule* schedule, WorkerLinks links) {
  detach(subject, links);
  // OpenMP keeps a pool for each thread that has used it. A new thread has none, and starts its own
  // in place of waiting for the lost ones.
  if (links.lost_threads) std::thread([&] { answer_requests(subject, schedule, links); }).join();
  answer_requests(subject, schedule, links);
}

}  // namespace haycheck::detail
