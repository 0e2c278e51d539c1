// Arithmetic at a GLSL precision: GLSL ES 3.00 section 4.5.
#pragma once

#include <optional>

#include "reference/model/interval/range.h"
#include "reference/webgl/draw.h"
#include "reference/webgl/pipeline_enums.h"

namespace alphacts {

// Each operation throws InvalidCase if its result may be undefined or beyond what the precision must hold.
class ShaderArithmetic {
 public:
  // With `coarse`, mediump and lowp have one bit less.
  ShaderArithmetic(GlslPrecision precision, GlslVersion version, bool coarse)
      : precision_(precision),
        version_(version),
        medium_bits_(coarse ? 9 : 10),
        low_unit_(coarse ? 0x1p-7F : 0x1p-8F) {}

  // A uniform, a literal or a texel as a variable holds it.
  Range load(Range value) const;
  // An interpolated value whose vertices are as large as `scale`.
  Range interpolated(Range value, float scale) const;

  Range add(Range a, Range b) const;
  Range subtract(Range a, Range b) const { return add(a, exactly(0) - b); }
  Range multiply(Range a, Range b) const;
  Range divide(Range a, Range b) const;
  Range mix(Range a, Range b, Range share) const;

  // In GLSL ES 1.00 one highp operation may be off by a little more than kSpecAccuracy. If that is all the
  // doubt about an output, it is taken back, so that a result which fixed point can hold stays exact.
  Range without_error_of_one_operation(Range output) const;

  static Certainty less(Range a, Range b, bool or_equal);

 private:
  // How far an operation on values as large as `scale` may be off.
  float error_at(float scale) const;
  // `precise` is the true result if the operands were exact.
  Range rounded(Range result, float scale, std::optional<double> precise) const;

  GlslPrecision precision_;
  GlslVersion version_;
  int medium_bits_;
  float low_unit_;
};

// gl_FragColor is mediump, whatever the shader's own precision is (GLSL ES 1.00 section 7.2). Only a 32-bit
// target is fine enough to show that.
Range through_frag_color(Range value);

}  // namespace alphacts
