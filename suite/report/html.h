// report.html: the viewer and its data in one file.
#pragma once

#include "harness/case/rule_catalogue.h"
#include "suite/record/run_record.h"
#include "suite/report/causes.h"
#include "suite/report/explanation.h"

namespace alphacts {

struct ReportedRun {
  // Fills in the diagnoses and findings of `run`, which must outlive this.
  ReportedRun(std::string run_label, RunRecord& run)
      : label(std::move(run_label)), record(&run), causes(find_causes(run)), results(result_lines(run)) {}

  std::string label;
  const RunRecord* record;
  std::vector<Cause> causes;
  ResultLines results;
};

void write_html_report(std::span<const ReportedRun> runs, const RuleCatalogue& rules, const Sink& sink);
void write_html_explanation(const Explanation& explanation, const Sink& sink);

// The files of viewer/, which the build turns into strings.
std::string_view viewer_page();
std::string_view viewer_style();
std::string_view viewer_script();

}  // namespace alphacts
