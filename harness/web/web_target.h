// A browser or a WebGL runtime as a target. The calls go to its real WebGL, and the harness adds nothing.
#pragma once

#include <functional>
#include <memory>
#include <string>

#include "harness/target/target.h"
#include "harness/web/host.h"

namespace alphacts {

using StartHost = std::function<std::unique_ptr<Host>(const WebOptions&, const Path& scratch)>;

// Throws SetupError, or InputError for a preload script or capabilities that cannot be used.
std::unique_ptr<Target> open_web_target(const std::string& name, const StartHost& start,
                                        const WebOptions& options, const Path& scratch);

}  // namespace alphacts
