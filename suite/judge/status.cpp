#include "suite/judge/status.h"

#include <span>

namespace alphacts {

template <>
std::span<const Named<Status>> all_named() {
  using enum Status;
  static constexpr Named<Status> kNames[] = {{Pass, "Pass"},
                                             {Fail, "Fail"},
                                             {Crash, "Crash"},
                                             {Timeout, "Timeout"},
                                             {Skip, "Skip"},
                                             {Warn, "Warn"},
                                             {Missing, "Missing"},
                                             {ExpectedFail, "ExpectedFail"},
                                             {Flake, "Flake"},
                                             {KnownFlake, "KnownFlake"},
                                             {UnexpectedImprovement, "UnexpectedImprovement"}};
  return kNames;
}

bool is_red(Status status) {
  switch (status) {
    case Status::Pass:
    case Status::Skip:
    case Status::Warn:
    case Status::ExpectedFail:
    case Status::Flake:
    case Status::KnownFlake: return false;
    case Status::Fail:
    case Status::Crash:
    case Status::Timeout:
    case Status::Missing:
    case Status::UnexpectedImprovement: break;
  }
  return true;
}

}  // namespace alphacts
