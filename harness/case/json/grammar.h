// The keys of the case format and what each may hold. The reader accepts exactly these keys, and
// case.schema.json is generated from them. The steps are listed in step_reader.cpp.
#pragma once

#include <cstdint>
#include <string_view>

namespace alphacts {

// What a value may look like. schema.cpp spells each one out.
enum class Form : uint8_t {
  // Plain values.
  Text,
  Name,
  Boolean,
  Number,
  FormatVersion,
  WebGlVersion,
  BufferIndex,
  SampleCount,
  AttachmentCount,
  Side,
  Size,
  Point,
  RgbaOrCss,
  Data,
  TextOrList,
  Axes,
  Picks,
  Expect,
  PixelStoreValue,
  ClearedBuffer,
  Rect,
  Numbers,
  NamedValues,
  GlslVersion,  // GL constants.
  Factor,
  Equation,
  Capability,
  UnpackFlag,
  Error,
  PixelFormat,
  PixelType,
  SizedFormat,
  Filter,
  Parameter,
  DrawMode,
  TextureTarget,
  CompareFunc,
  StencilAction,
  DepthStencilFormat,
  ColorBuffer,
  ColorBuffers,  // The format's own words.
  Tier,
  CanvasKind,
  BlendMode,
  ColorSpace,
  Surface,
  Extensions,
  Pattern,
  Source,
  BitmapAlpha,
  Attachment,
  Via,
  ComponentType,
  GlslPrecision,
  SourceKind,
  Coding,
  FrameFormat,
  ResizeQuality,
  Conversions,
  SourceUse,
  FileType,
  Transform,
  CssFilter,  // Objects, whose keys are below.
  Cover,
  CoverGroups,
  Context,
  Native,
  Behind,
  Bitmap,
  UploadBitmap,
  Check,
  Draw,
  Upload,
  Framebuffer,
  Copy,
  Blit,
  DrawingBufferStorage,
  Attributes,
  Shader,
  Layout,
  TexStorage,
  Clear,
  Attach,
  Invalidate,
  Style,
  PageLayers,
  Hiding,
  MakeSource,
  Media,
  UseSource,
  OneStep,
  Steps,
};

struct Key {
  std::string_view name;
  Form form = Form::Text;
  std::string_view description = {};  // For editors that read the schema.
  bool required = false;
};

constexpr Key required(std::string_view name, Form form) { return {name, form, {}, true}; }

inline constexpr Key kCaseKeys[] = {
    {"$schema", Form::Text},
    {"format", Form::FormatVersion},
    {"description", Form::Text},
    {"rules", Form::TextOrList, "Ids from webgl.rules.json."},
    {"whyWide", Form::Text, "Why the ranges of a check have to be wide."},
    {"tier", Form::Tier},
    {"axes", Form::Axes, "Each combination of values is one case."},
    {"exclude", Form::Picks, "Combinations to leave out."},
    {"cover", Form::Cover, "Asks for a covering array in place of every combination."},
    {"smoke", Form::Picks, "Combinations that are in the smoke tier too."},
    {"context", Form::Context},
    {"extensions", Form::Extensions},
    {"impliedExtensions", Form::Extensions, "Needed, but left for another extension to enable."},
    {"webOnly", Form::Boolean, "The case relies on what WebGL promises beyond GL ES."},
    {"canvas", Form::CanvasKind},
    {"worker", Form::Boolean, "The steps run in a worker."},
    {"native", Form::Native},
    {"size", Form::Size},
    {"background", Form::TextOrList, "CSS colours, from the page up to the canvas's own."},
    {"behind", Form::Behind},
    {"under", Form::PageLayers, "CSS colours, canvases, images and videos, from back to front."},
    {"over", Form::PageLayers},
    {"style", Form::Style},
    {"opacity", Form::Number},
    {"blendMode", Form::BlendMode, "The canvas's CSS mix-blend-mode."},
    {"proportionalCoverage", Form::Boolean, "Warn if partial coverage is more than a quarter off."},
    required("steps", Form::Steps),
};

inline constexpr Key kCoverKeys[] = {
    {"strength", Form::Number, "Every legal tuple of this many axes is in some case. The default is 2."},
    {"groups", Form::CoverGroups, "Axes among which the strength is higher."},
    {"later", Form::Picks,
     "Rounds of values, each covered after those before. Give a new value a new last entry."},
};

inline constexpr Key kCoverGroupKeys[] = {required("axes", Form::Data), {"strength", Form::Number}};

inline constexpr Key kContextKeys[] = {
    {"version", Form::WebGlVersion},
    {"alpha", Form::Boolean},
    {"premultipliedAlpha", Form::Boolean},
    {"antialias", Form::Boolean},
    {"preserveDrawingBuffer", Form::Boolean},
    {"depth", Form::Boolean},
    {"stencil", Form::Boolean},
    {"desynchronized", Form::Boolean},
};

inline constexpr Key kStyleKeys[] = {
    {"scale", Form::Number, "A whole number of page pixels for each pixel of the canvas."},
    {"smooth", Form::Boolean, "image-rendering is auto, not pixelated."},
    {"transform", Form::Transform},
    {"filter", Form::CssFilter, "A function and its amount."},
    {"inset", Form::Rect, "What clip-path cuts off at the top, right, bottom and left."},
    {"borderRadius", Form::Number},
    {"mask", Form::Data, "The alphas of equally wide stripes, from the left."},
};

inline constexpr Key kPageLayerKeys[] = {
    {"from", Form::SourceKind, "The default is webgl, or image beside media."},
    {"data", Form::Data, "RGBA bytes, top row first. A WebGL canvas holds them as given."},
    {"pattern", Form::Pattern},
    {"seed", Form::Number},
    {"file", Form::Text, "A PNG, relative to this file."},
    {"png", Form::Text, "A PNG in base64."},
    {"media", Form::Media},
    {"context", Form::Context},
};

inline constexpr Key kNativeKeys[] = {{"surface", Form::Surface}, {"emulateOpaque", Form::Boolean}};

inline constexpr Key kBehindKeys[] = {
    {"data", Form::Data, "Straight RGBA bytes."},
    {"pattern", Form::Pattern},
    {"seed", Form::Number},
    {"file", Form::Text, "A PNG, relative to this file."},
};

inline constexpr Key kUploadKeys[] = {
    required("texture", Form::Name),
    {"from", Form::Source},
    {"size", Form::Size},
    {"data", Form::Data, "The typed array's elements; straight RGBA bytes for a DOM source."},
    {"pattern", Form::Pattern},
    {"seed", Form::Number},
    {"file", Form::Text, "A PNG, KTX or ASTC file, relative to this file."},
    {"png", Form::Text, "A PNG in base64."},
    {"blocks", Form::Text, "The data of a compressed format, in base64."},
    {"format", Form::PixelFormat},
    {"type", Form::PixelType},
    {"internalFormat", Form::SizedFormat},
    {"at", Form::Point},
    {"filter", Form::Filter},
    {"context", Form::Context},
    {"bitmap", Form::UploadBitmap},
    {"imageHeight", Form::Number, "The rows of the source from one layer to the next."},
    {"skipImages", Form::Number},
    {"target", Form::TextureTarget},
    {"level", Form::Number, "Defines this level of the texture, instead of making a new texture."},
    {"layer", Form::Number, "Or the face of a cube map, from 0 to 5."},
    {"depth", Form::Number},
    {"layout", Form::Layout},
    {"buffer", Form::Boolean, "Through a PIXEL_UNPACK_BUFFER."},
    {"source", Form::Name, "What a \"source\" step made, or \"canvas\"."},
    {"rect", Form::Rect, "The part of \"source\" to take, from its first row."},
};

inline constexpr Key kLayoutKeys[] = {{"alignment", Form::Number},
                                      {"rowLength", Form::Number},
                                      {"skipPixels", Form::Number},
                                      {"skipRows", Form::Number}};

inline constexpr Key kTexStorageKeys[] = {
    required("texture", Form::Name), {"format", Form::SizedFormat}, {"size", Form::Size},
    {"target", Form::TextureTarget}, {"depth", Form::Number},       {"levels", Form::Number},
    {"filter", Form::Filter},
};

inline constexpr Key kUploadBitmapKeys[] = {{"premultiplyAlpha", Form::BitmapAlpha},
                                            {"flipY", Form::Boolean}};

inline constexpr Key kBitmapKeys[] = {
    {"premultiplyAlpha", Form::BitmapAlpha},    {"flipY", Form::Boolean},
    {"crop", Form::Rect, "From the top left."}, {"resize", Form::Size},
    {"resizeQuality", Form::ResizeQuality},     {"colorSpaceConversion", Form::Boolean},
};

inline constexpr Key kSourceKeys[] = {
    required("name", Form::Name),
    {"from", Form::SourceKind},
    {"of", Form::Name, "Another source, or \"canvas\", to convert."},
    {"size", Form::Size},
    {"data", Form::Data, "Straight RGBA bytes, top row first, or those of one pixel for all."},
    {"pattern", Form::Pattern},
    {"seed", Form::Number},
    {"file", Form::Text, "A PNG, relative to this file."},
    {"png", Form::Text, "A PNG in base64."},
    {"offscreen", Form::Boolean},
    {"context", Form::Context},
    {"media", Form::Media, "The file that the browser decodes."},
    {"frameFormat", Form::FrameFormat},
    {"bitmap", Form::Bitmap},
    {"through", Form::Conversions},
};

inline constexpr Key kMediaKeys[] = {
    {"file", Form::Text, "Relative to this file."},
    {"url", Form::Text, "A data: URL in base64."},
    {"coding", Form::Coding, "How a file that alphacts does not decode holds the picture."},
    {"time", Form::Number, "In seconds."},
    {"play", Form::Boolean, "The video plays from there to its end."},
};

inline constexpr Key kUseKeys[] = {required("source", Form::Name), required("by", Form::SourceUse)};

inline constexpr Key kFramebufferKeys[] = {
    required("name", Form::Name),
    {"format", Form::SizedFormat},
    {"size", Form::Size},
    {"attachment", Form::Attachment},
    {"samples", Form::SampleCount},
    {"attachments", Form::AttachmentCount},
    {"depthStencil", Form::DepthStencilFormat},
};

inline constexpr Key kAttachKeys[] = {
    required("image", Form::Name),
    {"level", Form::Number},
    {"layer", Form::Number},
    {"name", Form::Name},
    {"to", Form::BufferIndex, "The attachment of the bound framebuffer that gets the image."},
};

inline constexpr Key kClearKeys[] = {
    {"color", Form::RgbaOrCss}, {"depth", Form::Number}, {"stencil", Form::Number}};

inline constexpr Key kInvalidateKeys[] = {
    {"rect", Form::Rect}, {"color", Form::Boolean}, {"depth", Form::Boolean}, {"stencil", Form::Boolean}};

inline constexpr Key kDrawKeys[] = {
    {"color", Form::RgbaOrCss},
    {"texture", Form::Name},
    {"secondColor", Form::RgbaOrCss},
    {"rect", Form::Rect},
    {"z", Form::Number},
    {"mode", Form::DrawMode},
    {"vertices", Form::Data, "Each is x and y in pixels, then perhaps a depth and w."},
    {"indices", Form::Data},
    {"indexType", Form::PixelType},
    {"instances", Form::Data, "How far each is moved, in pixels."},
    {"pointSize", Form::Number},
    {"attributes", Form::Attributes},
    {"uniforms", Form::NamedValues},
    {"samplers", Form::NamedValues},
    {"shader", Form::Shader},
};

inline constexpr Key kAttributeKeys[] = {
    {"data", Form::Data},
    {"size", Form::Number},
    {"type", Form::PixelType},
    {"normalized", Form::Boolean},
    {"per", Form::Text, "vertex, instance or draw."},
    {"as", Form::Text, "float, vec2, vec3, vec4, ivec4 or uvec4."},
};

inline constexpr Key kSamplerKeys[] = {{"texture", Form::Name}, {"type", Form::Text}};
inline constexpr Key kIntegerUniformKeys[] = {required("int", Form::Number)};

inline constexpr Key kShaderKeys[] = {
    {"outputs", Form::TextOrList, "An expression for each draw buffer.", true},
    {"outputType", Form::ComponentType},
    {"discardIf", Form::Text},
    {"precision", Form::GlslPrecision},
    {"version", Form::GlslVersion},
    {"vertex", Form::TextOrList, "GLSL, whole or as a list of lines."},
    {"fragment", Form::TextOrList, "GLSL, whole or as a list of lines."},
    {"position", Form::Name, "The attribute of \"vertex\" that gets clip coordinates."},
};

inline constexpr Key kCopyKeys[] = {
    required("texture", Form::Name),
    {"format", Form::PixelFormat},
    {"internalFormat", Form::SizedFormat},
    {"at", Form::Point},
    {"rect", Form::Rect},
    {"level", Form::Number},
    {"layer", Form::Number},
};

inline constexpr Key kBlitKeys[] = {
    required("from", Form::Name),
    {"source", Form::Rect, "x0, y0, x1 and y1."},
    {"destination", Form::Rect, "x0, y0, x1 and y1."},
    {"filter", Form::Filter},
};

inline constexpr Key kDrawingBufferStorageKeys[] = {required("format", Form::SizedFormat),
                                                    required("size", Form::Size)};

inline constexpr Key kCheckKeys[] = {
    required("via", Form::Via),
    {"expect", Form::Expect, "The author's own value. It is checked against the reference."},
    {"at", Form::Point},
    {"parameter", Form::Parameter},
    {"attachment", Form::BufferIndex},
    {"asBytes", Form::Boolean},
    {"label", Form::Name},
    {"sameAs", Form::Name},
    {"notBelow", Form::Name},
    {"rect", Form::Rect},
    {"type", Form::PixelType},
    {"layout", Form::Layout},
    {"buffer", Form::Boolean, "Through a PIXEL_PACK_BUFFER."},
    {"source", Form::Name, "For drawImage, in place of the canvas."},
    {"placeholder", Form::Boolean, "Exports the element that shows the OffscreenCanvas."},
    {"fileType", Form::FileType},
};

}  // namespace alphacts
