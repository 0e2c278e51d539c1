#include "suite/run/target_choice.h"

#include "harness/native/native_target.h"
#include "harness/system/text.h"
#include "harness/web/http.h"
#include "harness/web/web_target.h"

namespace alphacts {

bool TargetChoice::is_web() const {
  const std::vector<std::string> names = web_target_names();
  return std::ranges::find(names, name) != names.end();
}

std::string TargetChoice::arguments() const {
  const TargetChoice usual;
  std::string text = "--target " + name;
  const auto add = [&](const char* option, std::string_view value, std::string_view unless = {}) {
    if (value != unless)
      text += std::string(" ") + option + (value.starts_with('-') ? "=" : " ") + shell_quote(value);
  };
  add("--api", name_of(native.api), name_of(usual.native.api));
  add("--platform", name_of(native.platform), name_of(usual.native.platform));
  add("--device", native.device ? std::to_string(*native.device) : "");
  add("--surface", name_of(native.surface), name_of(usual.native.surface));
  add("--egl-library", native.egl_library);
  add("--browser", web.browser);
  add("--driver", web.driver);
  for (const std::string& argument : web.browser_arguments) add("--browser-arg", argument);
  add("--browser-gl", name_of(web.gl), name_of(usual.web.gl));
  add("--capture", name_of(web.capture), name_of(usual.web.capture));
  add("--preload-script", web.preload_script);
  add("--webdriver-url", without_credentials(web.webdriver_url));
  // Inline capabilities are where services take their access keys.
  add("--capabilities", trim(web.capabilities).starts_with('{') ? "CAPABILITIES" : web.capabilities);
  add("--node-module", web.node_module, usual.web.node_module);
  return text;
}

std::unique_ptr<Target> TargetChoice::open(const Path& scratch) const {
  return is_web() ? open_web_target(name, web, scratch) : open_native_target(name, native);
}

std::vector<std::string> target_names() {
  std::vector<std::string> names = native_target_names();
  for (const std::string& name : web_target_names()) names.push_back(name);
  return names;
}

}  // namespace alphacts
