// Keeps a software renderer from being judged in place of a GPU whose driver failed.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/system/files.h"

namespace alphacts {

bool is_software_renderer(std::string_view renderer);

enum class DrmNode : uint8_t { Render, Card };

// Such as /dev/dri/renderD128 and /dev/dri/card0, sorted.
std::vector<std::string> drm_nodes(DrmNode kind, const Path& devices = "/dev");

// The device files of the GPUs that this process could render on. A GPU whose driver does not load has one
// too.
std::vector<std::string> gpu_device_files(const Path& devices = "/dev");

// Whether LIBGL_ALWAYS_SOFTWARE is on.
bool environment_asks_for_software();

// Throws SetupError if `renderer` is software, there are `gpus`, and the environment does not ask for
// software. `advice` ends the message.
void refuse_software_fallback(const std::string& renderer, const std::vector<std::string>& gpus,
                              const std::string& advice);

}  // namespace alphacts
