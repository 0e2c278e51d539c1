// report.md, in the order of Mesa's bug template.
#pragma once

#include "harness/case/rule_catalogue.h"
#include "suite/triage/bundle/bug_facts.h"

namespace alphacts {

// It names no user, host or home folder.
std::string bug_report(const BugFacts& facts, const BundleFacts& bundle, const RuleCatalogue& rules);

}  // namespace alphacts
