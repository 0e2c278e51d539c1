// What became of one case.
#pragma once

#include <memory>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/case/axes/axis_pick.h"
#include "suite/judge/judge.h"
#include "suite/judge/signature.h"
#include "suite/record/diagnosis.h"

namespace alphacts {

// Where a worker's time went, in seconds.
struct Timing {
  double loading = 0;
  double reference = 0;
  double target = 0;
  double judging = 0;
};

// How a worker crashed or timed out.
struct Death {
  Status status;  // Crash or Timeout.
  std::string message;
  int process = 0;  // As in a Result.
};

struct Result {
  std::string name;
  Status observed = Status::Missing;  // What the target did.
  Status status = Status::Missing;    // What the gate made of that.
  double seconds = 0;

  // As in a Verdict.
  std::string message;
  std::optional<float> worst_error;
  std::vector<std::string> unjudged;
  std::shared_ptr<Failure> failure;
  std::optional<SkipReason> skip_reason;
  std::string feature;
  std::optional<Evidence> evidence = Evidence{};  // Absent in the results of release 1.0.
  Allowances allowances;

  // Of a Fail. After a rerun, it has only the parts that recurred.
  std::optional<Signature> signature;

  // `explanations` holds every known wrong behaviour that would give the failure's pixels. `diagnosis` is the
  // one chosen by looking at all the failures of the run.
  std::vector<Diagnosis> explanations;
  std::optional<Diagnosis> diagnosis;
  std::string cause;  // The title of a fault that was traced on the target, and whose conditions this meets.
  std::string finding;  // The id of a known finding that this looks like.

  std::string file;
  // The rules that the case cites: those that it tests on this target, and those that it does not because of
  // `stand_ins`.
  std::vector<std::string> rules;
  std::vector<std::string> harness_rules;
  std::set<StandIn> stand_ins;
  // These two are kept only for results that did not pass.
  std::vector<AxisPick> axes;
  std::string repeat;  // A command that runs the case again.
  std::string change;  // How a known failure differs from its baseline row or from --previous, if it does.

  Timing timing;
  int process = 0;  // The worker that ran it, counted from 1. A rerun replays that worker's earlier cases.
  // The indices of the cases that the target got together with this one, itself included. It is kept only
  // while they may matter to a failure.
  std::vector<size_t> group;
  bool run_again = false;  // It has been rerun in a fresh process.
  bool flaky = false;      // The rerun had another outcome.
  // A death that no single case was found to cause: the worker died in this case's group, or just after the
  // case.
  std::optional<Death> unattributed_crash;
};

// Its status is the verdict's until a gate has been applied.
Result result_of(std::string name, Verdict verdict);

// Whether the target could have failed the case and gave an answer to it, right or wrong.
bool was_judged(const Result& result);

// Whether it is a Warn that another target may pass. A Warn for having nothing to judge is the same on all.
bool needed_allowance(const Result& result);

// Whether something went wrong that did not recur. --max-flakes counts these.
bool is_flake(const Result& result);

// "Fail", or "UnexpectedImprovement(Pass)".
std::string status_text(const Result& result);

}  // namespace alphacts
