#include "harness/native/gl_formats.h"

namespace alphacts {
namespace {

// Desktop GL would store unsized float data as bytes, so it gets the sized formats of ARB_texture_float.
GLenum desktop_float_format(Transfer transfer) {
  struct SizedFormats {
    GLenum single;
    GLenum half;
  };
  static const std::map<PixelFormat, SizedFormats> kFormats{
      {PixelFormat::Alpha, {0x8816, 0x881C}},           // ALPHA32F_ARB, ALPHA16F_ARB
      {PixelFormat::Luminance, {0x8818, 0x881E}},       // LUMINANCE32F_ARB, LUMINANCE16F_ARB
      {PixelFormat::LuminanceAlpha, {0x8819, 0x881F}},  // LUMINANCE_ALPHA32F_ARB, LUMINANCE_ALPHA16F_ARB
  };
  const SizedFormats& formats = kFormats.at(transfer.format);
  return transfer.type == PixelType::HalfFloat ? formats.half : formats.single;
}

bool exists_unsized(Transfer transfer) {
  return (transfer.format == PixelFormat::Rgb || transfer.format == PixelFormat::Rgba) &&
         !is_float(transfer.type) && is_in_webgl1(transfer.type);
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
