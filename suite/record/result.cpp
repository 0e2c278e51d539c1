#include "suite/record/result.h"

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

template <>
std::span<const Named<FailureKind>> all_named() {
  static constexpr Named<FailureKind> kNames[] = {{FailureKind::Range, "range"},
                                                  {FailureKind::Invariance, "invariance"},
                                                  {FailureKind::WrongError, "error"},
                                                  {FailureKind::WrongSize, "size"},
                                                  {FailureKind::Stopped, "stopped"}};
  return kNames;
}

bool is_red(Status status) {
  return status == Status::Fail || status == Status::Crash || status == Status::Timeout ||
         status == Status::Missing || status == Status::UnexpectedImprovement;
}

std::string status_text(const Result& result) {
  const std::string name(name_of(result.status));
  return result.status == Status::UnexpectedImprovement
             ? name + "(" + std::string(name_of(result.observed)) + ")"
             : name;
}

}  // namespace alphacts
