#include "suite/triage/bundle/other_implementations.h"

#include <fmt/core.h>

#include <set>

#include "harness/system/errors.h"
#include "suite/workers/pool.h"

namespace alphacts {
namespace {

std::string outcome_words(const Result& result, const Result& reported) {
  if (result.observed == Status::Warn) return "is within what is tolerated";
  if (!result.failure) return "passes";
  if (result.failure->kind == FailureKind::Refused && reported.failure->kind != FailureKind::Refused)
    return "lacks a feature that it needs";
  const bool is_alike =
      has_same_symptom(reported, result) && !goes_wrong_differently(*reported.failure, *result.failure);
  return is_alike ? "**fails in the same way**" : "fails in another way";
}

}  // namespace

std::vector<OtherImplementation> try_others(const std::vector<TargetKind>& kinds, const BugFacts& facts,
                                            const WorkerOptions& options) {
  std::vector<OtherImplementation> others;
  std::set<std::string> seen{facts.target.renderer + facts.target.version};
  for (const TargetKind& kind : kinds) {
    try {
      Pool pool({.target = {kind, {}}, .timeout = options.timeout, .grading = options.grading}, 1);
      const TargetInfo target = pool.start(1);
      if (!seen.insert(target.renderer + target.version).second) continue;
      const Result result = pool.run_one(&facts.reduced.test);
      if (result.observed != Status::Skip)
        others.push_back({target, outcome_words(result, facts.reduced.result)});
    } catch (const SetupError&) {
      continue;  // It is not installed.
    }
  }
  return others;
}

std::vector<OtherImplementation> look_up_others(const std::vector<RunRecord>& runs, const std::string& name) {
  std::vector<OtherImplementation> others;
  for (const RunRecord& run : runs) {
    const auto found = std::ranges::find(run.results, name, &Result::name);
    others.push_back({run.target, found == run.results.end()
                                      ? "not run"
                                      : fmt::format("{} before it was reduced", name_of(found->observed))});
  }
  return others;
}

}  // namespace alphacts
