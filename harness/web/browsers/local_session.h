// Starts a WebDriver server on loopback, and has it start its browser.
#pragma once

#include <memory>

#include "harness/system/process.h"
#include "harness/web/browsers/browser_host.h"

namespace alphacts {

// `server` gets the option --port. Throws SetupError as soon as the server or the browser ends.
std::unique_ptr<BrowserSession> open_local_session(Command server, const Json& capabilities);

}  // namespace alphacts
