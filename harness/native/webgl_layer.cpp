#include "harness/native/webgl_layer.h"

#include <fmt/core.h>

#include <cstring>
#include <utility>

#include "harness/native/pixel_calls.h"

namespace alphacts {
namespace {

bool makes_srgb_storage(const Step& step) {
  if (const auto* made = std::get_if<Framebuffer>(&step)) return made->format == SizedFormat::Srgb8Alpha8;
  if (const auto* made = std::get_if<TexStorage>(&step)) return made->format == SizedFormat::Srgb8Alpha8;
  const auto* upload = std::get_if<Upload>(&step);
  return upload != nullptr && upload->internal_format == SizedFormat::Srgb8Alpha8;
}

}  // namespace

WebGlLayer::WebGlLayer(const Gl& gl, Painters& painters, DeferredReads& reads, const Case& test,
                       std::optional<PbufferFormat> pbuffer)
    : gl_(gl),
      painters_(painters),
      reads_(reads),
      test_(test),
      dialect_(dialect_of(test)),
      state_(gl, test.size),
      objects_(gl, state_, test.context.version),
      textures_(gl, objects_),
      canvas_({gl, painters.quads, state_, objects_}, test, pbuffer),
      unpacker_({gl, painters.quads, state_, objects_}) {
  if (test.web_only || !test.implied_extensions.empty()) only_in_browsers("what this case relies on");
  if (test.context.version == 2 && gl.is_es2())
    throw Unsupported({SkipReason::Optional, Feature::WebGl2}, "WebGL 2 needs GL ES 3");
  if (test.canvas != CanvasKind::Element || test.context.desynchronized)
    only_in_browsers("this kind of canvas");
  // Desktop GL needs GL_FRAMEBUFFER_SRGB for sRGB writes, and enabling it may make the driver sRGB-encode
  // writes to a linear pbuffer too.
  if (pbuffer && gl.is_desktop() && std::ranges::any_of(test.steps, makes_srgb_storage)) {
    throw Unsupported({SkipReason::HarnessLimit, Feature::PlainGles},
                      "desktop GL cannot have sRGB framebuffers beside a linear pbuffer");
  }
  for (const Extension extension : test.extensions) {
    if (!gl.offers(extension))
      throw Unsupported({SkipReason::Optional, extension},
                        fmt::format("the driver cannot offer {}", name_of(extension)));
  }
}

void WebGlLayer::only_in_browsers(std::string_view what) {
  throw Unsupported({SkipReason::NotApplicable, Feature::Browser},
                    fmt::format("{} is a browser's work, so here it would test only the harness", what));
}

void WebGlLayer::run_step(const Step& step, size_t index, Observation& observation) {
  step_ = index;
  std::visit([this](const auto& call) { apply(call); }, step);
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
  if (selected_pbuffer_buffers_) {
    constexpr GLenum kBack = GL_BACK;
    objects_.bind(canvas_.framebuffer());
    gl_.DrawBuffers(1, &kBack);
    gl_.ReadBuffer(kBack);
  }
  objects_.delete_all();
  reset_state();
}

void WebGlLayer::reset_state() {
  state_.reset();
  gl_.take_errors();
}

GlFramebuffer& WebGlLayer::framebuffer(const std::string& name) {
  return name == kCanvas ? canvas_.framebuffer() : framebuffers_.at(name);
}

const GlFramebuffer& WebGlLayer::bind_for_writing() {
  const GlFramebuffer& target = framebuffer(bound_);
  objects_.bind(target, viewport_);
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
    throw Unsupported({SkipReason::Optional, gl_.is_es2() ? Feature::Antialias : Feature::PbufferFormats},
                      "the driver has no multisampled canvas");
  objects_.bind(canvas);
  throw Refused(fmt::format("the driver has no multisampling, which {} requires: GL_MAX_SAMPLES is {}",
                            gl_.level_name(), gl_.max_samples()));
}

GlFramebuffer& WebGlLayer::bind_to_select_buffers() {
  GlFramebuffer& target = framebuffer(bound_);
  if (target.name == 0 && gl_.is_desktop())
    throw Unsupported({SkipReason::HarnessLimit, Feature::PlainGles},
                      "desktop GL names a pbuffer's colour buffer differently");
  selected_pbuffer_buffers_ = selected_pbuffer_buffers_ || target.name == 0;
  objects_.bind(target);
  return target;
}

void WebGlLayer::apply(const DrawBuffers& step) {
  GlFramebuffer& target = bind_to_select_buffers();
  std::vector<GLenum> names;
  for (const ColorBuffer buffer : step.buffers) names.push_back(target.buffer_name(attachment_of(buffer)));
  gl_.DrawBuffers(names.size(), names.data());
  target.draws_to_first = names.front() != GL_NONE;
}

void WebGlLayer::apply(const ReadBuffer& step) {
  GlFramebuffer& target = bind_to_select_buffers();
  target.reads_from = attachment_of(step.buffer);
  gl_.ReadBuffer(target.buffer_name(target.reads_from));
}

void WebGlLayer::apply(const Clear& step) {
  bind_for_writing();
  clear(gl_, step);
}

void WebGlLayer::apply(const Framebuffer& step) {
  const GlFramebuffer& made = framebuffers_[step.name] = objects_.make_framebuffer(step);
  objects_.initialize(made);
  textures_.adopt(step, made);
  apply(Bind{step.name});
}

void WebGlLayer::apply(const Attach& step) {
  GlImage image;
  if (textures_.has(step.image)) {
    image = textures_.image(step.image, step.place);
  } else {
    const GlFramebuffer& owner = framebuffer(step.image);
    image = {.object = owner.first_renderbuffer, .size = owner.size, .format = owner.formats[0].value()};
  }
  if (step.to) return objects_.attach(image, framebuffer(bound_), *step.to);
  framebuffers_[step.framebuffer_name()] = objects_.make_framebuffer_of(image);
  apply(Bind{step.framebuffer_name()});
}

void WebGlLayer::apply(const Bind& step) {
  bound_ = step.framebuffer;
  viewport_.reset();
  objects_.bind(framebuffer(bound_));
}

void WebGlLayer::apply(const Draw& step) {
  if (state_.uses_coverage()) require_real_antialiasing(bound_);
  const GlFramebuffer& target = bind_for_writing();
  if (step.is_plain())
    return painters_.quads.draw({step.texture.empty() ? Shading::Solid : Shading::Texture, step.color,
                                 textures_.object(step.texture), target.output_count(), step.second_color,
                                 dialect_});
  painters_.quads.forget_corners();
  painters_.meshes.draw(step, dialect_, viewport_ ? viewport_->size() : target.size, test_.context.version,
                        objects_, textures_);
}

void WebGlLayer::apply(const Copy& step) {
  // Only the canvas is resolved for a copy. Copying from any other multisampled framebuffer must raise an
  // error.
  const GlFramebuffer source =
      bound_ == kCanvas ? objects_.resolved(canvas_.framebuffer()) : framebuffer(bound_);
  objects_.bind(source);
  raised_ = textures_.copy(step, source.size);
}

void WebGlLayer::apply(const Blit& step) {
  require_real_antialiasing(step.from);
  require_real_antialiasing(bound_);
  const GlFramebuffer source = framebuffer(step.from);
  const GlFramebuffer& target = bind_for_writing();
  const bool canvas_has_other_format = source.name == 0 || target.name == 0 ||
                                       (canvas_.hides_alpha() && (step.from == kCanvas || bound_ == kCanvas));
  if (source.multisampled && canvas_has_other_format)
    throw Unsupported({SkipReason::HarnessLimit, Feature::Browser},
                      "a resolve needs identical formats, and this canvas has its own");
  if (target.multisampled && gl_.has_extension("GL_NV_framebuffer_multisample")) {
    throw Unsupported({SkipReason::NotApplicable, Feature::PlainGles},
                      "GL_NV_framebuffer_multisample lets a driver blit into a multisampled framebuffer");
  }
  objects_.blit(source, target, step);
  if (bound_ == kCanvas) canvas_.repair_hidden_alpha();
}

void WebGlLayer::apply(const Invalidate& step) {
  const GlFramebuffer& target = framebuffer(bound_);
  Invalidate made = step;
  // Invalidating the colour would discard the emulated alpha too.
  made.color = step.color && !(bound_ == kCanvas && canvas_.hides_alpha());
  objects_.bind(target);
  invalidate(gl_, target, made);
}

void WebGlLayer::apply(const Resize&) { only_in_browsers("reallocating the drawing buffer"); }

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
    case Via::ReadPixels: {
      const GlFramebuffer& source = framebuffer(bound_);
      objects_.reading_from(source, step.attachment > 0 ? step.attachment : source.reads_from.value(),
                            [&](const GlFramebuffer& selected) {
                              observed_ = reads_.read(objects_, state_, selected, step, step_);
                            });
      break;
    }
    case Via::Page:
      if (!test_.page.is_only_backgrounds()) only_in_browsers("CSS other than backgrounds");
      observed_ = reads_.read(objects_, state_, canvas_.present(), {}, step_);
      break;
    case Via::GetParameter: observed_ = query(step.parameter); break;
    case Via::GetError: break;  // Errors are collected after every step.
    case Via::GetContextAttributes:
    case Via::ToDataUrl:
    case Via::ToBlob:
    case Via::DrawImage:
    case Via::CreateImageBitmap:
    case Via::VideoFrame:
    case Via::CaptureStream:
    case Via::TransferToImageBitmap: only_in_browsers(name_of(step.via));
  }
}

}  // namespace alphacts
