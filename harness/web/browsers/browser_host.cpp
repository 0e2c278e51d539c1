#include "harness/web/browsers/browser_host.h"

#include <nlohmann/json.hpp>

#include "harness/system/base64.h"
#include "harness/system/errors.h"
#include "harness/web/wire/scripts.h"

namespace alphacts {
namespace {

// The runner is injected as a script element, which runs in the page's own JavaScript realm. In some
// browsers, scripts that WebDriver executes run in a separate realm.
constexpr const char* kInject =
    "const script = document.createElement('script'); script.textContent = text;"
    "document.head.append(script); done();";
constexpr const char* kExchange = "window.alphacts.handle(text).then(done);";

// Proxies such as nginx refuse a body above 1 MiB by default. Quoting can double the size of a text.
constexpr size_t kLongestRemoteText = 450'000;
constexpr const char* kKeepPart =
    "window.alphactsParts = [...window.alphactsParts ?? [], arguments[0]]; arguments[1]();";
// Gives a script the variables `text`, joined from its parts, and `done`.
constexpr const char* kJoinParts =
    "const text = (window.alphactsParts?.splice(0).join('') ?? '') + arguments[0], done = arguments[1];";

// Never inside a UTF-8 character.
size_t first_part_length(std::string_view text) {
  size_t length = kLongestRemoteText;
  while ((static_cast<uint8_t>(text[length]) & 0xC0) == 0x80) --length;
  return length;
}

constexpr double kSecondsPerDay = 86'400;
constexpr double kSecondsToLoadRunner = 5;

class BrowserHost final : public Host {
 public:
  BrowserHost(std::unique_ptr<BrowserSession> session, BrowserSetup setup)
      : session_(std::move(session)), setup_(std::move(setup)) {
    // --timeout is enforced from outside the worker, so that it also covers a browser that has stopped
    // answering. A remote browser cannot be killed, and its session ends only after the pending script has.
    const double seconds =
        std::clamp(setup_.timeout.value_or(kSecondsPerDay), kSecondsToLoadRunner, kSecondsPerDay);
    session_->send(BrowserCommand::SetTimeouts, {{"script", static_cast<int>(1000 * seconds)}});
    // Nothing is served, so a remote browser needs no route back to this machine.
    session_->send(BrowserCommand::Navigate, {{"url", "about:blank"}});
    execute(kInject, browser_runner_script());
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

  std::map<std::string, std::string> environment() const override {
    std::map<std::string, std::string> environment = setup_.environment;
    if (setup_.screen) environment["screen"] = "Xvfb, without a GPU";
    return environment;
  }

  std::string hidden_renderer() const override { return setup_.hidden_renderer; }

  std::string compositing() const override { return setup_.compositing; }
  Capture capture_method() const override { return setup_.capture; }

  ScreenPicture capture() override {
    if (setup_.capture == Capture::Screen) return {setup_.screen.value().capture()};
    try {
      const std::string png = session_->send(BrowserCommand::Screenshot, {{"full", false}});
      return picture_from_png(from_base64(png), "the screenshot");
    } catch (const std::invalid_argument& broken) {
      throw SetupError(std::string("the screenshot is no usable PNG: ") + broken.what());
    }
  }

 private:
  Json execute(const char* script, std::string_view text) {
    const auto send = [&](const std::string& code, std::string_view argument) {
      return session_->send(BrowserCommand::ExecuteAsync,
                            {{"script", code}, {"args", Json::array({argument})}});
    };
    while (session_->is_remote() && text.size() > kLongestRemoteText) {
      const size_t length = first_part_length(text);
      send(kKeepPart, text.substr(0, length));
      text.remove_prefix(length);
    }
    return send(std::string(kJoinParts) + script, text);
  }

  std::unique_ptr<BrowserSession> session_;
  BrowserSetup setup_;
};

}  // namespace

std::string describe_error_reply(const Json& reply) {
  const auto text_of = [&](const char* key, const char* otherwise) -> std::string {
    return reply.contains(key) && reply[key].is_string() ? reply[key].get<std::string>() : otherwise;
  };
  const std::string error = text_of("error", "error");
  const std::string message = text_of("message", "");
  if (message.empty()) return error;
  return message.starts_with(error) ? message : error + ": " + message;
}

std::unique_ptr<Host> make_browser_host(std::unique_ptr<BrowserSession> session, BrowserSetup setup) {
  return std::make_unique<BrowserHost>(std::move(session), std::move(setup));
}

}  // namespace alphacts
