// The W3C WebDriver protocol.
#pragma once

#include "harness/web/browsers/browser_host.h"

namespace alphacts {

// If `id_file` is given, the session counts as remote and its id is written to that file, for
// end_remote_session. Throws TargetLost.
std::unique_ptr<BrowserSession> open_webdriver_session(const std::string& url, const Json& capabilities,
                                                       const Path& id_file = {});

}  // namespace alphacts
