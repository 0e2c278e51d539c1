#include "reference/model/pipeline/shader_arithmetic.h"

#include <cmath>
#include <map>
#include <optional>
#include <string>

#include "reference/model/interval/precision.h"
#include "reference/model/invalid_case.h"

namespace alphacts {
namespace {

// The relative precision of highp in GLSL ES 1.00 (section 4.5.2).
constexpr float kHighpErrorIn100 = 0x1p-16F;

std::optional<double> if_exact(Range a, Range b, double result) {
  return is_one_value(a) && is_one_value(b) ? std::optional(result) : std::nullopt;
}

}  // namespace

Range ShaderArithmetic::load(Range value) const {
  static const std::map<GlslPrecision, float> kLargest{
      {GlslPrecision::Low, 2}, {GlslPrecision::Medium, 0x1p14F}, {GlslPrecision::High, 0x1p62F}};
  if (!(magnitude(value) < kLargest.at(precision_)))
    throw InvalidCase("a value in the shader may be beyond the range of " + std::string(name_of(precision_)));
  if (precision_ == GlslPrecision::High) return value;
  if (precision_ == GlslPrecision::Medium) return SmallFloat{medium_bits_}.round(value);
  return {std::floor(value.low / low_unit_) * low_unit_, value.ideal,
          std::ceil(value.high / low_unit_) * low_unit_};
}

// For highp in GLSL ES 3.00 this is a few units in the last place, because operations may be reordered and
// fused.
float ShaderArithmetic::error_at(float scale) const {
  if (precision_ == GlslPrecision::High)
    return scale * (version_ == GlslVersion::Es100 ? kHighpErrorIn100 : 0x1p-20F);
  return precision_ == GlslPrecision::Medium ? std::ldexp(scale, -medium_bits_) : low_unit_;
}

Range ShaderArithmetic::rounded(Range result, float scale, std::optional<double> precise) const {
  if (precise == result.ideal && is_one_value(load(result))) return result;
  if (result == exactly(0) && scale == 0) return result;
  return load(widen(result, error_at(scale)));
}

Range ShaderArithmetic::without_error_of_one_operation(Range output) const {
  if (precision_ != GlslPrecision::High || version_ != GlslVersion::Es100) return output;
  const float below = output.ideal - output.low;
  const float above = output.high - output.ideal;
  // An operation's error is the same both ways. The range of a rounded texel is not, and must stay.
  const bool is_symmetric = std::abs(above - below) <= 0x1p-22F;
  return is_symmetric && above <= kSpecAccuracy + kHighpErrorIn100 ? exactly(output.ideal) : output;
}

Range ShaderArithmetic::interpolated(Range value, float scale) const { return rounded(value, scale, {}); }

Range ShaderArithmetic::add(Range a, Range b) const {
  if (a == exactly(0) || b == exactly(0)) return a + b;
  return rounded(a + b, greater(magnitude(a), magnitude(b)),
                 if_exact(a, b, static_cast<double>(a.ideal) + b.ideal));
}

Range ShaderArithmetic::multiply(Range a, Range b) const {
  const Range product = signed_product(a, b);
  if (a == exactly(1) || b == exactly(1)) return product;
  return rounded(product, magnitude(product), if_exact(a, b, static_cast<double>(a.ideal) * b.ideal));
}

// GLSL gives division an error of 2.5 units even where the quotient is representable.
Range ShaderArithmetic::divide(Range a, Range b) const {
  if (contains(b, 0)) throw InvalidCase("the shader may divide by zero");
  const Range quotient = signed_product(a, {1 / b.high, 1 / b.ideal, 1 / b.low});
  return rounded(widen(quotient, 2 * error_at(magnitude(quotient))), magnitude(quotient), {});
}

// A compiler may just as well compute a + (b - a) * share.
Range ShaderArithmetic::mix(Range a, Range b, Range share) const {
  return rounded(add(multiply(a, subtract(exactly(1), share)), multiply(b, share)),
                 magnitude(a) + magnitude(b), {});
}

Range through_frag_color(Range value) {
  return either(value, HalfFloat::round(min(max(value, exactly(-kLargestHalf)), exactly(kLargestHalf))));
}

Certainty ShaderArithmetic::less(Range a, Range b, bool or_equal) {
  // Only 0 and 1 are sure to be the same number in a texel and in a literal.
  if (a == b && (a == exactly(0) || a == exactly(1))) return or_equal ? Certainty::Yes : Certainty::No;
  const Range difference = widen(a - b, kSpecAccuracy * greater(magnitude(a), magnitude(b)));
  if (difference.high < 0) return Certainty::Yes;
  return difference.low > 0 ? Certainty::No : Certainty::Maybe;
}

}  // namespace alphacts
