// The worker's side: loads the subject, then makes, runs and judges cases on request.
#pragma once

#include <sys/types.h>

#include "haycheck/properties/generators/schedule.hpp"
#include "haycheck/properties/isolation/messages.hpp"
#include "haycheck/properties/subjects/subject.hpp"

namespace haycheck::detail {

struct WorkerLinks {
  pid_t harness;
  int socket;
  int errors;
  Blackboard& board;
  /// The harness had other threads, which the fork left behind.
  bool lost_threads = false;
};

/// The life of a newly forked worker: load the subject, then answer requests.
[[noreturn]] void serve(const Subject& subject, const Schedule* schedule, WorkerLinks links);

}  // namespace haycheck::detail
