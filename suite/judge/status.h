// The statuses of a case. They are deqp-runner's, so that its baselines and tools work.
#pragma once

#include <cstdint>
#include <span>

#include "reference/webgl/enums.h"

namespace alphacts {

enum class Status : uint32_t {
  // What running a case can give.
  Pass,
  Fail,
  Crash,
  Timeout,
  Skip,
  Warn,
  // What the gate can make of that.
  Missing,
  ExpectedFail,
  Flake,
  KnownFlake,
  UnexpectedImprovement
};

template <>
std::span<const Named<Status>> all_named();

// Whether the status fails a run.
bool is_red(Status status);

}  // namespace alphacts
