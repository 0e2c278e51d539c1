#include "reference/webgl/expression.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <string>
#include <vector>

namespace alphacts {
namespace {

// GLSL ES converts no integer to a float by itself.
std::string float_literal(float value) {
  std::array<char, 32> digits{};
  const std::string text(digits.data(),
                         std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

std::string call_text(const std::string& function, const std::vector<std::string>& arguments) {
  std::string list;
  for (const std::string& argument : arguments) list += (list.empty() ? "" : ", ") + argument;
  return function + "(" + list + ")";
}

std::string lookup_text(const Expression& lookup, std::vector<std::string> arguments, bool glsl_300) {
  std::string function = lookup.operation == Operation::TextureLod ? "textureLod" : "texture";
  if (!glsl_300) function = lookup.sampler.target == TextureTarget::CubeMap ? "textureCube" : "texture2D";
  if (lookup.operation == Operation::TexelFetch) {
    function = "texelFetch";
    for (size_t i = 0; i < arguments.size(); ++i)
      arguments[i] = call_text(glsl_name(ComponentType::Int, lookup.operands[i].width), {arguments[i]});
  }
  arguments.insert(arguments.begin(), lookup.name);
  const std::string text = call_text(function, arguments);
  return lookup.sampler.type == ComponentType::Float ? text : call_text("vec4", {text});
}

// GLSL's functions take a float for a vector only in some places, so floats are widened in all of them.
std::string function_text(const Expression& call, std::vector<std::string> arguments) {
  const int width = std::ranges::max(call.operands, {}, &Expression::width).width;
  for (size_t i = 0; i < arguments.size(); ++i) {
    if (call.operands[i].width != width)
      arguments[i] = call_text(glsl_name(ComponentType::Float, width), {arguments[i]});
  }
  return call_text(call.name, arguments);
}

std::string prefix_of(ComponentType type) {
  if (type == ComponentType::Float) return "";
  return type == ComponentType::Int ? "i" : "u";
}

}  // namespace

std::string glsl_name(SamplerType sampler) {
  static const std::map<TextureTarget, std::string> kSuffixes{{TextureTarget::Texture2d, "2D"},
                                                              {TextureTarget::CubeMap, "Cube"},
                                                              {TextureTarget::Texture3d, "3D"},
                                                              {TextureTarget::Array, "2DArray"}};
  return prefix_of(sampler.type) + "sampler" + kSuffixes.at(sampler.target);
}

std::vector<SamplerType> all_sampler_types() {
  std::vector<SamplerType> all;
  for (const auto& type : all_named<ComponentType>()) {
    for (const auto& target : all_named<TextureTarget>()) all.push_back({target.value, type.value});
  }
  return all;
}

std::string glsl_name(ComponentType type, int width) {
  return width == 1 ? std::string(name_of(type)) : prefix_of(type) + "vec" + std::to_string(width);
}

bool needs_glsl_300(const Expression& expression) {
  return expression.operation == Operation::TextureLod || expression.operation == Operation::TexelFetch ||
         std::ranges::any_of(expression.operands, needs_glsl_300);
}

std::string to_glsl(const Expression& expression, bool glsl_300) {
  std::vector<std::string> parts;
  for (const Expression& operand : expression.operands) parts.push_back(to_glsl(operand, glsl_300));
  using enum Operation;
  switch (expression.operation) {
    case Number: return float_literal(expression.number);
    case Variable:
      // Only the first two components of gl_FragCoord are modelled.
      return expression.name == "gl_FragCoord" ? "gl_FragCoord.xy" : expression.name;
    case Swizzle: {
      std::string letters;
      for (const int component : expression.components) letters += "rgba"[component];
      return parts[0] + "." + letters;
    }
    case Construct: return call_text(glsl_name(ComponentType::Float, expression.width), parts);
    case Negate: return "(-" + parts[0] + ")";
    case Add:
    case Subtract:
    case Multiply:
    case Divide:
    case Less:
    case LessOrEqual:
    case Greater:
    case GreaterOrEqual: return "(" + parts[0] + " " + expression.name + " " + parts[1] + ")";
    case Select: return "(" + parts[0] + " ? " + parts[1] + " : " + parts[2] + ")";
    case Abs:
    case Min:
    case Max:
    case Clamp:
    case Mix:
    case Dot: return function_text(expression, parts);
    case Texture:
    case TextureLod:
    case TexelFetch: break;
  }
  return lookup_text(expression, parts, glsl_300);
}

}  // namespace alphacts
