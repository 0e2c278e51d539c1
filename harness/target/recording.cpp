#include "harness/target/recording.h"

#include <unistd.h>

#include <algorithm>
#include <string_view>

#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr std::string_view kGraphicsPrefixes[] = {"ANGLE_", "DRI_PRIME", "EGL_", "GALLIUM_", "LIBGL_",
                                                  "LP_",    "MESA_",     "MOZ_", "VK_",      "WEBKIT_",
                                                  "ZINK_",  "__EGL_",    "__GL_"};

}  // namespace

std::string plain_argument(std::string spelled, const std::string& prefix) {
  // A constant that has no name everywhere is a number with the name in a comment.
  if (const size_t comment = spelled.find(" /* "); spelled.starts_with("0x") && comment != std::string::npos)
    spelled = spelled.substr(comment + 4, spelled.size() - comment - 7);
  if (spelled == "GL_TRUE" || spelled == "GL_FALSE") return to_lower(spelled.substr(prefix.size()));
  return spelled == "NULL" ? "null" : replace_all(std::move(spelled), prefix, "");
}

std::string graphics_variables(Environment more) {
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string_view text = *entry;
    const std::string_view name = text.substr(0, text.find('='));
    const auto starts_name = [&](std::string_view prefix) { return name.starts_with(prefix); };
    if (std::ranges::any_of(kGraphicsPrefixes, starts_name) && name.size() < text.size())
      more.emplace(name, text.substr(name.size() + 1));
  }
  std::vector<std::string> settings;
  for (const auto& [name, value] : more) settings.push_back(name + "=" + shell_quote(value));
  return join(settings, " ");
}

}  // namespace alphacts
