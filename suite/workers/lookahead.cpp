#include "suite/workers/lookahead.h"

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <utility>

#include "reference/model/budget.h"
#include "suite/select/selection.h"

namespace alphacts {
namespace {

constexpr size_t kLargeCasePixels = size_t{1} << 20;
// Those of the cases that have been prepared but have not ended. This bounds the memory that working ahead
// takes.
constexpr size_t kMostPixelsAhead = size_t{1} << 17;

}  // namespace

// What the thread made of one request. It has neither a request nor an error when the channel is closed.
struct Prepared {
  std::optional<PreparedRequest> request;
  std::exception_ptr error;
  size_t pixels = 0;
};

namespace {

Prepared prepare(RunRequest& request, std::span<const CaseEntry> entries) {
  std::vector<PreparedCase> cases;
  size_t pixels = 0;
  for (CaseOrIndex& which : request.cases) {
    const double started = seconds_now();
    PreparedCase& prepared = cases.emplace_back();
    if (const size_t* index = std::get_if<size_t>(&which)) {
      prepared.entry = &entries[*index];
      prepared.test = prepared.entry->file->load(prepared.entry->combination);
    } else {
      prepared.test = std::move(std::get<Case>(which));
    }
    prepared.timing.loading = seconds_now() - started;
    const PixelCost cost = require_within_budget(prepared.test);
    pixels += cost.stored + cost.checked;
    if (cost.processed <= kLargeCasePixels) prepared.predict();
  }
  return {std::move(cases), nullptr, pixels};
}

Prepared prepare_next(Inbox& inbox, const Descriptor& channel, std::span<const CaseEntry> entries) {
  try {
    const auto line = inbox.receive_line(channel);
    if (!line) return {};
    Request request = decode_request(*line);
    return std::visit(Overloaded{[&](RunRequest& run) { return prepare(run, entries); },
                                 [](OneOf<RecordRequest, ReplayRequest, LeakCheckRequest> auto& other) {
                                   return Prepared{std::move(other)};
                                 }},
                      request);
  } catch (const std::exception&) {
    return {std::nullopt, std::current_exception()};
  }
}

}  // namespace

void PreparedCase::predict() {
  const double started = seconds_now();
  prediction = entry != nullptr ? predict_entry(*entry, test) : alphacts::predict(test);
  timing.reference = seconds_now() - started;
}

class Lookahead::Queue {
 public:
  // Returns when there is room for more. Once full, the queue must half empty, so that few pops have to wake
  // it.
  void push(Prepared prepared) {
    std::vector<Prepared> freed_after_unlocking;
    std::unique_lock lock(mutex_);
    pixels_ += prepared.pixels;
    waiting_.push_back(std::move(prepared));
    filled_.notify_one();
    if (pixels_ > kMostPixelsAhead) emptied_.wait(lock, [&] { return has_room(); });
    freed_after_unlocking.swap(ended_);
  }

  // Asking for another also says that the last has ended.
  Prepared& pop() {
    const size_t ended_pixels = running_.pixels;
    if (ended_pixels > kMostPixelsAhead / 2) running_ = {};  // Too large to stay in memory beside the next.
    std::unique_lock lock(mutex_);
    ended_.push_back(std::move(running_));
    pixels_ -= ended_pixels;
    if (has_room()) emptied_.notify_one();
    filled_.wait(lock, [&] { return !waiting_.empty(); });
    running_ = std::move(waiting_.front());
    waiting_.pop_front();
    return running_;
  }

 private:
  bool has_room() const { return pixels_ <= kMostPixelsAhead / 2; }

  std::mutex mutex_;
  std::condition_variable filled_;
  std::condition_variable emptied_;
  std::deque<Prepared> waiting_;
  Prepared running_;
  // Freeing takes time too, so it is left to the thread that made these.
  std::vector<Prepared> ended_;
  size_t pixels_ = 0;
};

Lookahead::Lookahead(const Descriptor& channel, std::span<const CaseEntry> entries)
    : queue_(std::make_shared<Queue>()) {
  std::thread([queue = queue_, &channel, entries] {
    Inbox inbox;
    for (bool goes_on = true; goes_on;) {
      Prepared prepared = prepare_next(inbox, channel, entries);
      goes_on = prepared.request.has_value();
      queue->push(std::move(prepared));
    }
  }).detach();
}

PreparedRequest* Lookahead::next() {
  Prepared& prepared = queue_->pop();
  if (prepared.error) std::rethrow_exception(prepared.error);
  return prepared.request ? &*prepared.request : nullptr;
}

}  // namespace alphacts
