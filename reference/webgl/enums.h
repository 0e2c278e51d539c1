// WebGL's enumerations, one type per kind of argument. Those that are GL constants carry GL's numbers.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>

namespace alphacts {

enum class Factor : uint32_t {
  Zero = 0,
  One = 1,
  SrcColor = 0x0300,
  OneMinusSrcColor = 0x0301,
  SrcAlpha = 0x0302,
  OneMinusSrcAlpha = 0x0303,
  DstAlpha = 0x0304,
  OneMinusDstAlpha = 0x0305,
  DstColor = 0x0306,
  OneMinusDstColor = 0x0307,
  SrcAlphaSaturate = 0x0308,
  ConstantColor = 0x8001,
  OneMinusConstantColor = 0x8002,
  ConstantAlpha = 0x8003,
  OneMinusConstantAlpha = 0x8004,
  Src1Color = 0x88F9,
  OneMinusSrc1Color = 0x88FA,
  Src1Alpha = 0x8589,
  OneMinusSrc1Alpha = 0x88FB,
};

enum class Equation : uint32_t {
  Add = 0x8006,
  Min = 0x8007,
  Max = 0x8008,
  Subtract = 0x800A,
  ReverseSubtract = 0x800B,
};

enum class Capability : uint32_t {
  Blend = 0x0BE2,
  Dither = 0x0BD0,
  ScissorTest = 0x0C11,
  SampleAlphaToCoverage = 0x809E,
  SampleCoverage = 0x80A0,
  DepthTest = 0x0B71,
  StencilTest = 0x0B90,
  RasterizerDiscard = 0x8C89,
};

// Every case runs with an alignment of 1 and no colour space conversion. A step may set those two parameters,
// but only to these values.
enum class UnpackFlag : uint32_t {
  FlipY = 0x9240,
  PremultiplyAlpha = 0x9241,
  ColorspaceConversion = 0x9243,
  Alignment = 0x0CF5,
};

enum class Error : uint32_t {
  None = 0,
  InvalidEnum = 0x0500,
  InvalidValue = 0x0501,
  InvalidOperation = 0x0502,
  OutOfMemory = 0x0505,
  InvalidFramebufferOperation = 0x0506,
};

enum class PixelFormat : uint32_t {
  Alpha = 0x1906,
  Rgb = 0x1907,
  Rgba = 0x1908,
  Luminance = 0x1909,
  LuminanceAlpha = 0x190A,
  Red = 0x1903,
  Rg = 0x8227,
  RgbaInteger = 0x8D99,
  RgbInteger = 0x8D98,
  RgInteger = 0x8228,
  RedInteger = 0x8D94,
  DepthComponent = 0x1902,
};

// The type of the elements of pixel data, of a vertex attribute or of indices.
enum class PixelType : uint32_t {
  UnsignedByte = 0x1401,
  UnsignedShort = 0x1403,
  Packed565 = 0x8363,
  Packed4444 = 0x8033,
  Packed5551 = 0x8034,
  Packed2101010 = 0x8368,
  HalfFloat = 0x140B,
  Float = 0x1406,
  Byte = 0x1400,
  Short = 0x1402,
  Int = 0x1404,
  UnsignedInt = 0x1405,
  PackedSigned2101010 = 0x8D9F,
  PackedFloats = 0x8C3B,
  PackedSharedExponent = 0x8C3E,
};

// WebGL 1 and GL ES 2 have HALF_FLOAT from an extension, under another number.
constexpr uint32_t kHalfFloatOes = 0x8D61;

enum class Filter : uint32_t {
  Nearest = 0x2600,
  Linear = 0x2601,
  NearestMipmapNearest = 0x2700,
  LinearMipmapLinear = 0x2703,
};

enum class Parameter : uint32_t {
  AlphaBits = 0x0D55,
  BlendColor = 0x8005,
  BlendSrcRgb = 0x80C9,
  BlendDstRgb = 0x80C8,
  BlendSrcAlpha = 0x80CB,
  BlendDstAlpha = 0x80CA,
  BlendEquationRgb = 0x8009,
  BlendEquationAlpha = 0x883D,
  ColorClearValue = 0x0C22,
  ColorWritemask = 0x0C23,
  UnpackPremultiplyAlpha = 0x9241,
};

enum class Extension : uint32_t {
  BlendMinmax,
  TextureFloat,
  TextureHalfFloat,
  ColorBufferFloatWebgl1,
  ColorBufferHalfFloat,
  ColorBufferFloat,
  FloatBlend,
  DrawBuffersIndexed,
  BlendFuncExtended,
  CompressedEtc,
  CompressedS3tc,
  CompressedS3tcSrgb,
  CompressedBptc,
  CompressedAstc,
  CompressedEtc1,
};

// Where the pixels of an upload come from. NamedSource is one that an earlier step made, and has no word.
enum class Source : uint32_t { Array, Image, ImageData, Canvas2d, WebglCanvas, NamedSource };

// createImageBitmap's premultiplyAlpha option.
enum class BitmapAlpha : uint32_t { Default, Premultiply, None };

// The route by which a check observes the implementation.
enum class Via : uint32_t {
  ReadPixels,
  Page,
  GetError,
  GetParameter,
  GetContextAttributes,
  ToDataUrl,
  ToBlob,
  DrawImage,
  TransferToImageBitmap,
  CreateImageBitmap,
  VideoFrame,
  CaptureStream,
};

// What toDataURL and toBlob are asked for.
enum class FileType : uint32_t { Png, Jpeg, Webp };

// BitmapRenderer is an OffscreenCanvas whose frames are transferred to a bitmaprenderer canvas on the page.
enum class CanvasKind : uint32_t { Element, Detached, Transferred, Offscreen, BitmapRenderer };

constexpr bool is_on_page(CanvasKind kind) {
  return kind != CanvasKind::Detached && kind != CanvasKind::Offscreen;
}
constexpr bool is_offscreen(CanvasKind kind) {
  return kind != CanvasKind::Element && kind != CanvasKind::Detached;
}

// The values of CSS mix-blend-mode whose function is continuous and takes each channel by itself.
enum class BlendMode : uint32_t { Normal, Multiply, Screen, Darken, Lighten, Difference };

enum class ColorSpace : uint32_t { Srgb, DisplayP3 };

// What holds the drawing buffer on a native target.
enum class NativeSurface : uint32_t { Fbo, Pbuffer };

enum class Attachment : uint32_t { Texture, Renderbuffer };

template <class T>
bool is_among(T value, std::initializer_list<T> values) {
  return std::ranges::count(values, value) > 0;
}

template <class Enum>
struct Named {
  Enum value;
  std::string_view name;
};

// Every value of an enumeration, spelled as WebGL or the case format spells it.
template <class Enum>
std::span<const Named<Enum>> all_named();

// Returns an empty name for a value that is not in the enumeration. Only a driver can produce such a value.
template <class Enum>
std::string_view name_of(Enum value) {
  for (const auto& entry : all_named<Enum>()) {
    if (entry.value == value) return entry.name;
  }
  return {};
}

template <class Enum>
constexpr uint32_t number_of(Enum value) {
  return static_cast<uint32_t>(value);
}

constexpr bool uses_second_source(Factor factor) {
  return factor == Factor::Src1Color || factor == Factor::OneMinusSrc1Color || factor == Factor::Src1Alpha ||
         factor == Factor::OneMinusSrc1Alpha;
}

constexpr bool uses_mipmaps(Filter filter) { return filter != Filter::Nearest && filter != Filter::Linear; }
constexpr bool is_linear(Filter filter) {
  return filter == Filter::Linear || filter == Filter::LinearMipmapLinear;
}

}  // namespace alphacts
