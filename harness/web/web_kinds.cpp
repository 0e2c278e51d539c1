#include "harness/web/web_kinds.h"

#include <cmath>
#include <set>
#include <string>
#include <vector>

#include "harness/target/features.h"
#include "harness/web/browsers/secret_url.h"
#include "harness/web/url/url_host.h"
#include "harness/web/web_target.h"

namespace alphacts {
namespace {

TargetKind web_kind(const std::string& name, const StartHost& start, std::set<TargetSetting> settings) {
  const auto open = [=](const TargetOptions& options, const Path& scratch) {
    return open_web_target(name, start, options.web, scratch);
  };
  settings.insert(TargetSetting::PreloadScript);
  // The cases of a group share round trips and captures. A page holds at most 7 canvases (see batching.cpp),
  // so 21 cases fill three pages. The rerun limit is low because a browser takes seconds to start.
  return {.name = name, .open = open, .settings = std::move(settings), .group_size = 21, .rerun_limit = 10};
}

TargetKind browser_kind(const std::string& name, const StartHost& start, std::set<TargetSetting> settings) {
  settings.insert(TargetSetting::Capture);
  TargetKind kind = web_kind(name, start, std::move(settings));
  kind.usual_features = usual_browser_features();
  return kind;
}

TargetKind remote_webdriver() {
  TargetKind kind = browser_kind("webdriver", start_remote_webdriver,
                                 {TargetSetting::CaptureCommand, TargetSetting::WebDriverServer});
  kind.seconds_to_start = 300;  // How long a Selenium Grid keeps a request waiting.
  kind.single_session = true;   // Safari and phones allow only one session at a time.
  kind.may_be_ended_from_outside = true;
  kind.public_url = [](const TargetOptions& options) { return without_secrets(options.web.webdriver_url); };
  kind.clean_up = [](const TargetOptions& options, const Path& scratch) {
    end_remote_session(options.web, scratch);
  };
  return kind;
}

TargetKind any_browser_at_url() {
  // All copies of the kind share it, and the last one ends it.
  const auto relay = std::make_shared<std::optional<Relay>>();
  const auto start = [relay](const WebOptions& options, const Path&) {
    return wait_for_visitor(relay->value(), options);
  };
  TargetKind kind = browser_kind("url", start, {TargetSetting::CaptureCommand, TargetSetting::Visitor});
  kind.seconds_to_start = INFINITY;  // The host knows --wait.
  kind.single_session = true;
  kind.may_be_ended_from_outside = true;
  kind.prepare = [relay](const TargetOptions& options) {
    if (!*relay) relay->emplace(options.web.listen);
  };
  kind.show_status = [relay](const std::string& status) {
    if (*relay) (*relay)->show(status);
  };
  kind.show_ending = [relay](const std::string& ending) {
    if (*relay) (*relay)->show_in_the_end(ending);
  };
  return kind;
}

}  // namespace

std::vector<TargetKind> web_target_kinds() {
  using enum TargetSetting;
  return {browser_kind("chromium", start_chromium, {Program, DriverProgram, BrowserGl}),
          browser_kind("firefox", start_firefox, {Program}),
          browser_kind("webkit", start_webkit, {Program, DriverProgram}),
          remote_webdriver(),
          any_browser_at_url(),
          web_kind("node", start_node, {Program, NodeModule})};
}

}  // namespace alphacts
