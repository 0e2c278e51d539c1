// Browsers and WebGL runtimes as targets. The calls go to their real WebGL, and the harness adds nothing.
#pragma once

#include "harness/target/target.h"
#include "harness/target/web_options.h"

namespace alphacts {

std::vector<std::string> web_target_names();

// Throws SetupError, or InputError for a preload script or capabilities that cannot be used.
std::unique_ptr<Target> open_web_target(const std::string& name, const WebOptions& options,
                                        const Path& scratch);

}  // namespace alphacts
