// A matcher under test, and what it is once loaded in a worker.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>

#include "haycheck/properties/judge/judge.hpp"
#include "haycheck/properties/memory/stage.hpp"

namespace haycheck {

/// A matcher that is loaded and ready, inside a worker.
class Session {
 public:
  Session() = default;
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  virtual ~Session() = default;

  [[nodiscard]] virtual Interface interface() const = 0;
  /// How many cases it would like in the next `run`.
  [[nodiscard]] virtual std::size_t batch_size() const { return 1; }
  virtual void run(std::span<const Case> inputs, std::span<Answer> answers) = 0;
  /// Runs one case and returns the processor time of one call.
  virtual double time(const Case& input, Answer& answer) = 0;
  /// Where its inputs are placed, if it runs in this process.
  [[nodiscard]] virtual const Stage* stage() const { return nullptr; }
  /// For a function whose Reading is being settled: its answer when called in one of its ways.
  virtual std::string raw_answer(const Case& /*input*/, std::size_t /*way*/) { return {}; }
};

/// Thrown by a session whose matcher, in another process, died.
class SubjectDied : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
  explicit SubjectDied(Failure known)
      : std::runtime_error(known.detail), failure_(std::move(known)) {}

  [[nodiscard]] const Failure& failure() const { return failure_; }

 private:
  Failure failure_{Kind::crash, what()};
};

/// A matcher under test with its contract.
struct Subject {
  std::string name;
  Contract contract;
  /// Loads the matcher. Called in each new worker, never in the harness.
  std::function<std::unique_ptr<Session>(const Contract&)> open;
  /// Whether the matcher runs in processes of its own.
  bool external = false;
  /// For a subject built from source with sanitizers: the same with one more compiler flag.
  std::function<Subject(const std::string& flag)> rebuilt_with{};
  /// Cases that are likely to fail, to be tried first.
  std::vector<Case> suspects{};
  /// Where answers are compared with the user's own reference: that alone, never judged wrong.
  std::shared_ptr<const Subject> reference{};

  struct Reading {
    std::string summary;
    std::string flags;
    /// What a reader should know beside the verdict, such as that the name promises otherwise.
    std::string remark;
    /// What a pass rests on that nothing declares, a sentence each. Each goes on from "assuming".
    std::vector<std::string> assumed{};
  } reading{};

  /// Another way to read the subject, under which its findings may be a convention.
  struct Rereading {
    /// "it finds the last match".
    std::string convention;
    /// "--finds last".
    std::string flags;
    /// Calls and judges it in that way. It keeps whatever else the given subject's contract says.
    std::function<Subject(const Subject&)> applied_to;
  };
  std::vector<Rereading> rereadings{};
  /// How many plain calls it answered before the run.
  std::size_t plain_calls = 0;
  /// Where there is a `reference`: the matcher without it, never judged wrong.
  std::shared_ptr<const Subject> alone{};
  /// Any answer is taken, and a call that raises an error counts as declined.
  bool is_unjudged = false;
  /// The processor that it is emulated on, as --target names it.
  std::string target{};

  /// Whether each call goes to another process.
  [[nodiscard]] bool is_remote() const { return external || !target.empty(); }

  /// Writes into a finding whose it is, and what that subject was held to.
  void sign(Finding& finding) const;
  /// Whether a stored finding has this subject's Meaning, and all its calls are within the
  /// contract.
  [[nodiscard]] bool can_replay(const Finding& finding) const;
};

/// An in-process matcher: reads the stage and fills the answer.
using StagedMatcher = std::function<void(Stage&, Answer&)>;

std::unique_ptr<Session> staged_session(const Contract& contract, StagedMatcher matcher);
Subject staged_subject(std::string name, Contract contract, StagedMatcher matcher);

}  // namespace haycheck
