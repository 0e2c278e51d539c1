// junit.xml, in the subset that GitLab and the GitHub reporters read.
#pragma once

#include "harness/case/rule_catalogue.h"
#include "suite/record/run_record.h"

namespace alphacts {

void write_junit(const RunRecord& run, const RuleCatalogue& rules, const Sink& sink);

}  // namespace alphacts
