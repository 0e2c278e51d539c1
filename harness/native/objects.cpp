#include "harness/native/objects.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "harness/native/gl_formats.h"
#include "harness/native/pixel_calls.h"

namespace alphacts {

int GlFramebuffer::output_count() const {
  int count = kDrawBuffers;
  while (count > 1 && !formats[count - 1]) --count;
  return count;
}

GLenum GlFramebuffer::buffer_name(std::optional<int> attachment) const {
  if (!attachment) return GL_NONE;
  return name == 0 ? GL_BACK : GL_COLOR_ATTACHMENT0 + *attachment;
}

GLenum image_target(TextureTarget target, int layer) {
  return target == TextureTarget::CubeMap ? GL_TEXTURE_CUBE_MAP_POSITIVE_X + layer : number_of(target);
}

GLuint Objects::make_texture(Filter filter, TextureTarget target) {
  GLuint& texture = textures_.emplace_back();
  gl_.GenTextures(1, &texture);
  gl_.BindTexture(target, texture);
  gl_.TexParameteri(target, GL_TEXTURE_MIN_FILTER, filter);
  gl_.TexParameteri(target, GL_TEXTURE_MAG_FILTER, is_linear(filter) ? GL_LINEAR : GL_NEAREST);
  gl_.TexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
  gl_.TexParameteri(target, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
  if (target == TextureTarget::Texture3d) gl_.TexParameteri(target, GL_TEXTURE_WRAP_R, GL_CLAMP_TO_EDGE);
  return texture;
}

void Objects::make_buffer(GLenum target, const Pixels& data) {
  GLuint& buffer = buffers_.emplace_back();
  gl_.GenBuffers(1, &buffer);
  gl_.BindBuffer(target, buffer);
  gl_.BufferData(target, data.bytes().size(), data,
                 target == GL_PIXEL_PACK_BUFFER ? GL_STREAM_READ : GL_STATIC_DRAW);
}

GLuint Objects::make_framebuffer_name() {
  GLuint& name = framebuffers_.emplace_back();
  gl_.GenFramebuffers(1, &name);
  return name;
}

GLuint Objects::make_renderbuffer(GLenum format, const Framebuffer& wanted) {
  const auto [width, height] = wanted.size;
  GLuint& renderbuffer = renderbuffers_.emplace_back();
  gl_.GenRenderbuffers(1, &renderbuffer);
  gl_.BindRenderbuffer(GL_RENDERBUFFER, renderbuffer);
  if (wanted.samples == 0) {
    gl_.RenderbufferStorage(GL_RENDERBUFFER, format, width, height);
    return renderbuffer;
  }

  gl_.RenderbufferStorageMultisample(GL_RENDERBUFFER, wanted.samples, format, width, height);
  // These are the two ways in which GL says that there are too many samples.
  const std::vector<Error> errors = gl_.take_errors();
  if (errors == std::vector{Error::InvalidOperation} || errors == std::vector{Error::InvalidValue})
    throw_declined(wanted,
                   fmt::format("glRenderbufferStorageMultisample raises {}", name_of(errors.front())));
  if (!errors.empty())
    throw Refused(
        fmt::format("glRenderbufferStorageMultisample raises the error {:#06x}", number_of(errors.front())));
  return renderbuffer;
}

void Objects::attach_new_storage(const Framebuffer& wanted, int attachment, GlFramebuffer& framebuffer) {
  gl_.require_format(wanted.format);
  framebuffer.formats[attachment] = wanted.format;
  const GLenum point = GL_COLOR_ATTACHMENT0 + attachment;
  if (wanted.attachment == Attachment::Renderbuffer) {
    const GLuint renderbuffer = make_renderbuffer(number_of(wanted.format), wanted);
    if (attachment == 0) framebuffer.first_renderbuffer = renderbuffer;
    return gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, renderbuffer);
  }

  const GLuint texture = framebuffer.textures.emplace_back(make_texture(Filter::Nearest));
  // A WebGL 1 case can only ask for unsized textures. The framebuffers that the harness makes for itself,
  // such as the canvas, have an empty name and use sized formats.
  const bool unsized = version_ == 1 && !wanted.name.empty();
  const GlFormat as =
      gl_format_of(gl_, transfer_of(wanted.format), unsized ? std::nullopt : std::optional(wanted.format));
  gl_.TexImage2D(GL_TEXTURE_2D, 0, as.internal_format, wanted.size.width, wanted.size.height, 0, as.format,
                 as.type, nullptr);
  gl_.FramebufferTexture2D(GL_FRAMEBUFFER, point, GL_TEXTURE_2D, texture, 0);
}

// GL ES 2 has no attachment point for both together.
void Objects::attach_depth_stencil(const Framebuffer& wanted) {
  const DepthStencilFormat format = wanted.depth_stencil.value();
  if (gl_.is_es2() && format == DepthStencilFormat::Depth24Stencil8 &&
      !gl_.has_extension("GL_OES_packed_depth_stencil"))
    throw Unsupported({SkipReason::Optional, Feature::DepthStencil},
                      "the driver has no GL_OES_packed_depth_stencil");
  const GLuint renderbuffer = make_renderbuffer(number_of(format), wanted);
  if (has_depth(format))
    gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_DEPTH_ATTACHMENT, GL_RENDERBUFFER, renderbuffer);
  if (has_stencil(format))
    gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, renderbuffer);
}

GlFramebuffer Objects::make_framebuffer(const Framebuffer& wanted) {
  GlFramebuffer framebuffer{.name = make_framebuffer_name(),
                            .size = wanted.size,
                            .multisampled = wanted.samples > 0,
                            .depth_stencil = wanted.depth_stencil};
  bind(framebuffer);
  std::vector<GLenum> attachments;
  for (int i = 0; i < wanted.attachments; ++i) {
    attach_new_storage(wanted, i, framebuffer);
    attachments.push_back(framebuffer.buffer_name(i));
  }
  if (wanted.attachments > 1) gl_.DrawBuffers(wanted.attachments, attachments.data());
  if (wanted.depth_stencil) attach_depth_stencil(wanted);
  require_complete(wanted);
  return framebuffer;
}

GlFramebuffer Objects::make_framebuffer_of(const GlImage& image) {
  GlFramebuffer framebuffer{make_framebuffer_name(), image.size};
  attach(image, framebuffer, 0);
  return framebuffer;
}

void Objects::attach(const GlImage& image, GlFramebuffer& framebuffer, int attachment) {
  bind(framebuffer);
  const GLenum point = GL_COLOR_ATTACHMENT0 + attachment;
  if (!image.target) {
    gl_.FramebufferRenderbuffer(GL_FRAMEBUFFER, point, GL_RENDERBUFFER, image.object);
  } else if (has_layers(*image.target)) {
    gl_.FramebufferTextureLayer(GL_FRAMEBUFFER, point, image.object, image.level, image.layer);
  } else {
    gl_.FramebufferTexture2D(GL_FRAMEBUFFER, point, image_target(*image.target, image.layer), image.object,
                             image.level);
  }
  framebuffer.formats[attachment] = image.format;
  require_complete({.format = image.format,
                    .size = image.size,
                    .attachment = image.target ? Attachment::Texture : Attachment::Renderbuffer,
                    .depth_stencil = framebuffer.depth_stencil});
}

void Objects::require_complete(const Framebuffer& wanted) const {
  const GLenum status = gl_.CheckFramebufferStatus(GL_FRAMEBUFFER);
  if (status != GL_FRAMEBUFFER_COMPLETE) throw_declined(wanted, fmt::format("its status is {:#06x}", status));
  if (gl_.is_es2() && wanted.attachments > 0 && storage_of(wanted.format).bits[0] == 8) require_eight_bits();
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
  throw Unsupported({SkipReason::Optional, Feature::OptionalFramebuffers},
                    fmt::format("the driver stores this texture of bytes in {} bits", bits));
}

void Objects::throw_declined(const Framebuffer& wanted, const std::string& how) const {
  std::string what = fmt::format("the driver cannot render to this {} {}", name_of(wanted.format),
                                 name_of(wanted.attachment));
  if (wanted.samples > 0) what += fmt::format(" with {} samples", wanted.samples);
  if (wanted.depth_stencil) what += fmt::format(" beside {}", name_of(*wanted.depth_stencil));
  if (!is_required(gl_.level(), wanted)) {
    throw Unsupported({SkipReason::Optional, Feature::OptionalFramebuffers}, what);
  }
  const bool by_extension = storage_of(wanted.format).is_float();
  throw Refused(fmt::format("{}, which {} requires: {}", what,
                            by_extension ? "its support for float colour buffers" : gl_.level_name(), how));
}

void Objects::bind(const GlFramebuffer& framebuffer, std::optional<Rect> viewport) {
  const Rect box = viewport.value_or(Rect{{}, framebuffer.size});
  if (bound_ != framebuffer.name) gl_.BindFramebuffer(GL_FRAMEBUFFER, framebuffer.name);
  if (viewport_ != box) gl_.Viewport(box.x, box.y, box.width, box.height);
  bound_ = framebuffer.name;
  viewport_ = box;
}

void Objects::initialize(const GlFramebuffer& framebuffer, float alpha) {
  bind(framebuffer);
  const auto draw_to = [&](std::optional<int> attachment) {
    const GLenum buffer = framebuffer.buffer_name(attachment);
    if (!framebuffer.draws_to_first) gl_.DrawBuffers(1, &buffer);
  };
  draw_to(0);
  state_.with_initial_state(kMask | kScissorTest, [&] {
    Clear zeros{.color = {0, 0, 0, alpha},
                .type = storage_of(framebuffer.formats[0].value_or(SizedFormat::Rgba8)).component_type()};
    for (int i = 0; i < framebuffer.output_count() && zeros.type != ComponentType::Float; ++i) {
      clear(gl_, {.buffer = i, .type = zeros.type});
      zeros.clears_color = false;
    }
    if (framebuffer.depth_stencil) {
      zeros.depth = 1;
      zeros.stencil = 0;
    }
    if (zeros.clears_color || zeros.depth) clear(gl_, zeros);
  });
  draw_to({});
}

void Objects::blit(const GlFramebuffer& from, const GlFramebuffer& to, const Blit& how) {
  const Corners source = how.source.value_or(corners_of(from.size));
  const Corners destination = how.destination.value_or(corners_of(to.size));
  if (bound_ != to.name) bind(to);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, from.name);
  gl_.BlitFramebuffer(source[0], source[1], source[2], source[3], destination[0], destination[1],
                      destination[2], destination[3], GL_COLOR_BUFFER_BIT, how.filter);
  gl_.BindFramebuffer(GL_READ_FRAMEBUFFER, to.name);
}

GlFramebuffer Objects::resolved(const GlFramebuffer& framebuffer) {
  // The window system resolves a pbuffer by itself.
  if (!framebuffer.multisampled || framebuffer.name == 0) return framebuffer;
  GlFramebuffer& target = resolve_targets_[{framebuffer.name, framebuffer.read_format()}];
  if (target.name == 0)
    target = make_framebuffer({.format = framebuffer.read_format(), .size = framebuffer.size});
  state_.with_initial_state(kScissorTest, [&] { blit(framebuffer, target); });
  return target;
}

void Objects::reading_from(GlFramebuffer framebuffer, int attachment,
                           const std::function<void(const GlFramebuffer&)>& work) {
  const std::optional<int> before = std::exchange(framebuffer.reads_from, attachment);
  const auto select = [&](std::optional<int> buffer) {
    if (before == attachment) return;
    bind(framebuffer);
    gl_.ReadBuffer(framebuffer.buffer_name(buffer));
  };
  select(attachment);
  work(framebuffer);
  select(before);
}

void Objects::delete_all() {
  gl_.DeleteBuffers(buffers_.size(), buffers_.data());
  gl_.DeleteFramebuffers(framebuffers_.size(), framebuffers_.data());
  gl_.DeleteRenderbuffers(renderbuffers_.size(), renderbuffers_.data());
  gl_.DeleteTextures(textures_.size(), textures_.data());
}

}  // namespace alphacts
