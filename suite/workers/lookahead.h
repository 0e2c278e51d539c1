// Reads a worker's requests, and loads and predicts their cases on a thread of its own while the target is
// busy with earlier ones. Only the worker's first thread ever touches the target or writes a reply.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <variant>
#include <vector>

#include "harness/system/descriptor.h"
#include "reference/model/context/prediction.h"
#include "suite/select/library.h"
#include "suite/workers/protocol.h"

namespace alphacts {

struct PreparedCase {
  const CaseEntry* entry = nullptr;  // Null if the case is in no file.
  Case test;
  // Absent for a case so large that predicting it could look like a hang, and must pause the timeout.
  std::optional<Prediction> prediction;
  Timing timing;

  // Throws InputError, or InvalidCase without an entry.
  void predict();
};

using PreparedRequest =
    std::variant<std::vector<PreparedCase>, RecordRequest, ReplayRequest, LeakCheckRequest>;

class Lookahead {
 public:
  // `channel` and `entries` must last as long as the process, because the thread is never joined.
  // With `batches` it works further ahead, and predicts several requests side by side.
  Lookahead(const Descriptor& channel, std::span<const CaseEntry> entries, bool batches);

  // A request for many large cases comes in parts. The request lasts until the next call. Null once the
  // channel is closed. Throws what preparing it threw.
  PreparedRequest* next();

 private:
  class Queue;
  std::shared_ptr<Queue> queue_;
};

}  // namespace alphacts
