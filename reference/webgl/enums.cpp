#include "reference/webgl/enums.h"

namespace alphacts {

template <>
std::span<const Named<Factor>> all_named() {
  using enum Factor;
  static constexpr Named<Factor> kNames[] = {{Zero, "ZERO"},
                                             {One, "ONE"},
                                             {SrcColor, "SRC_COLOR"},
                                             {OneMinusSrcColor, "ONE_MINUS_SRC_COLOR"},
                                             {SrcAlpha, "SRC_ALPHA"},
                                             {OneMinusSrcAlpha, "ONE_MINUS_SRC_ALPHA"},
                                             {DstAlpha, "DST_ALPHA"},
                                             {OneMinusDstAlpha, "ONE_MINUS_DST_ALPHA"},
                                             {DstColor, "DST_COLOR"},
                                             {OneMinusDstColor, "ONE_MINUS_DST_COLOR"},
                                             {SrcAlphaSaturate, "SRC_ALPHA_SATURATE"},
                                             {ConstantColor, "CONSTANT_COLOR"},
                                             {OneMinusConstantColor, "ONE_MINUS_CONSTANT_COLOR"},
                                             {ConstantAlpha, "CONSTANT_ALPHA"},
                                             {OneMinusConstantAlpha, "ONE_MINUS_CONSTANT_ALPHA"},
                                             {Src1Color, "SRC1_COLOR"},
                                             {OneMinusSrc1Color, "ONE_MINUS_SRC1_COLOR"},
                                             {Src1Alpha, "SRC1_ALPHA"},
                                             {OneMinusSrc1Alpha, "ONE_MINUS_SRC1_ALPHA"}};
  return kNames;
}

template <>
std::span<const Named<Equation>> all_named() {
  using enum Equation;
  static constexpr Named<Equation> kNames[] = {{Add, "FUNC_ADD"},
                                               {Subtract, "FUNC_SUBTRACT"},
                                               {ReverseSubtract, "FUNC_REVERSE_SUBTRACT"},
                                               {Min, "MIN"},
                                               {Max, "MAX"}};
  return kNames;
}

template <>
std::span<const Named<Capability>> all_named() {
  using enum Capability;
  static constexpr Named<Capability> kNames[] = {{Blend, "BLEND"},
                                                 {Dither, "DITHER"},
                                                 {ScissorTest, "SCISSOR_TEST"},
                                                 {SampleAlphaToCoverage, "SAMPLE_ALPHA_TO_COVERAGE"},
                                                 {SampleCoverage, "SAMPLE_COVERAGE"},
                                                 {DepthTest, "DEPTH_TEST"},
                                                 {StencilTest, "STENCIL_TEST"},
                                                 {RasterizerDiscard, "RASTERIZER_DISCARD"}};
  return kNames;
}

template <>
std::span<const Named<UnpackFlag>> all_named() {
  using enum UnpackFlag;
  static constexpr Named<UnpackFlag> kNames[] = {{FlipY, "UNPACK_FLIP_Y_WEBGL"},
                                                 {PremultiplyAlpha, "UNPACK_PREMULTIPLY_ALPHA_WEBGL"},
                                                 {ColorspaceConversion, "UNPACK_COLORSPACE_CONVERSION_WEBGL"},
                                                 {Alignment, "UNPACK_ALIGNMENT"}};
  return kNames;
}

template <>
std::span<const Named<Error>> all_named() {
  using enum Error;
  static constexpr Named<Error> kNames[] = {{None, "NO_ERROR"},
                                            {InvalidEnum, "INVALID_ENUM"},
                                            {InvalidValue, "INVALID_VALUE"},
                                            {InvalidOperation, "INVALID_OPERATION"},
                                            {OutOfMemory, "OUT_OF_MEMORY"},
                                            {InvalidFramebufferOperation, "INVALID_FRAMEBUFFER_OPERATION"}};
  return kNames;
}

template <>
std::span<const Named<PixelFormat>> all_named() {
  using enum PixelFormat;
  static constexpr Named<PixelFormat> kNames[] = {{Rgba, "RGBA"},
                                                  {Rgb, "RGB"},
                                                  {Alpha, "ALPHA"},
                                                  {Luminance, "LUMINANCE"},
                                                  {LuminanceAlpha, "LUMINANCE_ALPHA"},
                                                  {Red, "RED"},
                                                  {Rg, "RG"},
                                                  {RgbaInteger, "RGBA_INTEGER"},
                                                  {RgbInteger, "RGB_INTEGER"},
                                                  {RgInteger, "RG_INTEGER"},
                                                  {RedInteger, "RED_INTEGER"},
                                                  {DepthComponent, "DEPTH_COMPONENT"}};
  return kNames;
}

template <>
std::span<const Named<PixelType>> all_named() {
  using enum PixelType;
  static constexpr Named<PixelType> kNames[] = {{UnsignedByte, "UNSIGNED_BYTE"},
                                                {UnsignedShort, "UNSIGNED_SHORT"},
                                                {Packed565, "UNSIGNED_SHORT_5_6_5"},
                                                {Packed4444, "UNSIGNED_SHORT_4_4_4_4"},
                                                {Packed5551, "UNSIGNED_SHORT_5_5_5_1"},
                                                {Packed2101010, "UNSIGNED_INT_2_10_10_10_REV"},
                                                {HalfFloat, "HALF_FLOAT"},
                                                {Float, "FLOAT"},
                                                {Byte, "BYTE"},
                                                {Short, "SHORT"},
                                                {Int, "INT"},
                                                {UnsignedInt, "UNSIGNED_INT"},
                                                {PackedSigned2101010, "INT_2_10_10_10_REV"},
                                                {PackedFloats, "UNSIGNED_INT_10F_11F_11F_REV"},
                                                {PackedSharedExponent, "UNSIGNED_INT_5_9_9_9_REV"}};
  return kNames;
}

template <>
std::span<const Named<Filter>> all_named() {
  using enum Filter;
  static constexpr Named<Filter> kNames[] = {{Nearest, "NEAREST"},
                                             {Linear, "LINEAR"},
                                             {NearestMipmapNearest, "NEAREST_MIPMAP_NEAREST"},
                                             {LinearMipmapLinear, "LINEAR_MIPMAP_LINEAR"}};
  return kNames;
}

template <>
std::span<const Named<Parameter>> all_named() {
  using enum Parameter;
  static constexpr Named<Parameter> kNames[] = {{AlphaBits, "ALPHA_BITS"},
                                                {BlendColor, "BLEND_COLOR"},
                                                {BlendSrcRgb, "BLEND_SRC_RGB"},
                                                {BlendDstRgb, "BLEND_DST_RGB"},
                                                {BlendSrcAlpha, "BLEND_SRC_ALPHA"},
                                                {BlendDstAlpha, "BLEND_DST_ALPHA"},
                                                {BlendEquationRgb, "BLEND_EQUATION_RGB"},
                                                {BlendEquationAlpha, "BLEND_EQUATION_ALPHA"},
                                                {ColorClearValue, "COLOR_CLEAR_VALUE"},
                                                {ColorWritemask, "COLOR_WRITEMASK"},
                                                {UnpackPremultiplyAlpha, "UNPACK_PREMULTIPLY_ALPHA_WEBGL"}};
  return kNames;
}

template <>
std::span<const Named<Extension>> all_named() {
  using enum Extension;
  static constexpr Named<Extension> kNames[] = {{BlendMinmax, "EXT_blend_minmax"},
                                                {TextureFloat, "OES_texture_float"},
                                                {TextureHalfFloat, "OES_texture_half_float"},
                                                {ColorBufferFloatWebgl1, "WEBGL_color_buffer_float"},
                                                {ColorBufferHalfFloat, "EXT_color_buffer_half_float"},
                                                {ColorBufferFloat, "EXT_color_buffer_float"},
                                                {FloatBlend, "EXT_float_blend"},
                                                {DrawBuffersIndexed, "OES_draw_buffers_indexed"},
                                                {BlendFuncExtended, "WEBGL_blend_func_extended"},
                                                {CompressedEtc, "WEBGL_compressed_texture_etc"},
                                                {CompressedS3tc, "WEBGL_compressed_texture_s3tc"},
                                                {CompressedS3tcSrgb, "WEBGL_compressed_texture_s3tc_srgb"},
                                                {CompressedBptc, "EXT_texture_compression_bptc"},
                                                {CompressedAstc, "WEBGL_compressed_texture_astc"},
                                                {CompressedEtc1, "WEBGL_compressed_texture_etc1"}};
  return kNames;
}

template <>
std::span<const Named<Source>> all_named() {
  using enum Source;
  static constexpr Named<Source> kNames[] = {{Array, "array"},
                                             {Image, "image"},
                                             {ImageData, "imageData"},
                                             {Canvas2d, "canvas"},
                                             {WebglCanvas, "webgl"}};
  return kNames;
}

template <>
std::span<const Named<BitmapAlpha>> all_named() {
  using enum BitmapAlpha;
  static constexpr Named<BitmapAlpha> kNames[] = {
      {Default, "default"}, {Premultiply, "premultiply"}, {None, "none"}};
  return kNames;
}

template <>
std::span<const Named<Via>> all_named() {
  using enum Via;
  static constexpr Named<Via> kNames[] = {{ReadPixels, "readPixels"},
                                          {Page, "page"},
                                          {GetError, "getError"},
                                          {GetParameter, "getParameter"},
                                          {GetContextAttributes, "getContextAttributes"},
                                          {ToDataUrl, "toDataURL"},
                                          {ToBlob, "toBlob"},
                                          {DrawImage, "drawImage"},
                                          {TransferToImageBitmap, "transferToImageBitmap"},
                                          {CreateImageBitmap, "createImageBitmap"},
                                          {VideoFrame, "videoFrame"},
                                          {CaptureStream, "captureStream"}};
  return kNames;
}

template <>
std::span<const Named<FileType>> all_named() {
  using enum FileType;
  static constexpr Named<FileType> kNames[] = {
      {Png, "image/png"}, {Jpeg, "image/jpeg"}, {Webp, "image/webp"}};
  return kNames;
}

template <>
std::span<const Named<BlendMode>> all_named() {
  using enum BlendMode;
  static constexpr Named<BlendMode> kNames[] = {{Normal, "normal"},   {Multiply, "multiply"},
                                                {Screen, "screen"},   {Darken, "darken"},
                                                {Lighten, "lighten"}, {Difference, "difference"}};
  return kNames;
}

template <>
std::span<const Named<ColorSpace>> all_named() {
  static constexpr Named<ColorSpace> kNames[] = {{ColorSpace::Srgb, "srgb"},
                                                 {ColorSpace::DisplayP3, "display-p3"}};
  return kNames;
}

template <>
std::span<const Named<CanvasKind>> all_named() {
  using enum CanvasKind;
  static constexpr Named<CanvasKind> kNames[] = {{Element, "element"},
                                                 {Detached, "detached"},
                                                 {Transferred, "transferred"},
                                                 {Offscreen, "offscreen"},
                                                 {BitmapRenderer, "bitmaprenderer"}};
  return kNames;
}

template <>
std::span<const Named<NativeSurface>> all_named() {
  using enum NativeSurface;
  static constexpr Named<NativeSurface> kNames[] = {{Fbo, "fbo"}, {Pbuffer, "pbuffer"}};
  return kNames;
}

template <>
std::span<const Named<Attachment>> all_named() {
  using enum Attachment;
  static constexpr Named<Attachment> kNames[] = {{Texture, "texture"}, {Renderbuffer, "renderbuffer"}};
  return kNames;
}

}  // namespace alphacts
