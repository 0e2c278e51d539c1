#include "harness/native/webgl_layer.h"

#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "harness/native/gl_formats.h"

namespace alphacts {
namespace {

[[noreturn]] void only_in_browsers(std::string_view what) {
  throw Unsupported(SkipReason::NotApplicable,
                    fmt::format("{} is a browser's work, so here it would test only the harness", what));
}

bool makes_srgb_storage(const Step& step) {
  if (const auto* made = std::get_if<Framebuffer>(&step)) return made->format == SizedFormat::Srgb8Alpha8;
  const auto* upload = std::get_if<Upload>(&step);
  return upload != nullptr && upload->internal_format == SizedFormat::Srgb8Alpha8;
}

SizedFormat attachable_format(std::optional<SizedFormat> given, Transfer transfer) {
  return given.value_or(sized_format_of(transfer).value_or(SizedFormat::Rgba8));
}

}  // namespace

WebGlLayer::WebGlLayer(const Gl& gl, QuadPainter& painter, const Case& test,
                       std::optional<PbufferFormat> pbuffer)
    : gl_(gl),
      painter_(painter),
      test_(test),
      state_(gl, test.size),
      objects_(gl, state_, test.context.version),
      canvas_({gl, painter, state_, objects_}, test, pbuffer),
      unpacker_({gl, painter, state_, objects_}) {
  if (test.context.version == 2 && gl.is_es2())
    throw Unsupported(SkipReason::Optional, "WebGL 2 needs GL ES 3");
  if (test.canvas != CanvasKind::Element) only_in_browsers("this kind of canvas");
  // Desktop GL needs GL_FRAMEBUFFER_SRGB for sRGB writes, and enabling it may make the driver sRGB-encode
  // writes to a linear pbuffer too.
  if (pbuffer && gl.is_desktop() && std::ranges::any_of(test.steps, makes_srgb_storage)) {
    throw Unsupported(SkipReason::HarnessLimit,
                      "desktop GL cannot have sRGB framebuffers beside a linear pbuffer");
  }
  for (const Extension extension : test.extensions) {
    if (!gl.offers(extension))
      throw Unsupported(SkipReason::Optional, fmt::format("the driver cannot offer {}", name_of(extension)));
  }
}

void WebGlLayer::run_step(size_t index, Observation& observation) {
  std::visit([this](const auto& step) { apply(step); }, test_.steps[index]);
  if (observed_) observation.checks[index] = *std::exchange(observed_, std::nullopt);
  observation.errors[index] = raised_.empty() ? gl_.take_errors() : std::exchange(raised_, {});
}

std::set<StandIn> WebGlLayer::stand_ins() const {
  std::set<StandIn> made{StandIn::BrowserEmulated};
  if (canvas_.lacks_requested_samples()) made.insert(StandIn::SingleSampled);
  if (canvas_.hides_alpha()) made.insert(StandIn::AlphaEmulated);
  return made;
}

void WebGlLayer::clean_up() {
  objects_.delete_all();
  state_.reset();
  gl_.take_errors();
}

const GlFramebuffer& WebGlLayer::framebuffer(const std::string& name) {
  return name == kCanvas ? canvas_.framebuffer() : framebuffers_.at(name);
}

const GlFramebuffer& WebGlLayer::bind_for_writing() {
  const GlFramebuffer& target = framebuffer(bound_);
  objects_.bind(target);
  state_.protect_alpha(bound_ == kCanvas && canvas_.hides_alpha());
  if (bound_ == kCanvas) canvas_.mark_changed();
  return target;
}

// Stops the case if `name` is the canvas and `antialias: true` was requested but not granted. Only sample
// coverage and blits depend on that.
void WebGlLayer::require_real_antialiasing(const std::string& name) {
  if (name != kCanvas || !test_.context.antialias) return;
  const GlFramebuffer& canvas = canvas_.framebuffer();
  if (canvas.multisampled) return;
  // EGL requires no multisampled pbuffers.
  if (canvas.name == 0 || gl_.is_es2())
    throw Unsupported(SkipReason::Optional, "the driver has no multisampled canvas");
  objects_.bind(canvas);
  throw Refused(fmt::format("the driver has no multisampling, which {} requires: GL_MAX_SAMPLES is {}",
                            gl_.level_name(), gl_.max_samples()));
}

void WebGlLayer::apply(const Clear& step) {
  bind_for_writing();
  if (step.buffer) return gl_.ClearBufferfv(GL_COLOR, *step.buffer, step.color.data());
  gl_.ClearColor(step.color[0], step.color[1], step.color[2], step.color[3]);
  gl_.Clear(GL_COLOR_BUFFER_BIT);
}

void WebGlLayer::apply(const Upload& step) {
  const Pixels& pixels = unpacker_.prepare(step);
  if (step.at) {
    const GlFormat as = gl_format_of(gl_, step.transfer, step.internal_format);
    gl_.BindTexture(GL_TEXTURE_2D, textures_[step.texture].name);
    return gl_.TexSubImage2D(GL_TEXTURE_2D, 0, step.at->x, step.at->y, step.size.width, step.size.height,
                             as.format, as.type, pixels);
  }
  textures_[step.texture] = {objects_.make_texture(step.filter), step.size,
                             attachable_format(step.internal_format, step.transfer)};
  objects_.define_texture(pixels, step.internal_format);
}

void WebGlLayer::apply(const GenerateMipmap& step) {
  gl_.BindTexture(GL_TEXTURE_2D, textures_[step.texture].name);
  gl_.GenerateMipmap(GL_TEXTURE_2D);
}

void WebGlLayer::apply(const Framebuffer& step) {
  const GlFramebuffer& made = framebuffers_[step.name] = objects_.make_framebuffer(step);
  objects_.fill({0, 0, 0, 0});
  if (made.texture != 0) textures_[step.name] = {made.texture, made.size, made.format};
  bound_ = step.name;
}

void WebGlLayer::apply(const Attach& step) {
  const GlTexture& texture = textures_[step.texture];
  framebuffers_[step.texture] = objects_.attach(texture.name, texture.format, texture.size);
  bound_ = step.texture;
}

void WebGlLayer::apply(const Bind& step) {
  bound_ = step.framebuffer;
  objects_.bind(framebuffer(bound_));
}

void WebGlLayer::apply(const Draw& step) {
  if (state_.uses_coverage()) require_real_antialiasing(bound_);
  const bool textured = !step.texture.empty();
  painter_.draw({textured ? Shading::Texture : Shading::Solid, step.color,
                 textured ? textures_[step.texture].name : 0, bind_for_writing().attachments,
                 step.second_color});
}

void WebGlLayer::apply(const Copy& step) {
  // Only the canvas is resolved for a copy. Copying from any other multisampled framebuffer must raise an
  // error.
  const GlFramebuffer source =
      bound_ == kCanvas ? objects_.resolved(canvas_.framebuffer()) : framebuffer(bound_);
  const auto [width, height] = source.size;
  objects_.bind(source);
  if (step.at) {
    gl_.BindTexture(GL_TEXTURE_2D, textures_[step.texture].name);
    return gl_.CopyTexSubImage2D(GL_TEXTURE_2D, 0, step.at->x, step.at->y, 0, 0, width, height);
  }
  const GlTexture copy{objects_.make_texture(Filter::Nearest), source.size,
                       attachable_format(step.internal_format, {step.format})};
  gl_.CopyTexImage2D(GL_TEXTURE_2D, 0,
                     step.internal_format ? number_of(*step.internal_format) : number_of(step.format), 0, 0,
                     width, height, 0);
  raised_ = gl_.take_errors();
  if (raised_.empty()) textures_[step.texture] = copy;
}

void WebGlLayer::apply(const Blit& step) {
  require_real_antialiasing(step.from);
  require_real_antialiasing(bound_);
  const GlFramebuffer source = framebuffer(step.from);
  const GlFramebuffer& target = bind_for_writing();
  const bool canvas_has_other_format = source.name == 0 || target.name == 0 ||
                                       (canvas_.hides_alpha() && (step.from == kCanvas || bound_ == kCanvas));
  if (source.multisampled && canvas_has_other_format)
    throw Unsupported(SkipReason::HarnessLimit,
                      "a resolve needs identical formats, and this canvas has its own");
  if (target.multisampled && gl_.has_extension("GL_NV_framebuffer_multisample")) {
    throw Unsupported(SkipReason::NotApplicable,
                      "GL_NV_framebuffer_multisample lets a driver blit into a multisampled framebuffer");
  }
  objects_.blit(source, target);
  if (bound_ == kCanvas) canvas_.repair_hidden_alpha();
}

void WebGlLayer::apply(const Invalidate&) {
  const GlFramebuffer& target = framebuffer(bound_);
  if (bound_ == kCanvas && canvas_.hides_alpha()) return;  // It would discard the emulated alpha too.
  objects_.bind(target);
  std::vector<GLenum> attachments(target.attachments, GL_COLOR);
  for (int i = 0; i < target.attachments && target.name != 0; ++i) attachments[i] = GL_COLOR_ATTACHMENT0 + i;
  gl_.InvalidateFramebuffer(GL_FRAMEBUFFER, target.attachments, attachments.data());
}

void WebGlLayer::apply(const Resize&) { only_in_browsers("reallocating the drawing buffer"); }

Pixels WebGlLayer::read_pixels(const Check& step) {
  const GlFramebuffer& source = framebuffer(bound_);
  const PixelType type = step.as_bytes ? PixelType::UnsignedByte : read_type_of(source.format);
  if (step.attachment == 0) return objects_.read(source, type);
  objects_.bind(source);
  gl_.ReadBuffer(GL_COLOR_ATTACHMENT0 + step.attachment);
  Pixels pixels = objects_.read(source, type);
  objects_.bind(source);
  gl_.ReadBuffer(GL_COLOR_ATTACHMENT0);
  return pixels;
}

Pixels WebGlLayer::query(Parameter parameter) {
  if (canvas_.hides_alpha() || parameter == Parameter::UnpackPremultiplyAlpha ||
      parameter == Parameter::ColorClearValue ||
      (parameter == Parameter::BlendColor && test_.context.version == 1)) {
    only_in_browsers(fmt::format("answering {}", name_of(parameter)));
  }
  objects_.bind(framebuffer(bound_));
  const bool has_four_values = parameter == Parameter::BlendColor || parameter == Parameter::ColorWritemask;
  Color values{};
  std::memset(values.data(), kUnreadMarker, has_four_values ? sizeof values : sizeof values[0]);
  gl_.GetFloatv(parameter, values.data());
  Pixels pixel({1, 1}, {PixelFormat::Rgba, PixelType::Float});
  std::memcpy(pixel.bytes().data(), values.data(), sizeof values);
  return pixel;
}

void WebGlLayer::apply(const Check& step) {
  switch (step.via) {
    case Via::ReadPixels: observed_ = read_pixels(step); break;
    case Via::Page:
      if (test_.page.behind || test_.page.opacity < 1) only_in_browsers("CSS other than backgrounds");
      observed_ = objects_.read(canvas_.present(), PixelType::UnsignedByte);
      break;
    case Via::GetParameter: observed_ = query(step.parameter); break;
    case Via::GetError: break;  // Errors are collected after every step.
    case Via::GetContextAttributes:
    case Via::ToDataUrl:
    case Via::ToBlob:
    case Via::DrawImage:
    case Via::TransferToImageBitmap: only_in_browsers(name_of(step.via));
  }
}

}  // namespace alphacts
