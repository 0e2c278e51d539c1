#include "harness/target/target_choice.h"

#include "harness/system/text.h"
#include "harness/target/features.h"

namespace alphacts {

std::set<std::string> TargetChoice::features_given_up() const {
  std::set<std::string> features;
  if (options.native.api == Api::Gles2) features.emplace(name_of(Feature::WebGl2));
  if (options.web.capture == Capture::None) features.emplace(name_of(Feature::Page));
  return features;
}

std::string TargetChoice::arguments() const {
  const auto& [native, web] = options;
  const TargetOptions defaults;
  std::string text = "--target " + kind.name;
  const auto add = [&](const char* option, std::string_view value, std::string_view default_value = {}) {
    if (value == default_value) return;
    // After a space, a value that starts with a dash would be taken for an option.
    text += std::string(" ") + option + (value.starts_with('-') ? "=" : " ") + shell_quote(value);
  };
  add("--api", name_of(native.api), name_of(defaults.native.api));
  add("--platform", name_of(native.platform), name_of(defaults.native.platform));
  add("--device", native.device ? std::to_string(*native.device) : "");
  add("--surface", name_of(native.surface), name_of(defaults.native.surface));
  add("--egl-library", native.egl_library);
  if (!native.batches) text += " --no-batches";
  add("--browser", web.browser);
  add("--driver", web.driver);
  for (const std::string& argument : web.browser_arguments) add("--browser-arg", argument);
  add("--browser-gl", name_of(web.gl), name_of(defaults.web.gl));
  add("--capture", name_of(web.capture), name_of(defaults.web.capture));
  // A command that fetches its picture from a URL may have a password or a token in that.
  add("--capture-command",
      web.capture_command.find("://") == std::string::npos ? web.capture_command : "CAPTURE_COMMAND");
  add("--preload-script", web.preload_script);
  add("--webdriver-url", kind.public_url(options));
  // Inline capabilities are replaced by a placeholder, because they may hold a WebDriver service's access
  // key.
  add("--capabilities", trim(web.capabilities).starts_with('{') ? "CAPABILITIES" : web.capabilities);
  add("--listen", web.listen, defaults.web.listen);
  add("--node-module", web.node_module, defaults.web.node_module);
  return text;
}

}  // namespace alphacts
