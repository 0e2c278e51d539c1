#include "harness/native/drawing_buffer.h"

#include <utility>

namespace alphacts {
namespace {

constexpr int kCanvasSamples = 4;

// A browser always gives the canvas the buffers that were asked for. A case that cannot tell gets none.
void blend_straight(const Gl& gl) {
  gl.Enable(GL_BLEND);
  gl.BlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

void blend_premultiplied(const Gl& gl) {
  gl.Enable(GL_BLEND);
  gl.BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);
}

}  // namespace

GlFramebuffer& DrawingBuffer::framebuffer() {
  if (canvas_) return *canvas_;
  const SizedFormat format = test_.context.alpha || hides_alpha() ? SizedFormat::Rgba8 : SizedFormat::Rgb8;
  if (pbuffer_) {
    canvas_ = GlFramebuffer{.size = test_.size,
                            .multisampled = pbuffer_->multisampled,
                            .formats = {format},
                            .depth_stencil = depth_stencil_of_canvas(test_)};
  } else {
    const bool multisampled = test_.context.antialias && parts_.gl.max_samples() > 1;
    canvas_ = parts_.objects.make_framebuffer(
        {.format = format,
         .size = test_.size,
         .attachment = multisampled ? Attachment::Renderbuffer : Attachment::Texture,
         .samples = multisampled ? std::min(kCanvasSamples, parts_.gl.max_samples()) : 0,
         .depth_stencil = depth_stencil_of_canvas(test_)});
  }
  clear();
  return *canvas_;
}

void DrawingBuffer::clear() { parts_.objects.initialize(canvas_.value(), hides_alpha() ? 1 : 0); }

void DrawingBuffer::repair_hidden_alpha() {
  if (!hides_alpha()) return;
  parts_.state.with_initial_state(kMask | kScissorTest, [&] {
    parts_.gl.ColorMask(false, false, false, true);
    parts_.gl.ClearColor(0, 0, 0, 1);
    parts_.gl.Clear(GL_COLOR_BUFFER_BIT);
    parts_.state.set_initial(kMask);
  });
}

GLuint DrawingBuffer::as_texture() {
  GLuint texture = 0;
  parts_.objects.reading_from(framebuffer(), 0, [&](const GlFramebuffer& canvas) {
    const GlFramebuffer source = parts_.objects.resolved(canvas);
    if (!source.textures.empty()) {
      texture = source.textures.front();
      return;
    }
    parts_.objects.bind(source);
    texture = parts_.objects.make_texture(Filter::Nearest);
    parts_.gl.CopyTexImage2D(GL_TEXTURE_2D, 0, transfer_of(source.read_format()).format, 0, 0,
                             source.size.width, source.size.height, 0);
  });
  return texture;
}

void DrawingBuffer::composite(GLuint canvas) {
  const Gl& gl = parts_.gl;
  const std::vector<Color>& layers = test_.page.backgrounds;
  const bool opaque_base = layers.front()[kAlpha] >= 1;
  const Color base = opaque_base ? layers.front() : Color{1, 1, 1, 1};
  gl.ClearColor(base[0], base[1], base[2], base[3]);
  gl.Clear(GL_COLOR_BUFFER_BIT);
  for (const Color& layer : std::span(layers).subspan(opaque_base ? 1 : 0)) {
    blend_straight(gl);
    parts_.painter.draw({.color = layer});
  }

  if (!test_.context.alpha) {
    gl.Disable(GL_BLEND);
  } else if (test_.context.premultiplied_alpha) {
    blend_premultiplied(gl);
  } else {
    blend_straight(gl);
  }
  parts_.painter.draw({.shading = Shading::Texture, .texture = canvas});
  parts_.state.set_initial(kBlending);
}

const GlFramebuffer& DrawingBuffer::present() {
  if (!std::exchange(changed_, false)) return page_;
  const GLuint canvas = as_texture();
  if (page_.name == 0) page_ = parts_.objects.make_framebuffer({.size = test_.size});
  parts_.objects.bind(page_);
  parts_.state.with_initial_state(kMask | kScissorTest | kBlending, [&] { composite(canvas); });
  if (!test_.context.preserve_drawing_buffer) clear();
  return page_;
}

}  // namespace alphacts
