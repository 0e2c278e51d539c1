#include "reference/webgl/pipeline_enums.h"

#include <span>

namespace alphacts {

template <>
std::span<const Named<DrawMode>> all_named() {
  using enum DrawMode;
  static constexpr Named<DrawMode> kNames[] = {
      {Points, "POINTS"},           {Lines, "LINES"},         {LineLoop, "LINE_LOOP"},
      {LineStrip, "LINE_STRIP"},    {Triangles, "TRIANGLES"}, {TriangleStrip, "TRIANGLE_STRIP"},
      {TriangleFan, "TRIANGLE_FAN"}};
  return kNames;
}

template <>
std::span<const Named<AttributeRate>> all_named() {
  using enum AttributeRate;
  static constexpr Named<AttributeRate> kNames[] = {
      {Vertex, "vertex"}, {Instance, "instance"}, {Draw, "draw"}};
  return kNames;
}

template <>
std::span<const Named<GlslType>> all_named() {
  using enum GlslType;
  static constexpr Named<GlslType> kNames[] = {{Float, "float"}, {Vec2, "vec2"},   {Vec3, "vec3"},
                                               {Vec4, "vec4"},   {Ivec4, "ivec4"}, {Uvec4, "uvec4"}};
  return kNames;
}

template <>
std::span<const Named<GlslPrecision>> all_named() {
  using enum GlslPrecision;
  static constexpr Named<GlslPrecision> kNames[] = {{Low, "lowp"}, {Medium, "mediump"}, {High, "highp"}};
  return kNames;
}

template <>
std::span<const Named<ComponentType>> all_named() {
  using enum ComponentType;
  static constexpr Named<ComponentType> kNames[] = {{Float, "float"}, {Int, "int"}, {UnsignedInt, "uint"}};
  return kNames;
}

template <>
std::span<const Named<TextureTarget>> all_named() {
  using enum TextureTarget;
  static constexpr Named<TextureTarget> kNames[] = {{Texture2d, "TEXTURE_2D"},
                                                    {CubeMap, "TEXTURE_CUBE_MAP"},
                                                    {Texture3d, "TEXTURE_3D"},
                                                    {Array, "TEXTURE_2D_ARRAY"}};
  return kNames;
}

template <>
std::span<const Named<CompareFunc>> all_named() {
  using enum CompareFunc;
  static constexpr Named<CompareFunc> kNames[] = {
      {Never, "NEVER"},     {Less, "LESS"},         {Equal, "EQUAL"},           {LessOrEqual, "LEQUAL"},
      {Greater, "GREATER"}, {NotEqual, "NOTEQUAL"}, {GreaterOrEqual, "GEQUAL"}, {Always, "ALWAYS"}};
  return kNames;
}

template <>
std::span<const Named<StencilAction>> all_named() {
  using enum StencilAction;
  static constexpr Named<StencilAction> kNames[] = {
      {Zero, "ZERO"},      {Keep, "KEEP"},     {Replace, "REPLACE"},         {Increment, "INCR"},
      {Decrement, "DECR"}, {Invert, "INVERT"}, {IncrementWrap, "INCR_WRAP"}, {DecrementWrap, "DECR_WRAP"}};
  return kNames;
}

template <>
std::span<const Named<DepthStencilFormat>> all_named() {
  using enum DepthStencilFormat;
  static constexpr Named<DepthStencilFormat> kNames[] = {
      {Depth16, "DEPTH_COMPONENT16"},          {Depth24, "DEPTH_COMPONENT24"},
      {Depth32f, "DEPTH_COMPONENT32F"},        {Depth24Stencil8, "DEPTH24_STENCIL8"},
      {Depth32fStencil8, "DEPTH32F_STENCIL8"}, {Stencil8, "STENCIL_INDEX8"}};
  return kNames;
}

template <>
std::span<const Named<ColorBuffer>> all_named() {
  using enum ColorBuffer;
  static constexpr Named<ColorBuffer> kNames[] = {{None, "NONE"},
                                                  {Back, "BACK"},
                                                  {Attachment0, "COLOR_ATTACHMENT0"},
                                                  {Attachment1, "COLOR_ATTACHMENT1"},
                                                  {Attachment2, "COLOR_ATTACHMENT2"},
                                                  {Attachment3, "COLOR_ATTACHMENT3"}};
  return kNames;
}

}  // namespace alphacts
