// A draw: its geometry, what it feeds to its shaders, and what those put out.
#pragma once

#include <array>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "reference/webgl/expression.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

using Color = std::array<float, 4>;

// x and y are pixels from the viewport's corner, and z is the depth from 0 to 1. w affects only
// interpolation.
struct Vertex {
  float x = 0;
  float y = 0;
  float z = 0.5F;
  float w = 1;

  bool operator==(const Vertex&) const = default;
};

struct Mesh {
  DrawMode mode = DrawMode::Triangles;
  std::vector<Vertex> vertices;
  std::vector<int> indices;  // Empty for drawArrays.
  PixelType index_type = PixelType::UnsignedShort;
  // How far each instance is moved, in pixels. Empty for a draw that is not instanced.
  std::vector<std::array<float, 2>> instances;
  float point_size = 1;
};

struct Attribute {
  std::string name;
  Pixels data;  // A typed array. If it is empty, the attribute is never given a value.
  int size = 4;
  bool normalized = false;
  AttributeRate rate = AttributeRate::Vertex;
  GlslType declared = GlslType::Vec4;
};

struct Uniform {
  std::string name;
  std::vector<float> values;  // Up to four, or a matrix of 9 or 16.
  bool integer = false;
};

struct Sampler {
  std::string name;
  std::string texture;  // Empty to leave the unit without one.
  SamplerType type;
};

enum class GlslVersion : uint16_t { Es100 = 100, Es300 = 300 };

struct Shader {
  std::vector<std::string> outputs;  // Expressions, by draw buffer. An empty one stands for no output.
  ComponentType output_type = ComponentType::Float;
  std::string discard_if;
  GlslPrecision precision = GlslPrecision::High;
  std::optional<GlslVersion> version;  // A shader that needs 3.00 gets it in any case.
  // The case's own GLSL. It runs in place of what would be generated, and the members above say what it does.
  std::string vertex;
  std::string fragment;
  std::string position = "position";  // The attribute that gets each vertex, in clip coordinates.
};

struct Draw {
  Color color{};
  std::string texture;  // Empty to draw `color`.
  std::optional<Color> second_color;
  std::optional<Shader> shader;  // Takes the place of `color` and `texture`.
  std::vector<Attribute> attributes;
  std::vector<Uniform> uniforms;
  std::vector<Sampler> samplers;

  // With neither of these, the draw is a quad over the viewport.
  std::optional<std::array<float, 4>> rect;  // x, y, width and height.
  std::optional<Mesh> mesh;
  float z = 0.5F;  // Of the quad or the rectangle.

  // Whether it is a colour or a texture over the viewport, with one output for each attachment.
  bool is_plain() const { return !shader && !rect && !mesh && z == Draw{}.z; }
};

// The same draw with a shader in place of `color` or `texture`, and with the attribute `uv` if it is a quad
// or a rectangle.
Draw with_shader(Draw draw);
// The mesh of any draw. A quad or a rectangle is a strip: bottom left, bottom right, top left, top right.
Mesh mesh_of(const Draw& draw, Size viewport);

// A draw's shader with its expressions parsed.
struct ParsedShader {
  std::vector<std::optional<Expression>> outputs;
  std::optional<Expression> discard_if;
  bool glsl_300 = false;
};

Declarations declarations_of(const Draw& draw);
// `draw` must come from with_shader(). Throws std::invalid_argument.
ParsedShader parse_shader(const Draw& draw);

}  // namespace alphacts
