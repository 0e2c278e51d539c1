#include "harness/web/browsers/webdriver.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/case/limits.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "harness/web/browsers/http.h"
#include "harness/web/browsers/secret_url.h"

namespace alphacts {
namespace {

constexpr const char* kSessionIdFile = "webdriver-session";
constexpr double kSecondsToEndSession = 10;
constexpr size_t kLongestQuotation = 200;

// What a proxy or a service says about the client, and WebDriver never says about a page.
bool is_refusal(long status) {
  return std::ranges::count(std::array{401, 402, 403, 407, 413, 429, 502, 503, 504}, status) > 0;
}

class WebDriverSession final : public BrowserSession {
 public:
  WebDriverSession(std::string url, const Json& wanted, const Path& id_file)
      : url_(std::move(url)), remote_(!id_file.empty()) {
    const bool wrapped = wanted.contains("alwaysMatch") || wanted.contains("firstMatch");
    const Json granted =
        request("POST", "", {{"capabilities", wrapped ? wanted : Json{{"alwaysMatch", wanted}}}});
    if (!granted.contains("sessionId")) throw TargetLost("the server's answer holds no session id");
    const std::string id = granted["sessionId"];
    session_path_ += "/" + id;
    if (remote_) write_file(id_file, id);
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
  // A local server can die with its browser, which a case may cause. A remote one's trouble is no case's.
  [[noreturn]] void fail_in_server(const std::string& what) const {
    if (remote_) throw SetupError(what);
    throw TargetLost(what);
  }

  HttpClient::Response exchange(const char* method, const std::string& path, const Json& body) {
    try {
      return http_.send(method, with_path(url_, session_path_ + path), body.is_null() ? "" : body.dump());
    } catch (const TargetLost& silence) {
      fail_in_server(silence.what());
    }
  }

  std::string describe_other_reply(const HttpClient::Response& response) const {
    std::string text = fmt::format("{} answered with HTTP {} and no WebDriver reply", without_secrets(url_),
                                   response.status);
    if (!response.redirect.empty()) return text + "; it points to " + without_secrets(response.redirect);
    const std::string said =
        replace_all(without_secrets_of(url_, std::string(trim(response.body))), "\n", " ");
    return said.empty() ? text : text + ": " + said.substr(0, kLongestQuotation);
  }

  Json request(const char* method, const std::string& path, const Json& body) {
    const HttpClient::Response response = exchange(method, path, body);
    Json reply = Json::parse(response.body, nullptr, /*allow_exceptions=*/false);
    // Servers from before the W3C's protocol report an error as a status other than 0.
    const bool is_old_error = reply.contains("status") && reply["status"].is_number() && reply["status"] != 0;
    if (!reply.contains("value") || is_old_error || is_refusal(response.status))
      fail_in_server(describe_other_reply(response));
    Json& value = reply["value"];
    if (response.status == 200) return std::move(value);
    if (!value.is_object()) fail_in_server(describe_other_reply(response));
    const std::string error = without_secrets_of(url_, describe_error_reply(value));
    if (value["error"] == "script timeout") throw TargetTimedOut(error);
    throw TargetLost(error);
  }

  HttpClient http_;
  std::string url_;
  std::string session_path_ = "/session";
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
    // The text that the parser goes on to quote may be a service's access key.
    const std::string_view what = error.what();
    throw InputError(fmt::format("{}: {}", inline_text ? "--capabilities" : given,
                                 what.substr(0, what.find("; last read"))));
  }
}

}  // namespace

std::unique_ptr<BrowserSession> open_webdriver_session(const std::string& url, const Json& capabilities,
                                                       const Path& id_file) {
  return std::make_unique<WebDriverSession>(url, capabilities, id_file);
}

std::unique_ptr<Host> start_remote_webdriver(const WebOptions& options, const Path& scratch) {
  if (options.webdriver_url.empty()) throw SetupError("it needs --webdriver-url");
  if (options.capture == Capture::Screen)
    throw SetupError("the screen of a remote browser cannot be captured");
  return make_browser_host(
      open_webdriver_session(options.webdriver_url, read_capabilities(options.capabilities),
                             scratch / kSessionIdFile),
      {.capture = options.capture == Capture::Auto ? Capture::Screenshot : options.capture,
       .timeout = options.timeout});
}

void end_remote_session(const WebOptions& options, const Path& scratch) {
  std::error_code ignored;
  if (!std::filesystem::exists(scratch / kSessionIdFile, ignored)) return;
  std::string id;
  try {
    id = read_file(scratch / kSessionIdFile, kMebibyte);
    // The server runs this command only once a pending script has timed out.
    const auto seconds = static_cast<long>(options.timeout + kSecondsToEndSession);
    const long status =
        HttpClient().send("DELETE", with_path(options.webdriver_url, "/session/" + id), "", seconds).status;
    if (status != 200 && status != 404) throw TargetLost(fmt::format("HTTP {}", status));
  } catch (const std::runtime_error& error) {
    fmt::print(stderr, "the WebDriver session {} could not be ended, and may keep its slot: {}\n",
               printable(id), error.what());
  }
}

}  // namespace alphacts
