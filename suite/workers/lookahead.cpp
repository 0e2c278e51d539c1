#include "suite/workers/lookahead.h"

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

#include "reference/model/validate/budget.h"
#include "suite/select/selection.h"

namespace alphacts {
namespace {

constexpr size_t kLargeCasePixels = size_t{1} << 20;
// Those of the cases that have been prepared but have not ended. This bounds the memory that working ahead
// takes.
constexpr size_t kMostPixelsAhead = size_t{1} << 17;
constexpr size_t kMostPixelsAheadInBatches = size_t{1} << 21;
constexpr size_t kMostPixelsInOnePart = size_t{1} << 19;

}  // namespace

// What the thread made of one request. It is empty when the channel is closed.
struct Prepared {
  std::optional<PreparedRequest> request;
  std::exception_ptr error;
  size_t pixels = 0;
  std::future<std::vector<PreparedCase>> cases;  // If valid, they become the request.
};

namespace {

using Push = std::function<void(Prepared)>;

struct LoadedCase {
  PreparedCase prepared;
  PixelCost cost;
};

LoadedCase load(CaseOrIndex& which, std::span<const CaseEntry> entries) {
  const double started = seconds_now();
  PreparedCase prepared;
  if (const size_t* index = std::get_if<size_t>(&which)) {
    prepared.entry = &entries[*index];
    prepared.test = prepared.entry->file->load(prepared.entry->combination);
  } else {
    prepared.test = std::move(std::get<Case>(which));
  }
  prepared.timing.loading = seconds_now() - started;
  const PixelCost cost = require_within_budget(prepared.test);
  return {std::move(prepared), cost};
}

std::vector<PreparedCase> predicted(std::vector<LoadedCase> loaded) {
  std::vector<PreparedCase> cases;
  for (auto& [prepared, cost] : loaded) {
    if (cost.processed <= kLargeCasePixels) prepared.predict();
    cases.push_back(std::move(prepared));
  }
  return cases;
}

// Loading stays on this thread, because the cases of a file share its caches.
void prepare(RunRequest& request, std::span<const CaseEntry> entries, bool side_by_side, const Push& push) {
  for (auto next = request.cases.begin(); next != request.cases.end();) {
    Prepared part;
    std::vector<LoadedCase> loaded;
    while (next != request.cases.end() && part.pixels < kMostPixelsInOnePart) {
      const PixelCost cost = loaded.emplace_back(load(*next++, entries)).cost;
      part.pixels += cost.stored + cost.checked;
    }
    if (side_by_side) {
      part.cases = std::async(std::launch::async, predicted, std::move(loaded));
    } else {
      part.request = predicted(std::move(loaded));
    }
    push(std::move(part));
  }
}

// Returns whether there may be another request.
bool prepare_next(Inbox& inbox, const Descriptor& channel, std::span<const CaseEntry> entries,
                  bool side_by_side, const Push& push) {
  try {
    if (const auto line = inbox.receive_line(channel)) {
      Request request = decode_request(*line);
      std::visit(Overloaded{[&](RunRequest& run) { prepare(run, entries, side_by_side, push); },
                            [&](OneOf<RecordRequest, ReplayRequest, LeakCheckRequest> auto& other) {
                              push({std::move(other)});
                            }},
                 request);
      return true;
    }
    push({});
  } catch (const std::exception&) {
    push({std::nullopt, std::current_exception()});
  }
  return false;
}

}  // namespace

void PreparedCase::predict() {
  const double started = seconds_now();
  prediction = entry != nullptr ? predict_entry(*entry, test) : alphacts::predict(test);
  timing.reference = seconds_now() - started;
}

class Lookahead::Queue {
 public:
  explicit Queue(size_t most_pixels) : most_pixels_(most_pixels) {}

  // Returns when there is room for more. Once full, the queue must half empty, so that few pops have to wake
  // it.
  void push(Prepared prepared) {
    std::vector<Prepared> freed_after_unlocking;
    std::unique_lock lock(mutex_);
    pixels_ += prepared.pixels;
    waiting_.push_back(std::move(prepared));
    filled_.notify_one();
    if (pixels_ > most_pixels_) emptied_.wait(lock, [&] { return has_room(); });
    freed_after_unlocking.swap(ended_);
  }

  // Asking for another also says that the last has ended.
  Prepared& pop() {
    const size_t ended_pixels = running_.pixels;
    if (ended_pixels > most_pixels_ / 2) running_ = {};  // Too large to stay in memory beside the next.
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
  bool has_room() const { return pixels_ <= most_pixels_ / 2; }

  const size_t most_pixels_;
  std::mutex mutex_;
  std::condition_variable filled_;
  std::condition_variable emptied_;
  std::deque<Prepared> waiting_;
  Prepared running_;
  // Freeing takes time too, so it is left to the thread that made these.
  std::vector<Prepared> ended_;
  size_t pixels_ = 0;
};

Lookahead::Lookahead(const Descriptor& channel, std::span<const CaseEntry> entries, bool batches)
    : queue_(std::make_shared<Queue>(batches ? kMostPixelsAheadInBatches : kMostPixelsAhead)) {
  std::thread([queue = queue_, &channel, entries, batches] {
    Inbox inbox;
    const Push push = [&](Prepared prepared) { queue->push(std::move(prepared)); };
    for (bool goes_on = true; goes_on;) goes_on = prepare_next(inbox, channel, entries, batches, push);
  }).detach();
}

PreparedRequest* Lookahead::next() {
  Prepared& prepared = queue_->pop();
  if (prepared.error) std::rethrow_exception(prepared.error);
  if (prepared.cases.valid()) prepared.request = prepared.cases.get();
  return prepared.request ? &*prepared.request : nullptr;
}

}  // namespace alphacts
