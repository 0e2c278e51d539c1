// Chromium and WebKitGTK, each behind its own WebDriver server on loopback.
#include <fmt/core.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "harness/system/text.h"
#include "harness/target/target.h"
#include "harness/web/browsers/launch.h"
#include "harness/web/browsers/local_session.h"

namespace alphacts {
namespace {

// Those that bear on what is drawn, which a bug report names.
std::vector<std::string> chromium_drawing_arguments(const WebOptions& options, bool headless) {
  std::vector<std::string> arguments{"--force-device-scale-factor=1", "--force-color-profile=srgb"};
  if (headless) arguments.emplace_back("--headless");
  if (options.gl == BrowserGl::SwiftShader) {
    arguments.insert(arguments.end(), {"--use-angle=swiftshader", "--enable-unsafe-swiftshader"});
  } else {
    arguments.insert(arguments.end(), {"--use-angle=gl-egl", "--ignore-gpu-blocklist", "--enable-gpu"});
  }
  arguments.insert(arguments.end(), options.browser_arguments.begin(), options.browser_arguments.end());
  return arguments;
}

std::vector<std::string> chromium_arguments(const WebOptions& options, const Path& scratch, bool headless) {
  std::vector<std::string> arguments{
      "--user-data-dir=" + (scratch / "profile").string(),
      fmt::format("--window-size={},{}", kWindowSize.width, kWindowSize.height), "--window-position=0,0",
      "--remote-debugging-pipe", "--no-first-run", "--disable-quic", "--disable-sync",
      "--disable-background-networking", "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND", "--no-proxy-server", "--disable-breakpad",
      // Containers give /dev/shm 64 MiB.
      "--disable-dev-shm-usage",
      // Without this, one lost context would block WebGL for all later cases.
      "--disable-domain-blocking-for-3d-apis"};
  // Chromium refuses to start as root with its sandbox on.
  if (geteuid() == 0) arguments.emplace_back("--no-sandbox");
  if (options.logs_console) arguments.emplace_back("--enable-logging=stderr");
  std::ranges::copy(chromium_drawing_arguments(options, headless), std::back_inserter(arguments));
  return arguments;
}

// WebKit tells every page that its renderer is "Apple GPU". Empty if the browser has no such page of its own.
std::string renderer_behind_webkit(BrowserSession& session) {
  constexpr const char* kFindRenderer =
      "const row = [...document.querySelectorAll('tr')].find((row) => row.cells[0]?.textContent === "
      "'GL_RENDERER');"
      "arguments[0](row?.cells[1].textContent ?? '');";
  session.send(BrowserCommand::Navigate, {{"url", "webkit://gpu"}});
  return session.send(BrowserCommand::ExecuteAsync, {{"script", kFindRenderer}, {"args", Json::array()}});
}

// "gpu", "software" or "unknown". No page can tell, and WebDriver does not reach the DevTools domain that
// can.
std::string compositing_of_chromium(BrowserSession& session) {
  constexpr const char* kAwaitStatus =
      "const deadline = performance.now() + 10000, done = arguments[0];"
      "const look = () => {"
      "  const status = window.browserBridge?.gpuInfo?.featureStatus?.featureStatus?.gpu_compositing;"
      "  if (status) done(status.startsWith('enabled') ? 'gpu' : 'software');"
      "  else if (performance.now() > deadline) done('unknown');"
      "  else setTimeout(look, 10);"
      "};"
      "look();";
  try {
    session.send(BrowserCommand::Navigate, {{"url", "chrome://gpu"}});
    return session.send(BrowserCommand::ExecuteAsync, {{"script", kAwaitStatus}, {"args", Json::array()}});
  } catch (const TargetLost&) {
    return "unknown";  // The headless shell has no such page, and a policy may forbid it.
  }
}

}  // namespace

std::unique_ptr<Host> start_chromium(const WebOptions& options, const Path& scratch) {
  const std::string browser =
      need_program(options.browser, {"chromium", "chromium-browser", "google-chrome", "chrome"}, "chromium");
  Command driver{
      {need_program(options.driver, {"chromedriver"}, "chromium-driver"), "--silent", "--enable-chrome-logs"},
      private_home(scratch)};
  const Capture capture = options.capture == Capture::Auto ? Capture::Screenshot : options.capture;
  std::optional<VirtualScreen> screen;
  if (capture == Capture::Screen)
    driver.environment.merge(Environment(screen.emplace(scratch).environment()));
  const Json wanted{
      {"goog:chromeOptions", {{"binary", browser}, {"args", chromium_arguments(options, scratch, !screen)}}}};
  std::unique_ptr<BrowserSession> session = open_local_session(driver, wanted);
  std::string compositing = options.asks_how_it_composites ? compositing_of_chromium(*session) : "";
  return make_browser_host(
      std::move(session), {.capture = capture,
                           .screen = screen,
                           .environment = {{"flags", join(chromium_drawing_arguments(options, !screen), " ")},
                                           {"variables", graphics_variables()}},
                           .compositing = std::move(compositing)});
}

// WebKitGTK needs a screen anyway, and that is sure to show what its compositor made.
std::unique_ptr<Host> start_webkit(const WebOptions& options, const Path& scratch) {
  Command driver{{need_program(options.driver, {"WebKitWebDriver"}, "webkit2gtk-driver"), "--host=127.0.0.1"},
                 private_home(scratch)};
  const VirtualScreen screen(scratch);
  driver.environment.merge(Environment(screen.environment()));
  // Xvfb does not accept DMA buffers, so by default no canvas would show. Forcing shared memory keeps
  // WebKit's real compositor in use. WEBKIT_DISABLE_DMABUF_RENDERER would instead switch to a different code
  // path, which has different faults.
  const Environment drawing{{"WEBKIT_DMABUF_RENDERER_FORCE_SHM", "1"}};
  driver.environment.merge(Environment(drawing));
  Json wanted = Json::object();
  if (!options.browser.empty() || !options.browser_arguments.empty()) {
    std::vector<std::string> arguments = options.browser_arguments;
    arguments.emplace_back("--automation");
    wanted["webkitgtk:browserOptions"] = {{"args", arguments}};
    if (!options.browser.empty())
      wanted["webkitgtk:browserOptions"]["binary"] = need_program(options.browser, {}, "");
  }
  std::unique_ptr<BrowserSession> session = open_local_session(driver, wanted);
  std::string renderer = renderer_behind_webkit(*session);
  return make_browser_host(std::move(session),
                           {.capture = options.capture == Capture::Auto ? Capture::Screen : options.capture,
                            .screen = screen,
                            .environment = {{"flags", join(options.browser_arguments, " ")},
                                            {"variables", graphics_variables(drawing)}},
                            .hidden_renderer = std::move(renderer)});
}

}  // namespace alphacts
