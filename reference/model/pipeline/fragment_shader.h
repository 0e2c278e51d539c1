// What a draw's shader puts out for one fragment, by the expressions that the case gives.
#pragma once

#include <array>
#include <functional>
#include <string>

#include "reference/model/pipeline/shader_arithmetic.h"
#include "reference/model/texture/sampling.h"

namespace alphacts {

// An interpolated value, and the magnitude of what it was interpolated from.
struct Varying {
  RangePixel value;
  std::array<float, 4> scale{};
};

// The varying of a name, in the fragment or in its neighbour at an offset.
using Varyings = std::function<Varying(const std::string& name, Point offset)>;

// The arguments must outlive it. Everything here throws InvalidCase.
class FragmentShader {
 public:
  // `draw` must come from with_shader(). With `web_only`, a texelFetch out of range gives zero.
  FragmentShader(const Draw& draw, const TexturesByName& textures, const Allowances& granted, bool web_only);

  Certainty discards(const Varyings& varyings) const;
  bool has_output(int index) const;
  // A component that the output lacks may be anything.
  RangePixel output(int index, const Varyings& varyings, const Storage& target) const;

 private:
  struct Fragment {
    const Varyings& varyings;
    Point offset;
  };

  RangePixel evaluate(const Expression& expression, Fragment fragment) const;
  RangePixel variable(const Expression& variable, Fragment fragment) const;
  RangePixel construct(const Expression& vector, Fragment fragment) const;
  RangePixel componentwise(const Expression& call, Fragment fragment) const;
  ShaderArithmetic arithmetic_at(GlslPrecision precision) const;
  // An operation has the precision of its operands, which need not be the shader's.
  ShaderArithmetic arithmetic_of(const Expression& operation) const;
  Certainty decide(const Expression& condition, Fragment fragment) const;
  // Null if there is none or if it is incomplete.
  const Texture* texture_of(const Expression& lookup) const;
  RangePixel stored_texel(const Expression& lookup, Fragment fragment) const;
  RangePixel received_texel(const Expression& lookup, Fragment fragment) const;

  const Draw& draw_;
  const TexturesByName& textures_;
  const Allowances& granted_;
  bool web_only_;
  ParsedShader parsed_;
  GlslVersion version_;
  ShaderArithmetic arithmetic_;
};

}  // namespace alphacts
