// Runs cases on worker processes. A worker that crashes or hangs costs one case and is replaced.
#pragma once

#include <deque>
#include <map>
#include <utility>

#include "suite/workers/crash_isolation.h"
#include "suite/workers/worker.h"

namespace alphacts {

// An index into the pool's entries, or a case that is in no file.
using Job = std::variant<size_t, const Case*>;

class Pool {
 public:
  // `entries` must outlive the pool. With 0 jobs there is a worker for each core, or fewer on a GPU.
  Pool(WorkerOptions options, int jobs, std::span<const CaseEntry> entries = {});

  // Starts workers for `cases` cases, and waits until the first is ready. Throws SetupError.
  const TargetInfo& start(size_t cases);

  // Results come in any order unless there is one worker. `on_result` returns false to drop the rest.
  // Throws SetupError, also if a replacement worker ends up on another renderer.
  using OnResult = std::function<bool(Job job, Result result)>;
  void run(const std::vector<Job>& jobs, const OnResult& on_result);
  Result run_one(Job job);
  // As Worker::record(). A worker that dies of it is replaced. The calls that made a program for an earlier
  // case may be missing, so a reproducer needs a fresh worker.
  std::optional<Recording> record(const Case& test);

  // The deaths of workers that had no case to run, each with the number of its process. Taking them clears
  // them.
  std::map<int, Death> take_idle_deaths() { return std::exchange(idle_deaths_, {}); }

  // Has LeakSanitizer look at each worker. Its reports show only with `verbose`.
  void check_leaks() {
    for (Slot& slot : slots_) slot.worker->check_leaks();
  }

  // Ends the workers. The next cases get new ones.
  void stop_workers() { slots_.clear(); }
  // Numbers this pool's workers from `last` + 1, so that they do not clash with those in a resumed journal.
  void number_processes_after(int last);

 private:
  using Group = std::vector<Job>;  // Cases that a target gets together.
  struct SentGroup {
    Group cases;
    Group unanswered;
  };

  struct Slot {
    std::unique_ptr<Worker> worker;
    int process = 0;
    std::deque<SentGroup> sent;
  };

  size_t batch_size() const { return info_ ? info_->batch_size : 1; }
  size_t workers_for(size_t cases, size_t batch) const;
  void spawn_workers(size_t groups);
  void send_work(Slot& slot);
  void require_same_renderer(const TargetInfo& info);
  void take_result(Slot& slot, Result result);
  void recover_from_death(Slot& slot, const Death& death);
  void recover_from_interruption(Slot& slot, const Death& death);
  void deliver(const Slot& slot, Job job, Result result);
  void pass_on(Job job, Result result);
  const std::string& name_of_job(Job job) const;

  WorkerOptions options_;
  int jobs_;
  size_t most_workers_ = 1;
  std::span<const CaseEntry> entries_;
  int next_process_ = 1;
  std::optional<TargetInfo> info_;
  std::deque<Slot> slots_;
  std::deque<Group> waiting_;
  std::vector<CrashIsolation> isolations_;
  std::map<int, Death> idle_deaths_;
  const OnResult* on_result_ = nullptr;
  bool stopped_ = false;
  int interruptions_since_result_ = 0;
};

}  // namespace alphacts
