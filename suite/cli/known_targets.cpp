#include "suite/cli/known_targets.h"

#include <fmt/core.h>

#include <string>
#include <vector>

#include "harness/native/native_kinds.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#ifdef ALPHACTS_WEB
#include "harness/web/web_kinds.h"
#endif

namespace alphacts {
namespace {

#ifdef ALPHACTS_WEB
constexpr const char* kLeftOutOfBuild = "";
#else
constexpr const char* kLeftOutOfBuild = ". Browsers and Node need a build with -DALPHACTS_WEB=ON";
#endif

std::vector<TargetKind> all_target_kinds() {
  std::vector<TargetKind> kinds = native_target_kinds();
#ifdef ALPHACTS_WEB
  for (TargetKind& kind : web_target_kinds()) kinds.push_back(std::move(kind));
#endif
  return kinds;
}

}  // namespace

std::vector<std::string> target_names() {
  std::vector<std::string> names;
  for (const TargetKind& kind : all_target_kinds()) names.push_back(kind.name);
  return names;
}

TargetKind target_kind_named(const std::string& name) {
  for (const TargetKind& kind : all_target_kinds()) {
    if (kind.name == name) return kind;
  }
  const std::vector<std::string> names = target_names();
  throw InputError(fmt::format("--target: unknown target \"{}\"; did you mean \"{}\"? The targets are {}{}",
                               name, nearest_word(name, {names.begin(), names.end()}), join(names, ", "),
                               kLeftOutOfBuild));
}

void check_target_options(TargetChoice& target) {
  const TargetKind& kind = target.kind;
  const auto check = [&](TargetSetting setting, bool given, const char* options) {
    if (given && !kind.settings.contains(setting)) {
      throw InputError(fmt::format("the target {} has no use for {}", kind.name, options));
    }
  };
  auto& [native, web] = target.options;
  const TargetOptions defaults;
  check(TargetSetting::EglLibrary, !native.egl_library.empty(), "--egl-library");
  check(TargetSetting::EglDisplay, native.device || native.platform != defaults.native.platform,
        "--device or --platform");
  check(TargetSetting::Surface, native.surface != defaults.native.surface, "--surface");
  check(TargetSetting::EglDisplay, !native.batches, "--no-batches");
  check(TargetSetting::GlesApi, native.api == Api::Gles2 || native.api == Api::Gles3, "this --api");
  check(TargetSetting::DesktopApi, native.api == Api::Gl, "this --api");
  check(TargetSetting::PreloadScript, !web.preload_script.empty(), "--preload-script");
  check(TargetSetting::Capture, web.capture != defaults.web.capture, "--capture");
  check(TargetSetting::CaptureCommand, !web.capture_command.empty(), "--capture-command");
  check(TargetSetting::Program, !web.browser.empty() || !web.browser_arguments.empty(),
        "--browser or --browser-arg");
  check(TargetSetting::DriverProgram, !web.driver.empty(), "--driver");
  check(TargetSetting::BrowserGl, web.gl != defaults.web.gl, "--browser-gl");
  check(TargetSetting::WebDriverServer, !web.webdriver_url.empty() || !web.capabilities.empty(),
        "--webdriver-url or --capabilities");
  check(TargetSetting::Visitor,
        web.listen != defaults.web.listen || web.seconds_to_wait != defaults.web.seconds_to_wait,
        "--listen or --wait");
  check(TargetSetting::NodeModule, web.node_module != defaults.web.node_module, "--node-module");
  if (kind.settings.contains(TargetSetting::WebDriverServer) && web.webdriver_url.empty()) {
    throw InputError(fmt::format("the target {} needs --webdriver-url", kind.name));
  }

  if (kind.settings.contains(TargetSetting::Visitor) && web.capture != Capture::Auto &&
      web.capture != Capture::None) {
    throw InputError(fmt::format("the target {} is captured only by --capture-command", kind.name));
  }
  // The dynamic loader does not search the working folder for a bare file name, so make it a relative path.
  std::error_code ignored;
  if (native.egl_library.find('/') == std::string::npos &&
      std::filesystem::exists(native.egl_library, ignored)) {
    native.egl_library = "./" + native.egl_library;
  }
}

}  // namespace alphacts
