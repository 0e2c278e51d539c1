#include "suite/workers/worker.h"

#include <fmt/core.h>
#include <poll.h>

#include <cmath>

#include "harness/system/errors.h"
#include "harness/system/unicode.h"
#include "reference/webgl/visit.h"
#include "suite/workers/worker_main.h"

namespace alphacts {
namespace {

constexpr double kLongestWait = 0.2;  // A signal that lands just before poll() is noticed after this.
constexpr size_t kLogBytesShown = 1500;

WorkerOptions for_new_worker(WorkerOptions options) {
  options.target.options.web.timeout = options.timeout;
  options.target.kind.prepare(options.target.options);
  return options;
}

}  // namespace

Worker::Worker(const WorkerOptions& options, std::span<const CaseEntry> entries)
    : options_(for_new_worker(options)),
      process_(
          [&](const Descriptor& channel, const Path& scratch) {
            worker_main(channel, scratch, options_.target, options_.grading, options_.explain, entries);
          },
          [&](const Path& scratch) { options_.target.kind.clean_up(options_.target.options, scratch); },
          options.verbose) {}

double Worker::deadline() const {
  if (!info_) return waiting_since_ + std::max(options_.timeout, options_.target.kind.seconds_to_start);
  return answers_due_ > 0 && !timeout_paused_ ? waiting_since_ + options_.timeout : INFINITY;
}

void Worker::wait_for_any(std::span<Worker* const> workers) {
  std::vector<pollfd> channels;
  double wait = kLongestWait;
  for (const Worker* worker : workers) {
    channels.push_back({worker->process_.channel().get(), POLLIN, 0});
    wait = std::clamp(worker->deadline() - seconds_now(), 0.0, wait);
  }
  poll(channels.data(), channels.size(), static_cast<int>(std::ceil(wait * 1000)));
  throw_if_interrupted();
  for (size_t i = 0; i < workers.size(); ++i) workers[i]->readable_ = channels[i].revents != 0;
}

void Worker::die(Status status, const std::string& what) {
  const std::string ending = process_.stop();
  const std::string log = process_.log(kLogBytesShown);
  death_ = {status, printable(what.empty() ? "the process ended with " + ending : what) +
                        (log.empty() ? "" : "\nits last output:\n" + log)};
  if (was_refused_) throw SetupError(death_->message);
  if (!info_) throw DiedAtStart(death_->message);
}

void Worker::handle_abort(const Abort& abort) {
  if (abort.cause == Abort::Cause::BadInput) throw InputError(abort.message);
  // A target that cannot be trusted counts as one that never started.
  was_refused_ = abort.cause == Abort::Cause::Setup;
  if (was_refused_) info_.reset();
  was_interrupted_ = abort.cause == Abort::Cause::Interrupted;
  die(abort.cause == Abort::Cause::TimedOut ? Status::Timeout : Status::Crash, abort.message);
}

void Worker::handle(Reply reply, const std::function<void(Result)>& on_result) {
  waiting_since_ = seconds_now();
  std::visit(Overloaded{[&](TargetInfo& info) { info_ = std::move(info); },
                        [&](Result& result) {
                          --answers_due_;
                          on_result(std::move(result));
                        },
                        [&](Recording& recording) { recording_ = std::move(recording); },
                        [&](Replay& replay) { replay_ = std::move(replay); }, [&](Done) { --answers_due_; },
                        [&](PauseTimeout pause) { timeout_paused_ = pause.paused; },
                        [&](const Abort& abort) { handle_abort(abort); }},
             reply);
}

void Worker::collect(const std::function<void(Result)>& on_result) {
  if (!std::exchange(readable_, false)) {
    if (seconds_now() < deadline()) return;
    const double allowed = std::round((deadline() - waiting_since_) * 100) / 100;
    return die(Status::Timeout, fmt::format("no answer within {:g} s", allowed));
  }
  if (!inbox_.receive(process_.channel())) return die(Status::Crash, "");
  while (!death_) {
    const std::optional<std::string> line = inbox_.take_until('\n');
    if (!line) return;
    std::optional<Reply> reply = decode_reply(*line);
    if (!reply) return die(Status::Crash, "the process sent garbage");
    handle(std::move(*reply), on_result);
  }
}

void Worker::send_lines(const std::string& lines, size_t answers) {
  if (answers_due_ == 0) waiting_since_ = seconds_now();
  answers_due_ += answers;
  process_.channel().write_all(lines);  // If this fails, collect() finds the worker dead.
}

void Worker::send(const std::vector<RunRequest>& requests) {
  std::string lines;
  size_t cases = 0;
  for (const RunRequest& request : requests) {
    lines += encode_request(request);
    cases += request.cases.size();
  }
  send_lines(lines, cases);
}

const TargetInfo& Worker::wait_until_ready() {
  while (!info_) {
    wait_for_any(std::array{this});
    collect([](const Result&) {});
  }
  return *info_;
}

void Worker::send_and_wait(const Request& request) {
  wait_until_ready();
  send_lines(encode_request(request), 1);
  while (answers_due_ > 0 && !death_) {
    wait_for_any(std::array{this});
    collect([](const Result&) {});
  }
}

std::optional<Recording> Worker::record(const Case& test) {
  send_and_wait(RecordRequest{test});
  return std::exchange(recording_, std::nullopt);
}

std::optional<Replay> Worker::replay(const Path& file, double seconds) {
  send_and_wait(ReplayRequest{file, seconds});
  return std::exchange(replay_, std::nullopt);
}

}  // namespace alphacts
