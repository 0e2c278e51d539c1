// A worker process, seen from outside.
#pragma once

#include "harness/case/case_file.h"
#include "harness/system/json.h"
#include "harness/target/target_choice.h"
#include "suite/record/result.h"
#include "suite/workers/interrupt.h"
#include "suite/workers/supervised_process.h"

namespace alphacts {

struct WorkerOptions {
  TargetChoice target;
  double timeout = 60;  // Seconds for one case.
  bool verbose = false;
};

// How a worker came to its end: Crash or Timeout, and the details.
struct Death {
  Status status;
  std::string message;
};

class Worker {
 public:
  // Requests may name `entries` by index. The target starts in the background.
  Worker(const WorkerOptions& options, std::span<const CaseEntry> entries);

  // Waits until one of the workers has something to say or is overdue. Throws Interrupted.
  static void wait_for_any(std::span<Worker* const> workers);

  // Does not wait. Passes on each answer that has arrived, and notes a death. Throws SetupError if the target
  // did not start or cannot be trusted, and InputError for a bad case.
  void collect(const std::function<void(const Json&)>& on_answer);

  // `answers` is how many lines the requests will get; the clock runs while any is due.
  void send(const std::string& requests, size_t answers);
  // Sends one request and passes on its answers until the last, or until the worker dies.
  void converse(const Json& request, const std::function<void(const Json&)>& on_answer);
  const TargetInfo& wait_until_ready();

  const std::optional<TargetInfo>& info() const { return info_; }
  const std::optional<Death>& death() const { return death_; }

 private:
  void handle(const Json& message, const std::function<void(const Json&)>& on_answer);
  void die(Status status, const std::string& what);
  double deadline() const;

  WorkerOptions options_;
  InterruptScope interrupts_;
  SupervisedProcess process_;
  Inbox inbox_;
  bool readable_ = false;
  bool clock_runs_ = true;
  size_t answers_due_ = 0;
  double waiting_since_ = seconds_now();
  std::optional<TargetInfo> info_;
  std::optional<Death> death_;
};

// A case in full, for a request.
Json as_request(const Case& test);

}  // namespace alphacts
