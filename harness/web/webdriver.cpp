#include "harness/web/webdriver.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/case/limits.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "harness/system/url.h"
#include "harness/web/http.h"

namespace alphacts {
namespace {

constexpr const char* kSessionUrlFile = "webdriver-session";
constexpr long kSecondsToEndSession = 10;

class WebDriverSession final : public BrowserSession {
 public:
  WebDriverSession(const std::string& url, const Json& wanted, const Path& url_file)
      : url_(url.substr(0, url.find_last_not_of('/') + 1) + "/session"), remote_(!url_file.empty()) {
    const bool wrapped = wanted.contains("alwaysMatch") || wanted.contains("firstMatch");
    const Json granted =
        request("POST", "", {{"capabilities", wrapped ? wanted : Json{{"alwaysMatch", wanted}}}});
    if (!granted.contains("sessionId")) throw TargetLost("the server's answer holds no session id");
    url_ += "/" + granted["sessionId"].get<std::string>();
    if (remote_) write_file(url_file, url_);
    capabilities_ = granted.value("capabilities", Json::object());
  }

  Json send(BrowserCommand command, const Json& parameters) override {
    switch (command) {
      case BrowserCommand::SetTimeouts: return request("POST", "/timeouts", parameters);
      case BrowserCommand::Navigate: return request("POST", "/url", parameters);
      case BrowserCommand::ExecuteAsync: return request("POST", "/execute/async", parameters);
      case BrowserCommand::Screenshot: break;
    }
    return request("GET", "/screenshot", nullptr);
  }

  const Json& capabilities() const override { return capabilities_; }
  bool is_remote() const override { return remote_; }

 private:
  Json request(const char* method, const std::string& path, const Json& body) {
    const HttpClient::Response response = http_.send(method, url_ + path, body.is_null() ? "" : body.dump());
    Json reply = Json::parse(response.body, nullptr, /*allow_exceptions=*/false);
    if (!reply.is_object() || !reply.contains("value")) {
      throw TargetLost(fmt::format("{} answered with HTTP {} and no WebDriver reply",
                                   without_credentials(url_), response.status));
    }
    Json& value = reply["value"];
    if (response.status == 200) return std::move(value);
    if (!value.is_object()) throw TargetLost(fmt::format("HTTP {}", response.status));
    throw TargetLost(describe_error_reply(value));
  }

  HttpClient http_;
  std::string url_;
  bool remote_;
  Json capabilities_;
};

Json read_capabilities(const std::string& given) {
  if (given.empty()) return Json::object();
  const bool inline_text = trim(given).starts_with('{');
  try {
    Json parsed = Json::parse(inline_text ? given : decode_text(read_file(given, kMaxFileBytes), given),
                              nullptr, true, true);
    if (parsed.contains("capabilities")) return parsed["capabilities"];
    if (parsed.is_object()) return parsed;
    throw InputError(given + ": expected a JSON object");
  } catch (const Json::exception& error) {
    throw InputError(fmt::format("{}: {}", inline_text ? "--capabilities" : given, error.what()));
  }
}

}  // namespace

std::unique_ptr<BrowserSession> open_webdriver_session(const std::string& url, const Json& capabilities,
                                                       const Path& url_file) {
  return std::make_unique<WebDriverSession>(url, capabilities, url_file);
}

std::unique_ptr<Host> start_remote_webdriver(const WebOptions& options, const Path& scratch) {
  if (options.webdriver_url.empty()) throw SetupError("it needs --webdriver-url");
  if (options.capture == Capture::Screen)
    throw SetupError("the screen of a remote browser cannot be captured");
  return make_browser_host(
      open_webdriver_session(options.webdriver_url, read_capabilities(options.capabilities),
                             scratch / kSessionUrlFile),
      options.capture == Capture::Auto ? Capture::Screenshot : options.capture, {});
}

void end_remote_session(const Path& scratch) {
  std::error_code ignored;
  if (!std::filesystem::exists(scratch / kSessionUrlFile, ignored)) return;
  try {
    const long status =
        HttpClient()
            .send("DELETE", read_file(scratch / kSessionUrlFile, kMebibyte), "", kSecondsToEndSession)
            .status;
    if (status != 200 && status != 404) throw TargetLost(fmt::format("HTTP {}", status));
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "the WebDriver session could not be ended: {}\n", error.what());
  }
}

}  // namespace alphacts
