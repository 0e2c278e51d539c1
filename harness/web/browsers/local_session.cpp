#include "harness/web/browsers/local_session.h"

#include <fmt/core.h>

#include <csignal>
#include <future>

#include "harness/system/errors.h"
#include "harness/web/browsers/launch.h"
#include "harness/web/browsers/webdriver.h"

namespace alphacts {
namespace {

constexpr std::chrono::milliseconds kPollInterval{250};

// Whether the server has started a child since it was `before`, and has none left that runs.
bool has_browser_ended(pid_t server, const ProcessState& before) {
  bool child_ended =
      state_of_process(server).value_or(before).reaped_children_faults > before.reaped_children_faults;
  for (const pid_t process : all_processes()) {
    const std::optional<ProcessState> state = state_of_process(process);
    if (!state || state->parent != server) continue;
    if (!state->has_ended) return false;
    child_ended = true;
  }
  return child_ended;
}

}  // namespace

// Neither chromedriver nor WebKitWebDriver notices that its browser has ended before it connected.
std::unique_ptr<BrowserSession> open_local_session(Command server, const Json& capabilities) {
  const int port = free_port();
  server.arguments.push_back(fmt::format("--port={}", port));
  const pid_t process = spawn(server);
  wait_until_ready(process, server.arguments[0],
                   [&] { return static_cast<bool>(connect_to_loopback(port)); });
  const ProcessState before = state_of_process(process).value_or(ProcessState{});
  auto session = std::async(std::launch::async, [&] {
    return open_webdriver_session(fmt::format("http://127.0.0.1:{}", port), capabilities);
  });
  while (session.wait_for(kPollInterval) != std::future_status::ready) {
    if (!has_browser_ended(process, before)) continue;
    // The server gets one more interval to say why itself. Ending it ends the pending request.
    if (session.wait_for(kPollInterval) == std::future_status::ready) break;
    kill(process, SIGKILL);
    throw SetupError("the browser ended while it was starting");
  }
  return session.get();
}

}  // namespace alphacts
