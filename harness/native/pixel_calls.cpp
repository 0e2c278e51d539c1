#include "harness/native/pixel_calls.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <functional>
#include <optional>
#include <vector>

#include "harness/native/gl_formats.h"
#include "reference/webgl/observation.h"

namespace alphacts {
namespace {

struct LayoutParameters {
  GLenum alignment;
  GLenum row_length;
  GLenum skip_pixels;
  GLenum skip_rows;
  RowLayout at_rest;  // What they are between two calls.
};

constexpr LayoutParameters kUnpacking{
    GL_UNPACK_ALIGNMENT, GL_UNPACK_ROW_LENGTH, GL_UNPACK_SKIP_PIXELS, GL_UNPACK_SKIP_ROWS, {.alignment = 1}};
constexpr LayoutParameters kPacking{
    GL_PACK_ALIGNMENT, GL_PACK_ROW_LENGTH, GL_PACK_SKIP_PIXELS, GL_PACK_SKIP_ROWS, {.alignment = 4}};

void with_layout(const Gl& gl, const LayoutParameters& names, const RowLayout& layout,
                 const std::function<void()>& call) {
  const auto change = [&](const RowLayout& from, const RowLayout& to) {
    if (from.alignment != to.alignment) gl.PixelStorei(names.alignment, to.alignment);
    if (from.row_length != to.row_length) gl.PixelStorei(names.row_length, to.row_length);
    if (from.skip_pixels != to.skip_pixels) gl.PixelStorei(names.skip_pixels, to.skip_pixels);
    if (from.skip_rows != to.skip_rows) gl.PixelStorei(names.skip_rows, to.skip_rows);
  };
  change(names.at_rest, layout);
  call();
  change(layout, names.at_rest);
}

void clear_buffer(const Gl& gl, const Clear& step) {
  if (step.depth && step.stencil) return gl.ClearBufferfi(GL_DEPTH_STENCIL, 0, *step.depth, *step.stencil);
  if (step.depth) return gl.ClearBufferfv(GL_DEPTH, 0, Color{*step.depth}.data());
  if (step.stencil) return gl.ClearBufferiv(GL_STENCIL, 0, std::array<GLint, 4>{*step.stencil}.data());
  if (step.type == ComponentType::Float) return gl.ClearBufferfv(GL_COLOR, *step.buffer, step.color.data());

  std::array<GLint, 4> integers{};
  std::ranges::transform(step.color, integers.begin(), [](float value) { return static_cast<GLint>(value); });
  if (step.type == ComponentType::Int) return gl.ClearBufferiv(GL_COLOR, *step.buffer, integers.data());
  gl.ClearBufferuiv(GL_COLOR, *step.buffer, std::bit_cast<std::array<GLuint, 4>>(integers).data());
}

// `data` is the pixels, or null for the start of the unpack buffer.
template <class Data>
void upload_call(const Gl& gl, TextureTarget target, const Upload& step, size_t bytes, const Data& data) {
  const auto [width, height] = step.size;
  const auto [x, y] = step.at.value_or(Point{});
  const int level = step.place.level.value_or(0);
  const GLenum image = image_target(target, step.place.layer);
  if (step.is_compressed() && step.at)
    return gl.CompressedTexSubImage2D(image, level, x, y, width, height, *step.internal_format, bytes, data);
  if (step.is_compressed())
    return gl.CompressedTexImage2D(image, level, *step.internal_format, width, height, 0, bytes, data);

  const GlFormat as = gl_format_of(gl, step.transfer, step.internal_format);
  if (has_layers(target) && step.at)
    return gl.TexSubImage3D(image, level, x, y, step.place.layer, width, height, step.depth, as.format,
                            as.type, data);
  if (has_layers(target))
    return gl.TexImage3D(image, level, as.internal_format, width, height, step.depth, 0, as.format, as.type,
                         data);
  if (step.at) return gl.TexSubImage2D(image, level, x, y, width, height, as.format, as.type, data);
  gl.TexImage2D(image, level, as.internal_format, width, height, 0, as.format, as.type, data);
}

// Desktop GL reads any type.
void require_readable(const Gl& gl, SizedFormat format, Transfer transfer) {
  if (gl.is_desktop() || transfer == read_transfer_of(format) || transfer == Transfer{}) return;
  GLint own_format = 0;
  GLint own_type = 0;
  gl.GetIntegerv(GL_IMPLEMENTATION_COLOR_READ_FORMAT, &own_format);
  gl.GetIntegerv(GL_IMPLEMENTATION_COLOR_READ_TYPE, &own_type);
  if (transfer == Transfer{static_cast<PixelFormat>(own_format), static_cast<PixelType>(own_type)}) return;
  throw Unsupported(
      {SkipReason::Optional, Feature::OptionalReadTypes},
      fmt::format("the driver does not read {} as {}", name_of(format), name_of(transfer.type)));
}

}  // namespace

void clear(const Gl& gl, const Clear& step) {
  if (step.buffer) return clear_buffer(gl, step);
  if (step.clears_color) gl.ClearColor(step.color[0], step.color[1], step.color[2], step.color[3]);
  if (step.depth) gl.ClearDepthf(*step.depth);
  if (step.stencil) gl.ClearStencil(*step.stencil);
  gl.Clear((step.clears_color ? GL_COLOR_BUFFER_BIT : 0) | (step.depth ? GL_DEPTH_BUFFER_BIT : 0) |
           (step.stencil ? GL_STENCIL_BUFFER_BIT : 0));
}

void invalidate(const Gl& gl, const GlFramebuffer& framebuffer, const Invalidate& step) {
  const bool window = framebuffer.name == 0;
  std::vector<GLenum> attachments;
  for (int i = 0; i < kDrawBuffers && step.color; ++i) {
    if (framebuffer.formats[i]) attachments.push_back(window ? GL_COLOR : GL_COLOR_ATTACHMENT0 + i);
  }
  if (step.depth) attachments.push_back(window ? GL_DEPTH : GL_DEPTH_ATTACHMENT);
  if (step.stencil) attachments.push_back(window ? GL_STENCIL : GL_STENCIL_ATTACHMENT);
  if (attachments.empty()) return;
  if (!step.rect) return gl.InvalidateFramebuffer(GL_FRAMEBUFFER, attachments.size(), attachments.data());
  gl.InvalidateSubFramebuffer(GL_FRAMEBUFFER, attachments.size(), attachments.data(), step.rect->x,
                              step.rect->y, step.rect->width, step.rect->height);
}

void upload(const Gl& gl, Objects& objects, TextureTarget target, const Upload& step, const Pixels& pixels) {
  const std::optional<Pixels> spread = step.layout == RowLayout{}
                                           ? std::nullopt
                                           : std::optional(spread_rows(pixels, step.layout, kUnreadMarker));
  const Pixels& array = spread ? *spread : pixels;
  with_layout(gl, kUnpacking, step.layout, [&] {
    if (!step.through_buffer) return upload_call(gl, target, step, array.bytes().size(), array);
    objects.make_buffer(GL_PIXEL_UNPACK_BUFFER, array);
    upload_call(gl, target, step, array.bytes().size(), nullptr);
    gl.BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
  });
}

Pixels read_pixels(const Gl& gl, Objects& objects, const GlFramebuffer& framebuffer, const Check& step) {
  objects.bind(objects.resolved(framebuffer));
  const Transfer transfer = step.transfer_from(framebuffer.read_format());
  require_readable(gl, framebuffer.read_format(), transfer);
  const Rect rect = step.rect.value_or(Rect{{}, framebuffer.size});
  // Texels of four bytes or more are laid out alike under GL's initial alignment.
  const bool at_rest =
      step.layout == RowLayout{} && elements_per_texel(transfer) * bytes_per_element(transfer.type) >= 4;
  Pixels array = at_rest
                     ? Pixels(rect.size(), transfer)
                     : Pixels::array_of(transfer.type, place_rows(rect.size(), transfer, step.layout).total);
  std::memset(array.bytes().data(), kUnreadMarker, array.bytes().size());

  with_layout(gl, kPacking, at_rest ? kPacking.at_rest : step.layout, [&] {
    if (!step.through_buffer)
      return gl.ReadPixels(rect.x, rect.y, rect.width, rect.height, transfer.format, transfer.type, array);
    objects.make_buffer(GL_PIXEL_PACK_BUFFER, array);
    gl.ReadPixels(rect.x, rect.y, rect.width, rect.height, transfer.format, transfer.type, nullptr);
    gl.read_pack_buffer(array);
    gl.BindBuffer(GL_PIXEL_PACK_BUFFER, 0);
  });
  if (at_rest) return array;
  return gather_rows(array.bytes(), rect.size(), transfer, step.layout);
}

}  // namespace alphacts
