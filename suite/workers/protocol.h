// What the main process and a worker say to each other. Each message is one line of JSON, or a pass line.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "harness/target/target.h"
#include "suite/record/result.h"

namespace alphacts {

// A case from a file is sent as its index, because the worker has a copy of the list from the fork.
using CaseOrIndex = std::variant<size_t, Case>;

// Answered by a Result for each case.
struct RunRequest {
  std::vector<CaseOrIndex> cases;
};

// Answered by any number of Recordings, each longer than the last, and then Done.
struct RecordRequest {
  Case test;
};

// Answered by a Replay and then Done.
struct ReplayRequest {
  std::string file;
  double seconds = 0;
};

// Answered by Done. A worker never exits normally, so LeakSanitizer would not run by itself.
struct LeakCheckRequest {};

using Request = std::variant<RunRequest, RecordRequest, ReplayRequest, LeakCheckRequest>;

struct Done {};

// The timeout is for the target. It is paused while the worker predicts or judges a large case, or runs the
// user's capture command. Either value starts it anew.
struct PauseTimeout {
  bool paused = false;
};

// The worker's last message, if it knows why it ends.
struct Abort {
  enum class Cause : uint8_t { BadInput, Setup, TargetLost, TimedOut, Interrupted };
  Cause cause = Cause::TargetLost;
  std::string message;
};

// A worker sends its TargetInfo first, once the target has started.
using Reply = std::variant<TargetInfo, Result, Recording, Replay, Done, PauseTimeout, Abort>;

// The line ends with a newline.
std::string encode_request(const Request& request);
std::string encode_reply(const Reply& reply);

Request decode_request(const std::string& line);
// Nothing if the line is no reply, as when a driver has written to the wrong descriptor.
std::optional<Reply> decode_reply(const std::string& line);

}  // namespace alphacts
