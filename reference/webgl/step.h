// The steps of a case. Visitors that must handle every kind have no catch-all, so the compiler reports each
// of them after a kind is added. docs/extending.md walks through those places.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "reference/webgl/draw.h"
#include "reference/webgl/page_style.h"
#include "reference/webgl/pixels.h"
#include "reference/webgl/row_layout.h"
#include "reference/webgl/source.h"
#include "reference/webgl/visit.h"

namespace alphacts {

// The draw buffer of an OES_draw_buffers_indexed call. Without one, a call sets every buffer.
using DrawBuffer = std::optional<int>;
constexpr int kDrawBuffers = 4;  // The fewest that WebGL 2 guarantees.

// The name by which steps refer to the default framebuffer.
constexpr std::string_view kCanvas = "canvas";

struct Enable {
  Capability capability = Capability::Blend;
  bool on = true;
  DrawBuffer buffer;
};

struct ColorMask {
  std::array<bool, 4> write{true, true, true, true};
  DrawBuffer buffer;
};

struct Scissor {
  Rect box;
};

// blendFunc, or blendFuncSeparate: drivers treat the two differently even when the factors are equal.
struct BlendFunc {
  Factor src_rgb = Factor::One;
  Factor dst_rgb = Factor::Zero;
  Factor src_alpha = Factor::One;
  Factor dst_alpha = Factor::Zero;
  bool separate = false;
  DrawBuffer buffer;
};

struct BlendEquation {
  Equation rgb = Equation::Add;
  Equation alpha = Equation::Add;
  bool separate = false;
  DrawBuffer buffer;
};

struct BlendColor {
  Color color{};
};

struct SampleCoverage {
  float value = 1;
  bool invert = false;
};

// It holds until a framebuffer is bound or the canvas is resized, which sets it to the whole target.
struct Viewport {
  Rect box;
};

struct DepthFunc {
  CompareFunc compare = CompareFunc::Less;
};

struct DepthMask {
  bool write = true;
};

constexpr int kStencilBits = 0xFF;

struct StencilFunc {
  CompareFunc compare = CompareFunc::Always;
  int reference = 0;
  int mask = kStencilBits;
};

struct StencilOp {
  StencilAction stencil_fails = StencilAction::Keep;
  StencilAction depth_fails = StencilAction::Keep;
  StencilAction both_pass = StencilAction::Keep;
};

struct StencilMask {
  int write = kStencilBits;
};

struct DrawBuffers {
  std::vector<ColorBuffer> buffers;
};

struct ReadBuffer {
  ColorBuffer buffer = ColorBuffer::Back;
};

struct PixelStore {
  UnpackFlag flag = UnpackFlag::PremultiplyAlpha;
  bool on = false;
};

// clear with the values that it needs, or one of the clearBuffer functions if a buffer is named. For depth
// and stencil that buffer is 0.
struct Clear {
  Color color{};
  DrawBuffer buffer;
  ComponentType type = ComponentType::Float;
  bool clears_color = true;
  std::optional<float> depth;
  std::optional<int> stencil;
};

// One image of a texture.
struct ImagePlace {
  // A call that defines an image makes a new texture unless this is given.
  std::optional<int> level;
  int layer = 0;  // Or the face of a cube map, in GL's order.
};

struct Upload {
  std::string texture;
  Source from = Source::Array;
  Size size;
  // For an array, the texels are in the layout of `transfer`; for a DOM source they are straight RGBA. The
  // pointer is null if the upload allocates storage without data.
  std::shared_ptr<const Texels> texels;
  Transfer transfer;
  std::optional<SizedFormat> internal_format;
  std::optional<Point> at;  // If set, the call is texSubImage2D at this offset.
  Filter filter = Filter::Nearest;
  // The context attributes of a WebGL source canvas, whose drawing buffer holds the texels as given.
  ContextAttributes source_context;
  std::optional<BitmapOptions> bitmap;  // The source goes through createImageBitmap first.

  TextureTarget target = TextureTarget::Texture2d;  // Of a new texture.
  ImagePlace place;
  int depth = 1;  // The layers follow each other in `texels`, as one tall picture.
  RowLayout layout;
  bool through_buffer = false;  // A PIXEL_UNPACK_BUFFER.

  std::string source;  // If `from` is NamedSource.
  // UNPACK_SKIP_PIXELS and UNPACK_SKIP_ROWS. If it is set, only `size` pixels of the named source are taken.
  std::optional<Point> skip;
  // UNPACK_IMAGE_HEIGHT and UNPACK_SKIP_IMAGES, for layers from a named source.
  int image_height = 0;
  int skip_images = 0;

  // If so, `texels` is an array of bytes that holds the blocks.
  bool is_compressed() const { return internal_format && alphacts::is_compressed(*internal_format); }
  bool has_data() const { return texels || from == Source::NamedSource; }
  // The part of its source that one of the layers comes from.
  Rect part_for_layer(int layer) const {
    const Point first = skip.value_or(Point{});
    const int stride = image_height > 0 ? image_height : size.height;
    return {{first.x, first.y + (skip_images + layer) * stride}, size};
  }
  // What an upload from neither an array nor a named source makes for itself.
  MakeSource own_source() const;
};

// texStorage2D or texStorage3D.
struct TexStorage {
  std::string texture;
  SizedFormat format = SizedFormat::Rgba8;
  Size size;
  TextureTarget target = TextureTarget::Texture2d;
  int depth = 1;
  int levels = 1;
  Filter filter = Filter::Nearest;
};

struct GenerateMipmap {
  std::string texture;
};

// Makes a framebuffer and binds it. If its attachments are textures, later steps can use them by the names
// that texture_name() gives.
struct Framebuffer {
  std::string name;
  SizedFormat format = SizedFormat::Rgba8;
  Size size;
  Attachment attachment = Attachment::Texture;
  int samples = 0;
  int attachments = 1;
  std::optional<DepthStencilFormat> depth_stencil;

  // "f" for the first attachment, then "f.1", "f.2" and "f.3".
  std::string texture_name(int index) const { return index == 0 ? name : name + "." + std::to_string(index); }
};

// Makes a framebuffer of an existing image and binds it, or with `to` adds the image to the bound one.
struct Attach {
  std::string image;  // A texture, or a framebuffer whose first attachment is a renderbuffer.
  ImagePlace place;
  std::string name;  // Of the new framebuffer, if it is not to take the image's.
  std::optional<int> to;

  const std::string& framebuffer_name() const { return name.empty() ? image : name; }
};

struct Bind {
  std::string framebuffer;
};

// copyTexImage2D from the bound framebuffer, or copyTexSubImage2D or 3D if `at` is given.
struct Copy {
  std::string texture;
  PixelFormat format = PixelFormat::Rgba;
  std::optional<SizedFormat> internal_format;
  std::optional<Point> at;
  ImagePlace place;
  std::optional<Rect> rect;  // Without it, the whole framebuffer is copied.
};

// x0, y0, x1 and y1. A blit is flipped where the two pairs of corners run in opposite directions.
using Corners = std::array<int, 4>;

inline Corners corners_of(Size size) { return {0, 0, size.width, size.height}; }

inline Rect rect_of(const Corners& corners) {
  const auto [x0, y0, x1, y1] = corners;
  return {{std::min(x0, x1), std::min(y0, y1)}, {std::abs(x1 - x0), std::abs(y1 - y0)}};
}

// blitFramebuffer of colour into the bound framebuffer. Corners that are not given are those of the whole.
struct Blit {
  std::string from;
  std::optional<Corners> source;
  std::optional<Corners> destination;
  Filter filter = Filter::Nearest;
};

// invalidateFramebuffer, or with `rect` invalidateSubFramebuffer.
struct Invalidate {
  std::optional<Rect> rect;
  bool color = true;
  bool depth = false;
  bool stencil = false;
};

struct Flush {};

// Ends the frame without looking at the page.
struct Present {};

// Sets the canvas's width and height, or calls drawingBufferStorage if a format is given.
struct Resize {
  Size size;
  std::optional<SizedFormat> format;
};

// A second call of getContext on the canvas.
struct GetContext {
  ContextAttributes attributes;
};

// Loses the context and waits until it is restored. Every object and all state are gone afterwards.
struct RestoreContext {};

// Takes the canvas out of the document, or puts it back.
struct InDocument {
  bool is_in = true;
};

// Hides the canvas's element by CSS, or shows it again.
struct Hide {
  std::optional<Hiding> by;
};

// Assigns drawingBufferColorSpace.
struct SetColorSpace {
  ColorSpace space = ColorSpace::Srgb;
};

struct Check {
  Via via = Via::ReadPixels;
  Parameter parameter = Parameter::AlphaBits;
  int attachment = 0;
  bool as_bytes = false;        // Read RGB10_A2 as UNSIGNED_BYTE, not at its full precision.
  std::string source;           // For an export: a named source, in place of the canvas.
  bool of_placeholder = false;  // The element that shows an OffscreenCanvas is exported, in place of that.
  FileType file_type = FileType::Png;
  std::string label;
  std::string same_as;  // The label of an earlier check whose pixels these must equal.

  // The label of an earlier check. Where the ideal values of a channel have risen since, its sum must not
  // fall.
  std::string not_below;
  // What the author worked out from the specification. It is checked against the reference, and takes no part
  // in judging a target.
  std::vector<float> expect;
  std::optional<Point> at;  // The pixel that `expect` is about. Without that, the pixel to record.
  std::optional<Error> expect_error;

  // For readPixels.
  std::optional<Rect> rect;
  std::optional<PixelType> type;  // The case is skipped unless it is one that the implementation reads.
  RowLayout layout;
  bool through_buffer = false;  // A PIXEL_PACK_BUFFER.

  bool ends_frame() const { return via == Via::Page || via == Via::CaptureStream; }

  Transfer transfer_from(SizedFormat format) const {
    const Transfer usual = read_transfer_of(format);
    return {usual.format, type.value_or(as_bytes ? PixelType::UnsignedByte : usual.type)};
  }
};

// The steps that only set a piece of the context's state.
template <class T>
concept StateCall =
    OneOf<T, Enable, ColorMask, Scissor, BlendFunc, BlendEquation, BlendColor, SampleCoverage, PixelStore,
          Viewport, DepthFunc, DepthMask, StencilFunc, StencilOp, StencilMask, DrawBuffers, ReadBuffer>;

// The steps that are about the canvas and its context, and have no counterpart in GL.
template <class T>
concept CanvasCall = OneOf<T, GetContext, RestoreContext, InDocument, Hide, SetColorSpace>;

// The steps that are about a source, and leave the case's context alone.
template <class T>
concept SourceCall = OneOf<T, MakeSource, UseSource>;

using StepKinds =
    std::variant<Enable, ColorMask, Scissor, BlendFunc, BlendEquation, BlendColor, SampleCoverage, PixelStore,
                 Viewport, DepthFunc, DepthMask, StencilFunc, StencilOp, StencilMask, DrawBuffers, ReadBuffer,
                 Clear, Upload, TexStorage, GenerateMipmap, Framebuffer, Attach, Bind, Draw, Copy, Blit,
                 Invalidate, Flush, Present, Resize, GetContext, RestoreContext, InDocument, Hide,
                 SetColorSpace, MakeSource, UseSource, Check>;

// Copying, moving and destroying a variant of so many kinds is much code, which is compiled once, in
// step.cpp.
struct Step : StepKinds {
  using StepKinds::StepKinds;
  Step();
  Step(const Step& other);
  Step(Step&& other) noexcept;
  Step& operator=(const Step& other);
  Step& operator=(Step&& other) noexcept;
  ~Step();
};

}  // namespace alphacts
