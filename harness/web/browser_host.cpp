#include "harness/web/browser_host.h"

#include <nlohmann/json.hpp>

#include "harness/case/png.h"
#include "harness/case/repack.h"
#include "harness/system/base64.h"
#include "harness/system/errors.h"
#include "harness/web/scripts.h"

namespace alphacts {
namespace {

// The runner is injected as a script element, which runs in the page's own JavaScript realm. In some
// browsers, scripts that WebDriver executes run in a separate realm.
constexpr const char* kInject =
    "const script = document.createElement('script'); script.textContent = arguments[0];"
    "document.head.append(script); arguments[1]();";
constexpr const char* kExchange = "window.alphacts.handle(arguments[0]).then(arguments[1]);";

constexpr int kLargestScreenshot = 16384;
constexpr int kDayInMilliseconds = 86'400'000;

class BrowserHost final : public Host {
 public:
  BrowserHost(std::unique_ptr<BrowserSession> session, Capture capture, std::optional<VirtualScreen> screen)
      : session_(std::move(session)), capture_(capture), screen_(std::move(screen)) {
    // WebDriver's script timeout is set too long to matter. --timeout is enforced from outside the worker
    // instead, so that it also covers a browser that has stopped answering.
    session_->send(BrowserCommand::SetTimeouts, {{"script", kDayInMilliseconds}});
    // Nothing is served, so a remote browser needs no route back to this machine.
    session_->send(BrowserCommand::Navigate, {{"url", "about:blank"}});
    execute(kInject, "(function runner() {" + runner_script() + "\nserve(`(${runner})();`);})();");
  }

  std::string exchange(const std::string& request) override {
    const Json reply = execute(kExchange, request);
    if (!reply.is_string()) throw TargetLost("the page gave no answer");
    return reply;
  }

  std::string product() const override {
    const Json& granted = session_->capabilities();
    return granted.value("browserName", "browser") + " " + granted.value("browserVersion", "");
  }

  std::string operating_system() const override {
    return session_->is_remote() ? session_->capabilities().value("platformName", "unknown")
                                 : Host::operating_system();
  }

  Capture capture_method() const override { return capture_; }

  Pixels capture() override {
    if (capture_ == Capture::Screen) return screen_.value().capture();
    try {
      const std::string png = session_->send(BrowserCommand::Screenshot, {{"full", false}});
      return repack(decode_png(from_base64(png), kLargestScreenshot), {});
    } catch (const std::invalid_argument& broken) {
      throw SetupError(std::string("the screenshot is no usable PNG: ") + broken.what());
    }
  }

 private:
  Json execute(const char* script, const std::string& argument) {
    return session_->send(BrowserCommand::ExecuteAsync,
                          {{"script", script}, {"args", Json::array({argument})}});
  }

  std::unique_ptr<BrowserSession> session_;
  Capture capture_;
  std::optional<VirtualScreen> screen_;
};

}  // namespace

std::string describe_error_reply(const Json& reply) {
  const std::string error = reply.value("error", "error");
  const std::string message = reply.value("message", "");
  return message.starts_with(error) ? message : error + ": " + message;
}

std::unique_ptr<Host> make_browser_host(std::unique_ptr<BrowserSession> session, Capture capture,
                                        std::optional<VirtualScreen> screen) {
  return std::make_unique<BrowserHost>(std::move(session), capture, std::move(screen));
}

}  // namespace alphacts
