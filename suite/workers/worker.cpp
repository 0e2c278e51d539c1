#include "suite/workers/worker.h"

#include <fmt/core.h>
#include <poll.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/case/case_writer.h"
#include "harness/system/errors.h"
#include "harness/system/unicode.h"
#include "suite/record/result_json.h"
#include "suite/workers/worker_main.h"

namespace alphacts {
namespace {

constexpr double kLongestWait = 0.2;  // A signal that lands just before poll() is noticed after this.

}  // namespace

Worker::Worker(const WorkerOptions& options, std::span<const CaseEntry> entries)
    : options_(options),
      process_([&](const Descriptor& channel,
                   const Path& scratch) { worker_main(channel, scratch, options.target, entries); },
               options.target.kind.clean_up, options.verbose) {}

double Worker::deadline() const {
  if (!info_) return waiting_since_ + std::max(options_.timeout, options_.target.kind.seconds_to_start);
  return answers_due_ > 0 && clock_runs_ ? waiting_since_ + options_.timeout : INFINITY;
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
  const std::string log = process_.log();
  death_ = {status, printable(what.empty() ? "the process ended with " + ending : what) +
                        (log.empty() ? "" : "\nits last output:\n" + log)};
  if (!info_) throw SetupError(death_->message);
}

void Worker::handle(const Json& message, const std::function<void(const Json&)>& on_answer) {
  waiting_since_ = seconds_now();
  if (message.contains("input")) throw InputError(message["input"]);
  if (message.contains("setup")) {
    info_.reset();
    die(Status::Crash, message["setup"]);
  } else if (message.contains("lost")) {
    die(Status::Crash, message["lost"]);
  } else if (message.contains("clock")) {
    clock_runs_ = message["clock"];
  } else if (message.contains("ready")) {
    info_ = message["ready"].get<TargetInfo>();
  } else {
    if (message.contains("name") || message.contains("done")) --answers_due_;
    on_answer(message);
  }
}

void Worker::collect(const std::function<void(const Json&)>& on_answer) {
  if (!std::exchange(readable_, false)) {
    if (seconds_now() < deadline()) return;
    return die(Status::Timeout,
               fmt::format("no answer within {:g} s", std::round((deadline() - waiting_since_) * 100) / 100));
  }
  if (!inbox_.receive(process_.channel())) return die(Status::Crash, "");
  while (!death_) {
    const std::optional<std::string> line = inbox_.take_until('\n');
    if (!line) return;
    const Json message = Json::parse(*line, nullptr, /*allow_exceptions=*/false);
    message.is_object() ? handle(message, on_answer) : die(Status::Crash, "the process sent garbage");
  }
}

void Worker::send(const std::string& requests, size_t answers) {
  if (answers_due_ == 0) waiting_since_ = seconds_now();
  answers_due_ += answers;
  process_.channel().write_all(requests);  // If this fails, collect() finds the worker dead.
}

const TargetInfo& Worker::wait_until_ready() {
  while (!info_) {
    wait_for_any(std::array{this});
    collect([](const Json&) {});
  }
  return *info_;
}

void Worker::converse(const Json& request, const std::function<void(const Json&)>& on_answer) {
  wait_until_ready();
  send(to_line(request) + "\n", 1);
  while (answers_due_ > 0 && !death_) {
    wait_for_any(std::array{this});
    collect(on_answer);
  }
}

Json as_request(const Case& test) { return {{"name", test.name}, {"text", case_file_text(test)}}; }

}  // namespace alphacts
