// The part of GLSL in which a case says what its fragment shader puts out. Every value is a float or a vector
// of floats, apart from conditions. docs/drawing.md lists the operations.
#pragma once

#include <cstdint>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "reference/webgl/pipeline_enums.h"

namespace alphacts {

struct SamplerType {
  TextureTarget target = TextureTarget::Texture2d;
  ComponentType type = ComponentType::Float;

  bool operator==(const SamplerType&) const = default;
};

// "usampler2DArray".
std::string glsl_name(SamplerType sampler);
std::vector<SamplerType> all_sampler_types();
// "float" for one float and "ivec4" for four signed integers.
std::string glsl_name(ComponentType type, int width);

// What an expression may refer to.
struct Declarations {
  std::map<std::string, int, std::less<>> widths;  // Of uniforms and attributes: 1 for a float, 4 for a vec4.
  std::map<std::string, SamplerType, std::less<>> samplers;
};

enum class Operation : uint8_t {
  Number,
  Variable,
  Swizzle,
  Construct,
  Negate,
  Add,
  Subtract,
  Multiply,
  Divide,
  Less,
  LessOrEqual,
  Greater,
  GreaterOrEqual,
  Select,
  Abs,
  Min,
  Max,
  Clamp,
  Mix,
  Dot,
  Texture,
  TextureLod,
  TexelFetch
};

constexpr int kCondition = 0;  // The width of a comparison.

struct Expression {
  Operation operation = Operation::Number;
  int width = 1;
  std::vector<Expression> operands;
  std::string name;  // Of the variable, the sampler or the function, or the operator's sign.
  float number = 0;
  std::vector<int> components;  // Of a swizzle.
  SamplerType sampler;

  bool is_lookup() const {
    return operation == Operation::Texture || operation == Operation::TextureLod ||
           operation == Operation::TexelFetch;
  }
};

// Throws std::invalid_argument, whose message names the column.
Expression parse_expression(std::string_view text, const Declarations& declarations);

// Whether GLSL ES 1.00 lacks one of its operations.
bool needs_glsl_300(const Expression& expression);
std::string to_glsl(const Expression& expression, bool glsl_300);

}  // namespace alphacts
