// Helpers for starting a local browser.
#pragma once

#include <functional>

#include "harness/system/process.h"

namespace alphacts {

// `chosen` if it is given, else the first of `usual` on PATH. Throws SetupError, which names `package`.
std::string need_program(const std::string& chosen, const std::vector<std::string>& usual,
                         std::string_view package);

// The environment variables that make a browser keep all its files in `scratch`, and use no proxy: it needs
// no network.
Environment private_home(const Path& scratch);

// Polls until `ready`. Throws SetupError if `child` ends first; the worker's own deadline covers a hang.
void wait_until_ready(pid_t child, const std::string& name, const std::function<bool()>& ready);

// A loopback port that nothing listens on.
int free_port();
// Invalid if nothing answers.
Descriptor connect_to_loopback(int port);

}  // namespace alphacts
