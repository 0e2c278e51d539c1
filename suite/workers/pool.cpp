#include "suite/workers/pool.h"

#include <fmt/core.h>
#include <unistd.h>

#include "harness/system/errors.h"
#include "harness/system/machine.h"
#include "suite/judge/judge.h"

namespace alphacts {
namespace {

// A target that takes one case at a time gets up to this many queued, so that it never waits for the next.
constexpr size_t kLongestQueue = 64;
// A page that keeps losing contact comes back by itself each time, and the run would never end.
constexpr int kMostInterruptionsInARow = 10;
constexpr useconds_t kPauseMicroseconds = 1000;

// Each process on a GPU takes about 0.1 s to start, and the processes then take turns at every wait.
constexpr size_t kMostDefaultJobsOnGpu = 4;
constexpr size_t kFewestCasesForJobOnGpu = 2000;
constexpr size_t kMostBatchesQueued = 8;

RunRequest request_for(const std::vector<Job>& group) {
  RunRequest request;
  for (const Job job : group) {
    if (const size_t* index = std::get_if<size_t>(&job)) {
      request.cases.emplace_back(*index);
    } else {
      request.cases.emplace_back(*std::get<const Case*>(job));
    }
  }
  return request;
}

std::vector<size_t> indices_in(const std::vector<Job>& group) {
  std::vector<size_t> indices;
  for (const Job job : group) {
    if (const size_t* index = std::get_if<size_t>(&job)) indices.push_back(*index);
  }
  return indices;
}

}  // namespace

Pool::Pool(WorkerOptions options, int jobs, std::span<const CaseEntry> entries)
    : options_(std::move(options)), jobs_(jobs), entries_(entries) {
  const TargetKind& kind = options_.target.kind;
  if (jobs_ > 1 && kind.settings.contains(TargetSetting::Visitor))
    throw InputError(fmt::format(
        "the target {} has one page, so --jobs must be 1; give each device a --shard", kind.name));
}

size_t Pool::workers_for(size_t cases, size_t batch) const {
  if (jobs_ > 0) return jobs_;
  if (options_.target.kind.single_session) return 1;
  const size_t cores = usable_cores();
  if (!info_ || !info_->is_gpu) return cores;
  if (batch == 1) return 1;
  // Each worker predicts on other threads, so it needs two cores.
  return std::max<size_t>(std::min({cases / kFewestCasesForJobOnGpu, cores / 2, kMostDefaultJobsOnGpu}), 1);
}

void Pool::spawn_workers(size_t groups) {
  while (slots_.size() < std::min(most_workers_, groups)) {
    slots_.push_back({std::make_unique<Worker>(options_, entries_), next_process_++, {}});
  }
}

const TargetInfo& Pool::start(size_t cases) {
  most_workers_ = options_.target.kind.may_be_gpu && jobs_ == 0 ? 1 : workers_for(cases, 1);
  const size_t size = options_.target.kind.group_size;
  options_.target.options.web.asks_how_it_composites = true;
  spawn_workers(1);
  options_.target.options.web.asks_how_it_composites = false;
  spawn_workers((cases + size - 1) / size);
  require_same_renderer(slots_.front().worker->wait_until_ready());
  return info_.value();
}

void Pool::number_processes_after(int last) {
  next_process_ += last;
  for (Slot& slot : slots_) slot.process += last;
}

void Pool::require_same_renderer(const TargetInfo& info) {
  if (!info_) info_ = info;
  if (info.renderer == info_->renderer) return;
  throw SetupError(
      fmt::format("the renderer changed from {} to {} during the run", info_->renderer, info.renderer));
}

void Pool::send_work(Slot& slot) {
  if (!slot.worker->info() || waiting_.empty()) return;
  // A case that is sent in full, not as an index, may fill the socket's buffer. If the worker were blocked
  // writing a result just then, the two processes would deadlock, so such cases are never queued.
  const bool one_at_a_time =
      options_.target.kind.group_size > 1 || !std::holds_alternative<size_t>(waiting_.front().front());
  const size_t longest = batch_size() > 1 ? kMostBatchesQueued : kLongestQueue;
  const size_t depth =
      one_at_a_time ? 1 : std::clamp<size_t>(waiting_.size() / (4 * most_workers_), 1, longest);
  if (slot.sent.size() > depth / 2) return;  // Refilling in bulk saves system calls.
  require_same_renderer(*slot.worker->info());

  // Neighbouring cases share shaders, which two workers side by side would both compile. So in a long run
  // every other worker starts at the far end.
  const bool from_far_end = depth == longest && most_workers_ > 1 && slot.process % 2 == 0;
  const auto count = static_cast<ptrdiff_t>(std::min(depth - slot.sent.size(), waiting_.size()));
  const auto first = from_far_end ? waiting_.end() - count : waiting_.begin();
  std::vector<RunRequest> requests;
  for (auto group = first; group != first + count; ++group) {
    requests.push_back(request_for(*group));
    slot.sent.push_back({*group, *group});
  }
  waiting_.erase(first, first + count);
  slot.worker->send(requests);
}

const std::string& Pool::name_of_job(Job job) const {
  return std::holds_alternative<size_t>(job) ? entries_[std::get<size_t>(job)].name
                                             : std::get<const Case*>(job)->name;
}

void Pool::deliver(const Slot& slot, Job job, Result result) {
  result.process = slot.process;
  const size_t* index = std::get_if<size_t>(&job);
  const auto isolation = std::ranges::find_if(
      isolations_, [&](const CrashIsolation& open) { return index != nullptr && open.awaits(*index); });
  if (isolation == isolations_.end()) return pass_on(job, std::move(result));
  isolation->add(*index, std::move(result));
  if (!isolation->is_complete()) return;
  auto results = std::move(*isolation).conclude();
  isolations_.erase(isolation);
  for (auto& [suspect, alone] : results) pass_on(suspect, std::move(alone));
}

void Pool::pass_on(Job job, Result result) {
  if (!stopped_) stopped_ = !(*on_result_)(job, std::move(result));
}

void Pool::take_result(Slot& slot, Result result) {
  interruptions_since_result_ = 0;
  if (result.failure && slot.sent.front().cases.size() > 1)
    result.group = indices_in(slot.sent.front().cases);
  Group& group = slot.sent.front().unanswered;
  const auto found = std::ranges::find_if(group, [&](Job job) { return name_of_job(job) == result.name; });
  if (found == group.end())
    throw SetupError("a worker answered for " + result.name + ", which it was not asked to run");
  const Job job = *found;
  group.erase(found);
  if (group.empty()) slot.sent.pop_front();
  deliver(slot, job, std::move(result));
}

void Pool::recover_from_interruption(Slot& slot, const Death& death) {
  if (++interruptions_since_result_ > kMostInterruptionsInARow) {
    throw SetupError(fmt::format("the same cases were interrupted {} times; the last time, {}",
                                 interruptions_since_result_, death.message));
  }
  for (; !slot.sent.empty(); slot.sent.pop_back()) waiting_.push_front(slot.sent.back().unanswered);
}

// The group that was running caused the death. If it has several cases, each is run again alone to find out
// which.
void Pool::recover_from_death(Slot& slot, const Death& death) {
  if (slot.worker->was_interrupted()) return recover_from_interruption(slot, death);
  if (slot.sent.empty()) {
    idle_deaths_.emplace(slot.process, death);
    return;
  }
  const Group suspects = slot.sent.front().unanswered;
  for (; slot.sent.size() > 1; slot.sent.pop_back()) waiting_.push_front(slot.sent.back().cases);
  slot.sent.clear();
  if (suspects.size() > 1) {
    isolations_.emplace_back(indices_in(suspects), Death{death.status, death.message, slot.process});
    for (auto job = suspects.rbegin(); job != suspects.rend(); ++job) waiting_.push_front({*job});
    return;
  }
  const size_t* index = std::get_if<size_t>(&suspects.front());
  const Case test = index != nullptr ? entries_[*index].file->load(entries_[*index].combination)
                                     : *std::get<const Case*>(suspects.front());
  deliver(slot, suspects.front(),
          {.name = test.name,
           .observed = death.status,
           .status = death.status,
           .seconds = death.status == Status::Timeout ? options_.timeout : 0,
           .message = death.message,
           .failure = new_failure(test, FailureKind::Stopped, -1)});
}

void Pool::run(const std::vector<Job>& jobs, const OnResult& on_result) {
  on_result_ = &on_result;
  stopped_ = false;
  if (options_.target.kind.may_be_gpu && !info_ && jobs.size() > 1) start(jobs.size());
  // A case that is in no file is an experiment, which must not depend on its neighbours.
  const size_t batch = indices_in(jobs).size() == jobs.size() ? batch_size() : 1;
  const size_t size = std::max(options_.target.kind.group_size, batch);
  most_workers_ = workers_for(jobs.size(), batch);
  for (size_t i = 0; i < jobs.size(); ++i) {
    if (i % size == 0) waiting_.emplace_back();
    waiting_.back().push_back(jobs[i]);
  }

  const auto is_busy = [](const Slot& slot) { return !slot.sent.empty(); };
  while (!stopped_ && (!waiting_.empty() || std::ranges::any_of(slots_, is_busy))) {
    spawn_workers(waiting_.size() + std::ranges::count_if(slots_, is_busy));
    std::vector<Worker*> workers;
    for (Slot& slot : slots_) {
      send_work(slot);
      workers.push_back(slot.worker.get());
    }
    // While all queues are well filled, let results pile up. Waking for each would take CPU time from the
    // workers.
    if (std::ranges::all_of(slots_, [](const Slot& slot) { return slot.sent.size() > kLongestQueue / 4; }))
      usleep(kPauseMicroseconds);
    Worker::wait_for_any(workers);
    for (Slot& slot : slots_) {
      slot.worker->collect([&](Result result) { take_result(slot, std::move(result)); });
      if (slot.worker->death()) recover_from_death(slot, *slot.worker->death());
    }
    std::erase_if(slots_, [](const Slot& slot) { return slot.worker->death().has_value(); });
  }
  waiting_.clear();
  isolations_.clear();
  std::erase_if(slots_, is_busy);
}

std::optional<Recording> Pool::record(const Case& test) {
  spawn_workers(1);
  std::optional<Recording> recording = slots_.front().worker->record(test);
  if (slots_.front().worker->death()) slots_.pop_front();
  return recording;
}

Result Pool::run_one(Job job) {
  Result only;
  run({job}, [&](Job, Result result) {
    only = std::move(result);
    return true;
  });
  return only;
}

}  // namespace alphacts
