// Parses the command line and runs the command that it names.
#pragma once

#include "suite/run/runner.h"

namespace alphacts {

// The first argument is the program's name.
int run_command_line(std::vector<std::string> arguments);

// The selection, target and gate options of `run`, for the dEQP and GoogleTest adapters. It ends
// the process after --help or bad usage, and throws InputError for a bad value.
RunOptions parse_adapter_options(const std::vector<std::string>& arguments);

}  // namespace alphacts
