// report.md, in the order of Mesa's bug template.
#pragma once

#include "harness/case/rule_catalogue.h"
#include "suite/bundle/repro.h"
#include "suite/record/run_record.h"

namespace alphacts {

struct BugFacts {
  TargetInfo target;
  std::string target_arguments;
  FailingCase reduced;
  std::vector<RunRecord> others;  // Earlier runs that may have the same case.
};

// `trial` is the outcome of running the reproducer, from try_reproducer(). The report names no user, host or
// home folder.
std::string bug_report(const BugFacts& facts, const Reproducer& reproducer, const std::string& trial,
                       const RuleCatalogue& rules);

}  // namespace alphacts
