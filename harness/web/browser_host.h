// A browser behind WebDriver's commands, whichever protocol carries them.
#pragma once

#include "harness/web/host.h"
#include "harness/web/virtual_screen.h"

namespace alphacts {

enum class BrowserCommand : uint8_t { SetTimeouts, Navigate, ExecuteAsync, Screenshot };

class BrowserSession {
 public:
  virtual ~BrowserSession() = default;

  // The value of the reply. Throws TargetLost.
  virtual Json send(BrowserCommand command, const Json& parameters) = 0;
  virtual const Json& capabilities() const = 0;
  virtual bool is_remote() const { return false; }
};

// Formats a WebDriver error reply, which is an object with "error" and "message".
std::string describe_error_reply(const Json& reply);

// Loads the runner into a blank page. `screen` is needed if `capture` is Screen. `timeout` is the worker's,
// and is needed if the session is remote.
std::unique_ptr<Host> make_browser_host(std::unique_ptr<BrowserSession> session, Capture capture,
                                        std::optional<VirtualScreen> screen,
                                        std::optional<double> timeout = {});

}  // namespace alphacts
