// How a run ended, for the screen of the device that it ran on. Whoever holds that may not see the terminal.
#pragma once

#include <string>
#include <string_view>

#include "suite/record/run_record.h"

namespace alphacts {

// Each gives lines of plain text, of which the first is the headline. `output` is the run's folder, if any.
std::string ending_of(const RunRecord& run, const std::string& output);
std::string ending_without_verdict(std::string_view cause, const std::string& output);

}  // namespace alphacts
