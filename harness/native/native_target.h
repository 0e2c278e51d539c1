// A GL driver as a target. The harness does the browser's share of each step, on the driver.
#pragma once

#include <memory>
#include <string>

#include "harness/native/driver.h"
#include "harness/target/target.h"

namespace alphacts {

// `environment` holds the variables that were set before the driver was loaded; a reproducer sets them too.
// Throws SetupError.
std::unique_ptr<Target> make_native_target(const std::string& name, std::unique_ptr<Driver> driver,
                                           const NativeOptions& options, Environment environment = {});

}  // namespace alphacts
