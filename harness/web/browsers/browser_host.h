// A browser behind WebDriver's commands, whichever protocol carries them.
#pragma once

#include "harness/web/capture/virtual_screen.h"
#include "harness/web/host.h"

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

struct BrowserSetup {
  Capture capture;
  std::optional<VirtualScreen> screen;             // Needed if `capture` is Screen.
  std::map<std::string, std::string> environment;  // As in a Recording.
  std::optional<double> timeout;                   // The worker's. Needed if the session is remote.
  std::string hidden_renderer;                     // As in a Host.
  std::string compositing;                         // As in a Host.
};

// Loads the runner into a blank page.
std::unique_ptr<Host> make_browser_host(std::unique_ptr<BrowserSession> session, BrowserSetup setup);

}  // namespace alphacts
