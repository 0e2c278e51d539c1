// The GLSL in which a case's draws are made. The targets and the reference both go by this, so the reference
// knows the precision that each shader really has.
#pragma once

#include <compare>

#include "reference/webgl/case.h"

namespace alphacts {

struct Dialect {
  // Generated shaders are GLSL ES 3.00 even where 1.00 would do. gl_FragColor is mediump, which would waste a
  // 32-bit target.
  bool glsl_300 = false;
  bool lacks_highp = false;  // Fragment shaders are mediump where they would be highp.

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the implied "!= 0" for a pointer.
  auto operator<=>(const Dialect&) const = default;
};

Dialect dialect_of(const Case& test);

// with_shader(), with the version and the precision that the shader gets.
Draw in_dialect(const Draw& draw, Dialect dialect);

}  // namespace alphacts
