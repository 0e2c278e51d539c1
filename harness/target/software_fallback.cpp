#include "harness/target/software_fallback.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "harness/system/errors.h"
#include "harness/system/process.h"
#include "harness/system/text.h"

namespace alphacts {

bool is_software_renderer(std::string_view renderer) {
  const std::string name = to_lower(renderer);
  return std::ranges::any_of(std::array{"llvmpipe", "softpipe", "swiftshader", "software rasterizer"},
                             [&](const char* word) { return name.find(word) != std::string::npos; });
}

std::vector<std::string> drm_nodes(DrmNode kind, const Path& devices) {
  std::vector<std::string> files;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(devices / "dri", ignored)) {
    if (entry.path().filename().string().starts_with(kind == DrmNode::Render ? "renderD" : "card"))
      files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::vector<std::string> gpu_device_files(const Path& devices) {
  std::vector<std::string> files = drm_nodes(DrmNode::Render, devices);
  std::error_code ignored;
  // These vendors' kernel drivers need not make a render node.
  for (const char* name : {"nvidiactl", "mali0", "kgsl-3d0"}) {
    if (std::filesystem::exists(devices / name, ignored)) files.push_back(devices / name);
  }
  return files;
}

bool environment_asks_for_software() {
  const std::string value = to_lower(environment_variable("LIBGL_ALWAYS_SOFTWARE"));
  return !value.empty() && has_word("1 true y yes", value);
}

void refuse_software_fallback(const std::string& renderer, const std::vector<std::string>& gpus,
                              const std::string& advice) {
  if (gpus.empty() || !is_software_renderer(renderer) || environment_asks_for_software()) return;
  throw SetupError(fmt::format("the software renderer {} answered in place of this machine's GPU: {}\n{}",
                               renderer, join(gpus, ", "), advice));
}

}  // namespace alphacts
