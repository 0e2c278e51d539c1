// The failures that end a command. Each has its own exit code.
#pragma once

#include <stdexcept>

namespace alphacts {

// Bad usage or a bad file. The message names file, place and cause, one problem a line.
struct InputError : std::runtime_error {
  using runtime_error::runtime_error;
};

// A file could not be written.
struct OutputError : std::runtime_error {
  using runtime_error::runtime_error;
};

// The target could not be started, or is not fit to be judged.
struct SetupError : std::runtime_error {
  using runtime_error::runtime_error;
};

// The target crashed or hung while it was starting, and did not just refuse.
struct DiedAtStart : SetupError {
  using SetupError::SetupError;
};

}  // namespace alphacts
