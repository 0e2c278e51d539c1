#include "harness/native/gl_formats.h"

namespace alphacts {
namespace {

// Desktop GL would store unsized float data as bytes. These are ARB_texture_float's formats.
GLenum desktop_float_format(Transfer transfer) {
  constexpr GLenum kRgba32f = 0x8814;
  constexpr GLenum kToHalf = 6;
  const GLenum single = transfer.format == PixelFormat::Rgb         ? kRgba32f + 1
                        : transfer.format == PixelFormat::Alpha     ? kRgba32f + 2
                        : transfer.format == PixelFormat::Luminance ? kRgba32f + 4
                                                                    : kRgba32f + 5;
  return transfer.type == PixelType::HalfFloat ? single + kToHalf : single;
}

bool exists_unsized(Transfer transfer) {
  return (transfer.format == PixelFormat::Rgb || transfer.format == PixelFormat::Rgba) &&
         !is_float(transfer.type) && transfer.type != PixelType::Packed2101010;
}

}  // namespace

GlFormat gl_format_of(const Gl& gl, Transfer transfer, std::optional<SizedFormat> sized) {
  if (!sized && (gl.is_desktop() || !exists_unsized(transfer))) sized = sized_format_of(transfer);
  GlFormat format{number_of(transfer.format), number_of(transfer.format), number_of(transfer.type)};
  if (sized && !gl.is_es2()) {
    gl.require_format(*sized);
    format.internal_format = number_of(*sized);
  } else if (gl.is_desktop() && is_float(transfer.type)) {
    format.internal_format = desktop_float_format(transfer);
  } else if (transfer.type == PixelType::HalfFloat) {
    format.type = GL_HALF_FLOAT_OES;
  }
  return format;
}

}  // namespace alphacts
