// The enumerations of geometry, shaders, texture targets, and the depth and stencil tests.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>

#include "reference/webgl/enums.h"

namespace alphacts {

enum class DrawMode : uint32_t {
  Points = 0,
  Lines = 1,
  LineLoop = 2,
  LineStrip = 3,
  Triangles = 4,
  TriangleStrip = 5,
  TriangleFan = 6
};

// How often a vertex attribute moves on to its next value. One that is constant for a draw is no array.
enum class AttributeRate : uint32_t { Vertex, Instance, Draw };

// How a vertex shader declares an attribute.
enum class GlslType : uint32_t { Float, Vec2, Vec3, Vec4, Ivec4, Uvec4 };

enum class GlslPrecision : uint32_t { Low, Medium, High };

// What a shader reads from a texture or writes to a buffer. Normalized formats count as floats.
enum class ComponentType : uint32_t { Float, Int, UnsignedInt };

enum class TextureTarget : uint32_t {
  Texture2d = 0x0DE1,
  CubeMap = 0x8513,
  Texture3d = 0x806F,
  Array = 0x8C1A
};

enum class CompareFunc : uint32_t {
  Never = 0x0200,
  Less = 0x0201,
  Equal = 0x0202,
  LessOrEqual = 0x0203,
  Greater = 0x0204,
  NotEqual = 0x0205,
  GreaterOrEqual = 0x0206,
  Always = 0x0207
};

enum class StencilAction : uint32_t {
  Zero = 0,
  Keep = 0x1E00,
  Replace = 0x1E01,
  Increment = 0x1E02,
  Decrement = 0x1E03,
  Invert = 0x150A,
  IncrementWrap = 0x8507,
  DecrementWrap = 0x8508
};

enum class DepthStencilFormat : uint32_t {
  Depth16 = 0x81A5,
  Depth24 = 0x81A6,
  Depth32f = 0x8CAC,
  Depth24Stencil8 = 0x88F0,
  Depth32fStencil8 = 0x8CAD,
  Stencil8 = 0x8D48
};

// An argument of drawBuffers or readBuffer.
enum class ColorBuffer : uint32_t {
  None = 0,
  Back = 0x0405,
  Attachment0 = 0x8CE0,
  Attachment1 = 0x8CE1,
  Attachment2 = 0x8CE2,
  Attachment3 = 0x8CE3
};

template <>
std::span<const Named<DrawMode>> all_named();
template <>
std::span<const Named<AttributeRate>> all_named();
template <>
std::span<const Named<GlslType>> all_named();
template <>
std::span<const Named<GlslPrecision>> all_named();
template <>
std::span<const Named<ComponentType>> all_named();
template <>
std::span<const Named<TextureTarget>> all_named();
template <>
std::span<const Named<CompareFunc>> all_named();
template <>
std::span<const Named<StencilAction>> all_named();
template <>
std::span<const Named<DepthStencilFormat>> all_named();
template <>
std::span<const Named<ColorBuffer>> all_named();

constexpr int kCubeFaces = 6;

// Whether the texture is defined by texImage3D.
constexpr bool has_layers(TextureTarget target) {
  return target == TextureTarget::Texture3d || target == TextureTarget::Array;
}

constexpr bool has_depth(DepthStencilFormat format) { return format != DepthStencilFormat::Stencil8; }

constexpr bool has_stencil(DepthStencilFormat format) {
  using enum DepthStencilFormat;
  return format == Depth24Stencil8 || format == Depth32fStencil8 || format == Stencil8;
}

// The colour attachment that a buffer names. BACK is the canvas's only one.
constexpr std::optional<int> attachment_of(ColorBuffer buffer) {
  if (buffer == ColorBuffer::None) return {};
  return buffer == ColorBuffer::Back
             ? 0
             : static_cast<int>(number_of(buffer) - number_of(ColorBuffer::Attachment0));
}

constexpr int width_of(GlslType type) { return std::min(static_cast<int>(type) + 1, 4); }
constexpr bool is_integer(GlslType type) { return type == GlslType::Ivec4 || type == GlslType::Uvec4; }

}  // namespace alphacts
