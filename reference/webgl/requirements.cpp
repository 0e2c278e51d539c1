#include "reference/webgl/requirements.h"

#include <optional>

#include "reference/webgl/formats.h"

namespace alphacts {
namespace {

// The least value of MAX_SAMPLES in GL ES 3.0 and in desktop GL 3.3.
constexpr int kRequiredSamples = 4;

}  // namespace

std::optional<int> required_samples(ApiLevel level, SizedFormat format, Attachment attachment) {
  if (!is_renderable(format)) return {};
  const Storage storage = storage_of(format);
  // EXT_color_buffer_float leaves multisampling optional, and GL ES 3.0 has none for integers.
  if (storage.is_float() || storage.is_integer()) return 0;
  if (level == ApiLevel::WebGl1) {
    return format == SizedFormat::Rgba8 && attachment == Attachment::Texture ? std::optional(0)
                                                                             : std::nullopt;
  }
  // Desktop GL 3.3 requires neither the 16-bit formats nor RGB8 as a colour buffer.
  if (level == ApiLevel::DesktopGl && (storage.bits[0] < 8 || format == SizedFormat::Rgb8)) return {};
  return attachment == Attachment::Renderbuffer ? kRequiredSamples : 0;
}

}  // namespace alphacts
