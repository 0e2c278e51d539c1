#include "reference/model/pipeline/fragment_shader.h"

#include <algorithm>
#include <array>
#include <string>

#include "reference/model/interval/precision.h"
#include "reference/model/invalid_case.h"
#include "reference/model/texture/lookup.h"

namespace alphacts {
namespace {

Range absolute(Range a) { return {greater(greater(a.low, -a.high), 0), std::abs(a.ideal), magnitude(a)}; }

Range operate(const ShaderArithmetic& arithmetic, Operation operation, const std::array<Range, 3>& operands) {
  const auto [a, b, c] = operands;
  using enum Operation;
  if (operation == Negate) return exactly(0) - a;
  if (operation == Add) return arithmetic.add(a, b);
  if (operation == Subtract) return arithmetic.subtract(a, b);
  if (operation == Multiply || operation == Dot) return arithmetic.multiply(a, b);
  if (operation == Divide) return arithmetic.divide(a, b);
  if (operation == Abs) return absolute(a);
  if (operation == Min) return min(a, b);
  if (operation == Max) return max(a, b);
  if (operation == Clamp && b.ideal > c.ideal)
    throw InvalidCase("clamp is undefined if its least value exceeds its greatest");
  return operation == Clamp ? min(max(a, b), c) : arithmetic.mix(a, b, c);
}

// In a highp shader. Absent if there are only numbers, which have no precision of their own.
std::optional<GlslPrecision> precision_of_operands(const Expression& expression, GlslVersion version) {
  if (expression.is_lookup()) return GlslPrecision::High;
  if (expression.operation == Operation::Variable) {
    const bool is_mediump = expression.name == "gl_PointCoord" ||
                            (expression.name == "gl_FragCoord" && version == GlslVersion::Es100);
    return is_mediump ? GlslPrecision::Medium : GlslPrecision::High;
  }
  std::optional<GlslPrecision> highest;
  // The condition of a selection has no part in its value.
  for (const Expression& operand :
       std::span(expression.operands).subspan(expression.operation == Operation::Select ? 1 : 0)) {
    const auto precision = precision_of_operands(operand, version);
    if (precision && highest != GlslPrecision::High) highest = precision;
  }
  return highest;
}

// An integer output is converted from floats, which drops their fractions.
Range as_integer(Range value, const Storage& target, int channel) {
  const float whole = std::trunc(value.low);
  const bool with_sign = target.encoding == Encoding::SignedInteger;
  const float end = std::ldexp(1.0F, target.bits[channel] - (with_sign ? 1 : 0));
  if (whole != std::trunc(value.high) || whole >= end || whole < (with_sign ? -end : 0) ||
      std::abs(whole) > kLargestInteger)
    throw InvalidCase("an integer output must have one certain value that its buffer can hold");
  return exactly(whole);
}

}  // namespace

FragmentShader::FragmentShader(const Draw& draw, const TexturesByName& textures, const Allowances& granted,
                               bool web_only)
    : draw_(draw),
      textures_(textures),
      granted_(granted),
      web_only_(web_only),
      parsed_(parse_shader(draw)),
      version_(parsed_.glsl_300 ? GlslVersion::Es300 : GlslVersion::Es100),
      arithmetic_(arithmetic_at(draw.shader->precision)) {}

Certainty FragmentShader::discards(const Varyings& varyings) const {
  return parsed_.discard_if ? decide(*parsed_.discard_if, {varyings, {}}) : Certainty::No;
}

bool FragmentShader::has_output(int index) const {
  return index < static_cast<int>(parsed_.outputs.size()) && parsed_.outputs[index];
}

RangePixel FragmentShader::output(int index, const Varyings& varyings, const Storage& target) const {
  const Expression& expression = parsed_.outputs[index].value();
  // A texel that goes straight into linear channels of up to 8 bits survives the errors of decoding.
  const bool passes_through = expression.is_lookup() && draw_.shader->precision == GlslPrecision::High &&
                              target.encoding == Encoding::Fixed && target.bits[0] <= 8 &&
                              !granted_.contains(Allowance::CoarseSrgb);
  RangePixel color =
      passes_through ? stored_texel(expression, {varyings, {}}) : evaluate(expression, {varyings, {}});
  for (int channel = 0; channel < 4; ++channel) {
    if (channel >= expression.width) {
      color[channel] = anything();
    } else if (target.is_integer() && target.bits[channel] > 0) {
      color[channel] = as_integer(color[channel], target, channel);
    } else if (!parsed_.glsl_300 && target.encoding == Encoding::Single) {
      color[channel] = through_frag_color(color[channel]);
    } else if (target.is_normalized()) {
      color[channel] = arithmetic_.without_error_of_one_operation(color[channel]);
    }
  }
  return incoming_color(color, target);
}

RangePixel FragmentShader::evaluate(const Expression& expression, Fragment fragment) const {
  const auto operand = [&](int i) { return evaluate(expression.operands[i], fragment); };
  RangePixel result = kTransparentBlack;
  using enum Operation;
  switch (expression.operation) {
    case Number: result[0] = arithmetic_.load(exactly(expression.number)); return result;
    case Variable: return variable(expression, fragment);
    case Swizzle: {
      const RangePixel vector = operand(0);
      for (int i = 0; i < expression.width; ++i) result[i] = vector[expression.components[i]];
      return result;
    }
    case Construct: return construct(expression, fragment);
    case Select: {
      const Certainty first = decide(expression.operands[0], fragment);
      return first == Certainty::Maybe ? either(operand(1), operand(2))
                                       : operand(first == Certainty::Yes ? 1 : 2);
    }
    case Dot:
      for (const Range product : componentwise(expression, fragment))
        result[0] = arithmetic_of(expression).add(result[0], product);
      return result;
    case Texture:
    case TextureLod:
    case TexelFetch: return received_texel(expression, fragment);
    case Negate:
    case Add:
    case Subtract:
    case Multiply:
    case Divide:
    case Abs:
    case Min:
    case Max:
    case Clamp:
    case Mix:
    case Less:
    case LessOrEqual:
    case Greater:
    case GreaterOrEqual: break;
  }
  return componentwise(expression, fragment);
}

RangePixel FragmentShader::variable(const Expression& variable, Fragment fragment) const {
  const std::string& name = variable.name;
  RangePixel value = kTransparentBlack;
  const auto uniform = std::ranges::find(draw_.uniforms, name, &Uniform::name);
  if (uniform != draw_.uniforms.end()) {
    for (size_t i = 0; i < uniform->values.size(); ++i)
      value[i] = arithmetic_.load(exactly(uniform->values[i]));
    return value;
  }
  const Varying varying = fragment.varyings(name, fragment.offset);
  for (int i = 0; i < 4; ++i)
    value[i] = arithmetic_of(variable).interpolated(varying.value[i], varying.scale[i]);
  return value;
}

RangePixel FragmentShader::construct(const Expression& vector, Fragment fragment) const {
  RangePixel value = kTransparentBlack;
  int filled = 0;
  for (const Expression& part : vector.operands) {
    const RangePixel components = evaluate(part, fragment);
    for (int i = 0; i < part.width; ++i) value[filled++] = components[i];
  }
  for (; filled < vector.width; ++filled) value[filled] = value[0];
  return value;
}

RangePixel FragmentShader::componentwise(const Expression& call, Fragment fragment) const {
  std::array<std::array<Range, 3>, 4> operands{};
  int width = 1;
  for (size_t i = 0; i < call.operands.size(); ++i) {
    const RangePixel value = evaluate(call.operands[i], fragment);
    width = std::max(width, call.operands[i].width);
    for (int component = 0; component < 4; ++component)
      operands[component][i] = value[call.operands[i].width == 1 ? 0 : component];
  }
  RangePixel result = kTransparentBlack;
  const ShaderArithmetic arithmetic = arithmetic_of(call);
  for (int component = 0; component < width; ++component)
    result[component] = operate(arithmetic, call.operation, operands[component]);
  return result;
}

ShaderArithmetic FragmentShader::arithmetic_at(GlslPrecision precision) const {
  return {precision, version_, granted_.contains(Allowance::CoarseArithmetic)};
}

ShaderArithmetic FragmentShader::arithmetic_of(const Expression& operation) const {
  const bool is_lowered = draw_.shader->precision == GlslPrecision::High &&
                          precision_of_operands(operation, version_) == GlslPrecision::Medium;
  return is_lowered ? arithmetic_at(GlslPrecision::Medium) : arithmetic_;
}

Certainty FragmentShader::decide(const Expression& condition, Fragment fragment) const {
  using enum Operation;
  const Operation comparison = condition.operation;
  if (comparison == Select) {
    const Certainty first = decide(condition.operands[0], fragment);
    return first == Certainty::Maybe ? first
                                     : decide(condition.operands[first == Certainty::Yes ? 1 : 2], fragment);
  }
  Range left = evaluate(condition.operands[0], fragment)[0];
  Range right = evaluate(condition.operands[1], fragment)[0];
  if (comparison == Greater || comparison == GreaterOrEqual) std::swap(left, right);
  return ShaderArithmetic::less(left, right, comparison == LessOrEqual || comparison == GreaterOrEqual);
}

const Texture* FragmentShader::texture_of(const Expression& lookup) const {
  const auto found = textures_.find(std::ranges::find(draw_.samplers, lookup.name, &Sampler::name)->texture);
  return found != textures_.end() && found->second.last_level() ? &found->second : nullptr;
}

RangePixel FragmentShader::stored_texel(const Expression& lookup, Fragment fragment) const {
  const Texture* texture = texture_of(lookup);
  if (texture == nullptr) return kOpaqueBlack;
  const Expression& where = lookup.operands[0];
  const RangePixel coordinates = evaluate(where, fragment);
  Range lod = lookup.operands.size() > 1 ? evaluate(lookup.operands[1], fragment)[0] : exactly(0);

  if (lookup.operation == Operation::TexelFetch) {
    if (const auto texel = fetch(*texture, coordinates, lod)) return *texel;
    const RangePixel origin{exactly(0), exactly(0), exactly(0), exactly(0)};
    if (!web_only_) throw FetchOutOfRange(/*lacks_level=*/!fetch(*texture, origin, lod));
    return texture->any_image().surface.storage.has_alpha() ? kTransparentBlack
                                                            : either(kTransparentBlack, kOpaqueBlack);
  }
  if (lookup.operation == Operation::Texture && texture->last_level() > 0) {
    if (fragment.offset != Point{})
      throw InvalidCase("a mipmapped lookup inside the coordinates of another is not modelled");
    lod = level_of_detail(*texture, coordinates, evaluate(where, {fragment.varyings, {1, 0}}),
                          evaluate(where, {fragment.varyings, {0, 1}}));
  }
  return look_up(*texture, coordinates, lod, filter_errors(granted_));
}

RangePixel FragmentShader::received_texel(const Expression& lookup, Fragment fragment) const {
  RangePixel texel = stored_texel(lookup, fragment);
  const Texture* texture = texture_of(lookup);
  if (texture == nullptr) return texel;
  const Storage& source = texture->any_image().surface.storage;
  // A sampler in a case's own GLSL is lowp unless it says otherwise.
  const bool may_be_lowp = !draw_.shader->fragment.empty() &&
                           draw_.shader->precision != GlslPrecision::High && source.is_normalized();
  for (int channel = 0; channel < 4; ++channel) {
    Range value = with_decoding_errors(texel[channel], source, channel);
    if (may_be_lowp) value = arithmetic_at(GlslPrecision::Low).load(value);
    texel[channel] = arithmetic_.load(value);
  }
  return texel;
}

}  // namespace alphacts
