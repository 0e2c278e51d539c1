// What an implementation has to support. Refusing that fails a case, and lacking anything else skips it.
#pragma once

#include <cstdint>
#include <optional>

#include "reference/webgl/enums.h"
#include "reference/webgl/step.h"

namespace alphacts {

// The specification that binds a target. GL ES 2 requires no format by itself, so it is held to WebGL 1, and
// WebGL 2 requires what GL ES 3.0 does.
enum class ApiLevel : uint8_t { WebGl1, WebGl2, DesktopGl };

// The most samples with which a framebuffer must be complete: 0 if only without multisampling, and nothing if
// it need never be. A float format counts as required, because a case can only use one with the extension
// that makes it so.
std::optional<int> required_samples(ApiLevel level, SizedFormat format, Attachment attachment);

inline bool is_required(ApiLevel level, SizedFormat format, Attachment attachment, int samples) {
  return required_samples(level, format, attachment).value_or(-1) >= samples;
}

// WebGL lists no stencil buffer without depth among the framebuffers that must be complete, and WebGL 1 lists
// none without colour.
inline bool is_required(ApiLevel level, const Framebuffer& wanted) {
  if (wanted.depth_stencil == DepthStencilFormat::Stencil8 ||
      (wanted.attachments == 0 && level == ApiLevel::WebGl1))
    return false;
  return is_required(level, wanted.format, wanted.attachment, wanted.samples);
}

}  // namespace alphacts
