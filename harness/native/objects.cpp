#include "harness/native/objects.h"

#include <fmt/core.h>

#include <algorithm>

#include "harness/native/gl_formats.h"

namespace alphacts {

GLuint Objects::make_texture(Filter filter) {
  GLuint& texture = textures_.emplace_back();
  gl_.GenTextures(1, &texture);
  gl_.BindTexture(GL_TEXTURE_2D, texture);
  gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
  gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, is_linear(filter) ? GL_LINEAR : GL_NEAREST);
  gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  return texture;
}

void Objects::define_texture(const Pixels& pixels, std::optional<SizedFormat> internal_format) const {
  const GlFormat as = gl_format_of(gl_, pixels.transfer(), internal_format);
  gl_.TexImage2D(GL_TEXTURE_2D, 0, as.internal_format, pixels.size().width, pixels.size().height, 0,
                 as.format, as.type, pixels);
}

GLuint Objects::make_framebuffer_name() {
  GLuint& name = framebuffers_.emplace_back();
  gl_.GenFramebuffers(1, &name);
  return name;
}

void Objects::attach_new_storage(const Framebuffer& wanted, GLenum attachment, GlFramebuffer& framebuffer) {
  const auto [width, height] = wanted.size;
  gl_.require_format(wanted.format);
  if (wanted.attachment == Attachment::Texture) {
    const GLuint texture = make_texture(Filter::Nearest);
    // A WebGL 1 case can only ask for unsized textures. The framebuffers that the harness makes for itself,
    // such as the canvas, have an empty name and use sized formats.
    const bool unsized = version_ == 1 && !wanted.name.empty();
    const GlFormat as =
        gl_format_of(gl_, transfer_of(wanted.format), unsized ? std::nullopt : std::optional(wanted.format));
    gl_.TexImage2D(GL_TEXTURE_2D, 0, as.internal_format, width, height, 0, as.format, as.type, nullptr);
    gl_.FramebufferTexture2D(GL_FRAMEBUFFER, attachment, GL_TEXTURE_2D, texture, 0);
    if (framebuffer.texture == 0) framebuffer.texture = texture;
    return;
  }
  GLuint& renderbuffer = renderbuffers_.emplace_back();
  gl_.GenRenderbuffers(1, &renderbuffer);
  gl_.BindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
  if (wanted.samples == 0) {
    gl_.RenderbufferStorage(GL_RENDERBUFFER, wanted.format, width, height);
  } else {
    gl_.RenderbufferStorageMultisample(GL_RENDERBUFFER, wanted.samples, wanted.format, width, height);
    // These are the two ways in which GL says that there are too many samples.
    const std::vector<Error> errors = gl_.take_errors();
    if (errors == std::vector{Error::InvalidOperation} || errors == std::vector{Error::InvalidValue}) {
      throw_declined(wanted,
                     fmt::format("glRenderbufferStorageMultisample raises {}", name_of(errors.front())));
    }
    if (!errors.empty()) {
      throw Refused(fmt::format("glRenderbufferStorageMultisample raises the error {:#06x}",
                                number_of(errors.front())));
    }
  }
  gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
}

GlFramebuffer Objects::make_framebuffer(const Framebuffer& wanted) {
  GlFramebuffer framebuffer{make_framebuffer_name(), wanted.format,     wanted.size, 0,
                            wanted.attachments,      wanted.samples > 0};
  bind(framebuffer);
  std::vector<GLenum> attachments;
  for (int i = 0; i < wanted.attachments; ++i) {
    attach_new_storage(wanted, attachments.emplace_back(GL_COLOR_ATTACHMENT0 + i), framebuffer);
  }
  if (wanted.attachments > 1) gl_.DrawBuffers(wanted.attachments, attachments.data());
  require_complete(wanted);
  return framebuffer;
}

GlFramebuffer Objects::attach(GLuint texture, SizedFormat format, Size size) {
  const GlFramebuffer framebuffer{make_framebuffer_name(), format, size, texture};
  bind(framebuffer);
  gl_.FramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
  require_complete({.format = format, .size = size});
  return framebuffer;
}

void Objects::require_complete(const Framebuffer& wanted) const {
  const GLenum status = gl_.CheckFramebufferStatus(GL_FRAMEBUFFER);
  if (status != GL_FRAMEBUFFER_COMPLETE) throw_declined(wanted, fmt::format("its status is {:#06x}", status));
  if (gl_.is_es2() && storage_of(wanted.format).bits[0] == 8) require_eight_bits();
  if (wanted.samples == 0) return;
  GLint samples = 0;
  gl_.GetIntegerv(GL_SAMPLES, &samples);
  if (samples < wanted.samples) throw_declined(wanted, fmt::format("GL_SAMPLES is {}", samples));
}

// GL ES 2 has only unsized textures, and chooses their depth by itself.
void Objects::require_eight_bits() const {
  GLint bits = 0;
  gl_.GetIntegerv(GL_RED_BITS, &bits);
  if (bits >= 8) return;
  throw Unsupported(SkipReason::Optional,
                    fmt::format("the driver stores this texture of bytes in {} bits", bits));
}

void Objects::throw_declined(const Framebuffer& wanted, const std::string& how) const {
  std::string what = fmt::format("the driver cannot render to this {} {}", name_of(wanted.format),
                                 name_of(wanted.attachment));
  if (wanted.samples > 0) what += fmt::format(" with {} samples", wanted.samples);
  if (!is_required(gl_.level(), wanted.format, wanted.attachment, wanted.samples)) {
    throw Unsupported(SkipReason::Optional, what);
  }
  const bool by_extension = storage_of(wanted.format).is_float();
  throw Refused(fmt::format("{}, which {} requires: {}", what,
                            by_extension ? "its support for float colour buffers" : gl_.level_name(), how));
}

void Objects::bind(const GlFramebuffer& framebuffer) {
  if (bound_ != framebuffer.name) gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer.name);
  if (viewport_ != framebuffer.size) gl_.Viewport(0, 0, framebuffer.size.width, framebuffer.size.height);
  bound_ = framebuffer.name;
  viewport_ = framebuffer.size;
}

void Objects::fill(const Color& color) const {
  state_.with_initial_state(kMask | kScissorTest, [&] {
    gl_.ClearColor(color[0], color[1], color[2], color[3]);
    gl_.Clear(GL_COLOR_BUFFER_BIT);
  });
}

void Objects::blit(const GlFramebuffer& from, const GlFramebuffer& to) {
  const auto [width, height] = from.size;
  bind(to);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, from.name);
  gl_.BlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, to.name);
}

GlFramebuffer Objects::resolved(const GlFramebuffer& framebuffer) {
  // The window system resolves a pbuffer by itself.
  if (!framebuffer.multisampled || framebuffer.name == 0) return framebuffer;
  GlFramebuffer& target = resolve_targets_[framebuffer.name];
  if (target.name == 0) target = make_framebuffer({.format = framebuffer.format, .size = framebuffer.size});
  state_.with_initial_state(kScissorTest, [&] { blit(framebuffer, target); });
  return target;
}

Pixels Objects::read(const GlFramebuffer& framebuffer, PixelType type) {
  bind(resolved(framebuffer));
  Pixels pixels(framebuffer.size, {PixelFormat::Rgba, type});
  std::ranges::fill(pixels.bytes(), kUnreadMarker);
  gl_.ReadPixels(0, 0, framebuffer.size.width, framebuffer.size.height, GL_RGBA, type, pixels);
  return pixels;
}

void Objects::delete_all() {
  gl_.DeleteFramebuffers(framebuffers_.size(), framebuffers_.data());
  gl_.DeleteRenderbuffers(renderbuffers_.size(), renderbuffers_.data());
  gl_.DeleteTextures(textures_.size(), textures_.data());
}

}  // namespace alphacts
