// Whatever browser has opened the run's address.
#pragma once

#include "harness/web/host.h"
#include "harness/web/url/relay.h"

namespace alphacts {

// Waits for a new load of the page. Throws SetupError if none comes in time.
std::unique_ptr<Host> wait_for_visitor(const Relay& relay, const WebOptions& options);

}  // namespace alphacts
