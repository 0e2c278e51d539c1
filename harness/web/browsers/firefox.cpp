// Firefox through Marionette, the protocol that geckodriver speaks to it. Distributions do not package
// geckodriver, and Marionette is only WebDriver's commands as length-prefixed JSON on a loopback socket.
#include <fmt/core.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "harness/system/text.h"
#include "harness/web/browsers/browser_host.h"
#include "harness/web/browsers/launch.h"

namespace alphacts {
namespace {

constexpr const char* kPreferences = R"(
user_pref("marionette.port", 0);
user_pref("webgl.force-enabled", true);
user_pref("webgl.sanitize-unmasked-renderer", false);
user_pref("gfx.color_management.mode", 0);
user_pref("layout.css.devPixelsPerPx", "1.0");
user_pref("dom.max_script_run_time", 0);
user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("network.captive-portal-service.enabled", false);
user_pref("network.connectivity-service.enabled", false);
user_pref("browser.shell.checkDefaultBrowser", false);
user_pref("browser.aboutwelcome.enabled", false);
user_pref("datareporting.policy.dataSubmissionEnabled", false);
)";

const char* marionette_name(BrowserCommand command) {
  switch (command) {
    case BrowserCommand::SetTimeouts: return "WebDriver:SetTimeouts";
    case BrowserCommand::Navigate: return "WebDriver:Navigate";
    case BrowserCommand::ExecuteAsync: return "WebDriver:ExecuteAsyncScript";
    case BrowserCommand::Screenshot: break;
  }
  return "WebDriver:TakeScreenshot";
}

class MarionetteSession final : public BrowserSession {
 public:
  explicit MarionetteSession(Descriptor connection) : connection_(std::move(connection)) {
    receive();  // The greeting.
    capabilities_ = request("WebDriver:NewSession", Json::object()).value("capabilities", Json::object());
  }

  Json send(BrowserCommand command, const Json& parameters) override {
    Json result = request(marionette_name(command), parameters);
    return result.contains("value") ? std::move(result["value"]) : Json();
  }

  const Json& capabilities() const override { return capabilities_; }

 private:
  // A command is [0, id, name, parameters], and its reply [1, id, error, result].
  Json request(const char* name, const Json& parameters) {
    const std::string text = Json::array({0, ++last_id_, name, parameters}).dump();
    if (!connection_.write_all(fmt::format("{}:{}", text.size(), text))) throw TargetLost("Firefox has gone");
    Json reply = receive();
    if (const Json& error = reply.at(2); !error.is_null()) throw TargetLost(describe_error_reply(error));
    return std::move(reply.at(3));
  }

  Json receive() {
    const auto wait_for = [&](auto take) {
      std::optional<std::string> piece;
      while (!(piece = take())) {
        if (!inbox_.receive(connection_)) throw TargetLost("Firefox has gone");
      }
      return *piece;
    };
    const size_t length = std::stoul(wait_for([&] { return inbox_.take_until(':'); }));
    return Json::parse(wait_for([&] { return inbox_.take(length); }));
  }

  Descriptor connection_;
  Inbox inbox_;
  int last_id_ = 0;
  Json capabilities_;
};

}  // namespace

// Headless Firefox has no WebGL 2, and Firefox's screenshots bypass its compositor. So it runs on a virtual
// screen, and that screen is captured.
std::unique_ptr<Host> start_firefox(const WebOptions& options, const Path& scratch) {
  const Path profile = scratch / "profile";
  Command firefox{{need_program(options.browser, {"firefox", "firefox-esr"}, "firefox-esr"), "--marionette",
                   "--no-remote", "--profile", profile, "--width", std::to_string(kWindowSize.width),
                   "--height", std::to_string(kWindowSize.height)},
                  private_home(scratch)};
  firefox.arguments.insert(firefox.arguments.end(), options.browser_arguments.begin(),
                           options.browser_arguments.end());
  make_folder(profile);
  write_file(profile / "user.js", kPreferences);
  const VirtualScreen screen(scratch);
  firefox.environment.merge(Environment(screen.environment()));
  firefox.environment.merge(
      Environment{{"MOZ_CRASHREPORTER_DISABLE", "1"}, {"MOZ_ENABLE_WAYLAND", "0"}, {"MOZ_HEADLESS", ""}});
  if (options.logs_console) firefox.environment["MOZ_LOG"] = "PageMessages:5";

  Descriptor connection;
  wait_until_ready(spawn(firefox), "Firefox", [&] {
    int port = 0;
    if (std::ifstream(profile / "MarionetteActivePort") >> port) connection = connect_to_loopback(port);
    return static_cast<bool>(connection);
  });
  return make_browser_host(std::make_unique<MarionetteSession>(std::move(connection)),
                           {options.capture == Capture::Auto ? Capture::Screen : options.capture,
                            screen,
                            {{"flags", join(options.browser_arguments, " ")},
                             {"variables", graphics_variables()},
                             {"preferences", "webgl.force-enabled=true gfx.color_management.mode=0"}}});
}

}  // namespace alphacts
