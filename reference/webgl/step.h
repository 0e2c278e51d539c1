// The steps of a case. No visitor of Step has a catch-all, so after a new kind of step is added, the compiler
// reports each place that does not handle it yet. docs/extending.md walks through those places.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "reference/webgl/pixels.h"

namespace alphacts {

using Color = std::array<float, 4>;

// The draw buffer of an OES_draw_buffers_indexed call. Without one, a call sets every buffer.
using DrawBuffer = std::optional<int>;
constexpr int kDrawBuffers = 4;  // The fewest that WebGL 2 guarantees.

// The name by which steps refer to the default framebuffer.
constexpr std::string_view kCanvas = "canvas";

struct ContextAttributes {
  int version = 1;
  bool alpha = true;
  bool premultiplied_alpha = true;
  bool antialias = true;
  bool preserve_drawing_buffer = false;

  bool operator==(const ContextAttributes&) const = default;
};

// Pixels that a case supplies. Row 0 comes first, which for a DOM source is the top row.
struct Texels {
  Pixels pixels;
  std::vector<uint8_t> png;  // The file that they were decoded from, if any: browsers decode it themselves.
  std::string origin;        // A file or pattern name, which messages show in place of the data.
};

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

struct PixelStore {
  UnpackFlag flag = UnpackFlag::PremultiplyAlpha;
  bool on = false;
};

// clearColor and clear, or clearBufferfv if a buffer is named.
struct Clear {
  Color color{};
  DrawBuffer buffer;
};

struct BitmapOptions {
  BitmapAlpha alpha = BitmapAlpha::Default;
  bool flip_y = false;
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
};

struct GenerateMipmap {
  std::string texture;
};

// Makes a framebuffer and binds it. If the attachment is a texture, later steps can use that texture by the
// framebuffer's name.
struct Framebuffer {
  std::string name;
  SizedFormat format = SizedFormat::Rgba8;
  Size size;
  Attachment attachment = Attachment::Texture;
  int samples = 0;
  int attachments = 1;
};

// Makes a framebuffer of an existing texture, under the texture's name, and binds it.
struct Attach {
  std::string texture;
};

struct Bind {
  std::string framebuffer;
};

struct Draw {
  Color color{};
  std::string texture;  // Empty to draw `color`.
  std::optional<Color> second_color;
};

// copyTexImage2D of the whole bound framebuffer, or copyTexSubImage2D if `at` is given.
struct Copy {
  std::string texture;
  PixelFormat format = PixelFormat::Rgba;
  std::optional<SizedFormat> internal_format;
  std::optional<Point> at;
};

// blitFramebuffer of the whole of `from` into the bound framebuffer.
struct Blit {
  std::string from;
};

struct Invalidate {};

// Ends the frame without looking at the page.
struct Present {};

// Sets the canvas's width and height, or calls drawingBufferStorage if a format is given.
struct Resize {
  Size size;
  std::optional<SizedFormat> format;
};

struct Check {
  Via via = Via::ReadPixels;
  Parameter parameter = Parameter::AlphaBits;
  int attachment = 0;
  bool as_bytes = false;  // Read RGB10_A2 as UNSIGNED_BYTE, not at its full precision.
  std::string label;
  std::string same_as;  // The label of an earlier check whose pixels these must equal.

  // The label of an earlier check. Where the ideal values of a channel have risen since, its sum must not
  // fall.
  std::string not_below;
  // What the author worked out from the specification. It is checked against the reference, and takes no part
  // in judging a target.
  std::vector<float> expect;
  std::optional<Point> at;
  std::optional<Error> expect_error;
};

using Step = std::variant<Enable, ColorMask, Scissor, BlendFunc, BlendEquation, BlendColor, SampleCoverage,
                          PixelStore, Clear, Upload, GenerateMipmap, Framebuffer, Attach, Bind, Draw, Copy,
                          Blit, Invalidate, Present, Resize, Check>;

}  // namespace alphacts
