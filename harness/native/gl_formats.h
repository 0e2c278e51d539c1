// How WebGL's formats are spelled on each kind of GL.
#pragma once

#include "harness/native/gl.h"
#include "reference/webgl/formats.h"

namespace alphacts {

constexpr GLenum GL_HALF_FLOAT_OES = kHalfFloatOes;
// Desktop GL.
constexpr GLenum GL_FRAMEBUFFER_SRGB = 0x8DB9;
constexpr GLenum GL_PROGRAM_POINT_SIZE = 0x8642;
constexpr GLenum GL_POINT_SPRITE = 0x8861;

struct GlFormat {
  GLenum internal_format;
  GLenum format;
  GLenum type;
};

// The arguments of texImage2D. WebGL 1's unsized formats stay unsized on GL ES, as they do in browsers.
GlFormat gl_format_of(const Gl& gl, Transfer transfer, std::optional<SizedFormat> sized);

}  // namespace alphacts
