// A worker process, as the main process sees it.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/case/case_file.h"
#include "harness/target/target_choice.h"
#include "suite/workers/interrupt.h"
#include "suite/workers/protocol.h"
#include "suite/workers/supervised_process.h"
#include "suite/workers/worker_main.h"

namespace alphacts {

struct WorkerOptions {
  TargetChoice target;
  double timeout = 60;  // Seconds for one case.
  bool verbose = false;
  Grading grading = Grading::Lenient;
  Explainer explain = nullptr;  // For the `explanations` of a result with wrong pixels. It may be null.

  // The command-line options that give the same verdicts again, quoted for a shell.
  std::string arguments() const {
    return target.arguments() + (grading == Grading::Strict ? " --strict" : "");
  }
};

// Methods that wait throw Interrupted after Ctrl-C. Methods that receive replies throw SetupError if the
// target did not start or cannot be trusted, and InputError for a bad case.
class Worker {
 public:
  // Requests may name `entries` by index. The target starts in the background.
  Worker(const WorkerOptions& options, std::span<const CaseEntry> entries);

  const TargetInfo& wait_until_ready();
  const std::optional<TargetInfo>& info() const { return info_; }
  const std::optional<Death>& death() const { return death_; }
  // Whether its death is known to be no case's doing.
  bool was_interrupted() const { return was_interrupted_; }
  // The end of what the target has printed. Empty with `verbose`.
  std::string log(size_t most_bytes) const { return process_.log(most_bytes); }

  // To keep several workers busy: send() to each, wait_for_any(), and collect() from each. Only
  // wait_for_any() blocks.
  void send(const std::vector<RunRequest>& requests);
  // Returns when one of the workers has sent something or is overdue.
  static void wait_for_any(std::span<Worker* const> workers);
  // Passes on the results that have arrived, and notes a death.
  void collect(const std::function<void(Result)>& on_result);

  // These block until the worker answers. If the worker dies, record() returns the calls recorded so far, and
  // replay() returns nothing.
  std::optional<Recording> record(const Case& test);
  std::optional<Replay> replay(const Path& file, double seconds);
  void check_leaks() { send_and_wait(LeakCheckRequest{}); }

 private:
  void send_lines(const std::string& lines, size_t answers);
  void send_and_wait(const Request& request);
  void handle(Reply reply, const std::function<void(Result)>& on_result);
  void handle_abort(const Abort& abort);
  void die(Status status, const std::string& what);
  double deadline() const;

  WorkerOptions options_;
  InterruptScope interrupts_;
  SupervisedProcess process_;
  Inbox inbox_;
  bool readable_ = false;
  bool timeout_paused_ = false;
  bool was_interrupted_ = false;
  bool was_refused_ = false;
  size_t answers_due_ = 0;  // The timeout applies while any is due.
  double waiting_since_ = seconds_now();
  std::optional<TargetInfo> info_;
  std::optional<Recording> recording_;
  std::optional<Replay> replay_;
  std::optional<Death> death_;
};

}  // namespace alphacts
