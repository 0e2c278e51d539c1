// The files of an output folder.
#pragma once

#include "suite/report/html.h"

namespace alphacts {

// All the files are written before the first replaces its predecessor. Throws OutputError.
void write_outputs(const Path& folder, const ReportedRun& run, const RuleCatalogue& rules);

}  // namespace alphacts
