// The files of an output folder.
#pragma once

#include "suite/report/html.h"

namespace alphacts {

// Writes all the files in full before it replaces any file of an earlier run. Throws OutputError.
void write_outputs(const Path& folder, const ReportedRun& run, const RuleCatalogue& rules);

}  // namespace alphacts
