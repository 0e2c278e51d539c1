// The files of an output folder.
#pragma once

#include "suite/report/html.h"

namespace alphacts {

// A results.json that the run was read from is kept.
enum class ResultsJson : uint8_t { Write, Keep };

// Writes all the files in full before it replaces any file of an earlier run. Throws OutputError.
void write_outputs(const Path& folder, const ReportedRun& run, const RuleCatalogue& rules,
                   ResultsJson results_json = ResultsJson::Write);

}  // namespace alphacts
