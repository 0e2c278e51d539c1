#include "reference/model/context/context.h"

#include <cmath>
#include <utility>

#include "reference/model/context/errors.h"
#include "reference/model/context/observe.h"
#include "reference/model/texture/alpha_form.h"
#include "reference/model/validate/validity.h"

namespace alphacts {

// Only whether there are several matters.
constexpr int kCanvasSamples = 4;

ModelContext::ModelContext(const Case& test, NarrowFormats narrow_formats, Allowances granted)
    : test_(test), dialect_(dialect_of(test)), narrow_formats_(narrow_formats), granted_(std::move(granted)) {
  start_context(test.size);
}

void ModelContext::start_context(Size size) {
  state_ = {
      .sources = std::move(state_.sources), .in_document = state_.in_document, .hidden_by = state_.hidden_by};
  state_.scissor = {{}, size};
  state_.element_size = size;
  make_drawing_buffer(test_.context.alpha ? SizedFormat::Rgba8 : SizedFormat::Rgb8, size);
}

void ModelContext::run_step() {
  const Step& step = test_.steps[next_step_];
  blaming_step(next_step_, [&] { require_valid(step, test_, state_); });
  if (const auto error = error_of(step, test_, state_)) {
    prediction_.errors[next_step_] = *error;
  } else {
    blaming_step(next_step_, [&] {
      cell_budget_.charge_step(step, state_);
      std::visit([this](const auto& call) { apply(call); }, step);
    });
  }
  ++next_step_;
}

Expectation ModelContext::peek(Via via) const {
  const Check check{.via = via};
  require_valid(check, test_, state_);
  if (error_of(check, test_, state_)) throw InvalidCase("the check would raise an error");
  ModelContext branch(test_, narrow_formats_, granted_);
  branch.state_ = state_;
  // The two states share their images, and the end of a frame may write to the drawing buffer.
  FramebufferState& canvas = branch.state_.framebuffers.find(kCanvas)->second;
  canvas.colors[0] = std::make_shared<StoredImage>(*canvas.colors[0]);
  canvas.depth_stencil = std::make_shared<DepthStencilBuffer>(*canvas.depth_stencil);
  branch.apply(check);
  return std::move(branch.prediction_.checks.at(0));
}

void ModelContext::run_until(size_t step) {
  while (next_step_ < step) run_step();
}

std::span<DrawBufferState> ModelContext::buffers(DrawBuffer which) {
  const std::span<DrawBufferState> all = state_.buffers;
  return which ? all.subspan(*which, 1) : all;
}

void ModelContext::bind(const std::string& framebuffer) {
  state_.bound_name = framebuffer;
  state_.viewport.reset();
}

// The draw buffer and the read buffer stay as they were.
void ModelContext::make_drawing_buffer(SizedFormat format, Size size) {
  FramebufferState& canvas = state_.framebuffers[std::string(kCanvas)];
  canvas.size = size;
  canvas.samples = test_.context.antialias ? kCanvasSamples : 0;
  canvas.may_resolve_as_srgb = granted_.contains(Allowance::SrgbResolve);
  canvas.colors[0] = blank_image(format, size);
  canvas.depth_stencil =
      std::make_shared<DepthStencilBuffer>(test_.context.depth, test_.context.stencil, size);
  state_.canvas.changed = true;
  state_.canvas.expired = false;
}

void ModelContext::apply(const Enable& step) {
  switch (step.capability) {
    case Capability::Blend:
      for (DrawBufferState& buffer : buffers(step.buffer)) buffer.blend = step.on;
      break;
    case Capability::ScissorTest: state_.scissor_test = step.on; break;
    case Capability::SampleAlphaToCoverage: state_.alpha_to_coverage = step.on; break;
    case Capability::SampleCoverage: state_.use_sample_coverage = step.on; break;
    case Capability::DepthTest: state_.tests.depth_test = step.on; break;
    case Capability::StencilTest: state_.tests.stencil_test = step.on; break;
    case Capability::RasterizerDiscard:
      state_.rasterizer_discard = step.on;
      break;
      // Dithering rounds up or down, which the ranges allow anyway. It matters only for its allowance.
    case Capability::Dither: state_.dither = step.on; break;
  }
}

void ModelContext::apply(const ColorMask& step) {
  for (DrawBufferState& buffer : buffers(step.buffer)) buffer.write = step.write;
}

void ModelContext::apply(const BlendFunc& step) {
  for (DrawBufferState& buffer : buffers(step.buffer)) {
    buffer.rgb = {buffer.rgb.equation, step.src_rgb, step.dst_rgb};
    buffer.alpha = {buffer.alpha.equation, step.src_alpha, step.dst_alpha};
  }
}

void ModelContext::apply(const BlendEquation& step) {
  for (DrawBufferState& buffer : buffers(step.buffer)) {
    buffer.rgb.equation = step.rgb;
    buffer.alpha.equation = step.alpha;
  }
}

void ModelContext::apply(const PixelStore& step) {
  switch (step.flag) {
    case UnpackFlag::FlipY: state_.unpack.flip_y = step.on; break;
    case UnpackFlag::PremultiplyAlpha: state_.unpack.premultiply = step.on; break;
    case UnpackFlag::ColorspaceConversion:
    case UnpackFlag::Alignment: break;  // A case can only set these to the values that they already have.
  }
}

void ModelContext::apply(const DrawBuffers& step) {
  for (size_t i = 0; i < kDrawBuffers; ++i)
    bound().draws_to[i] = i < step.buffers.size() && step.buffers[i] != ColorBuffer::None;
}

void ModelContext::keep_or_clear_drawing_buffer() {
  const FramebufferState& canvas = state_.drawing_buffer();
  Surface& buffer = canvas.surface();
  buffer.paste({}, either(buffer.image, Surface::zeroed(buffer.storage, canvas.size).image));
  canvas.depth_stencil->edit({{}, canvas.size}, [](DepthStencil& kept) {
    if (kept != DepthStencil{}) kept = {{anything(1)}, {}};
  });
}

void ModelContext::apply(const Present&) {
  const bool transfers = test_.canvas == CanvasKind::BitmapRenderer;
  if (!is_on_page(test_.canvas) || !state_.in_document || (!state_.canvas.changed && !transfers)) return;
  const FramebufferState& canvas = state_.drawing_buffer();
  CanvasState presented{false, !test_.context.preserve_drawing_buffer && !transfers,
                        state_.resolved_canvas()};
  if (presented.expired &&
      (test_.context.desynchronized || state_.hidden_by || test_.page.hides(canvas.size))) {
    // The clear follows compositing. For a desynchronized canvas that is not tied to the page's frames, and
    // for a hidden one it may never come.
    keep_or_clear_drawing_buffer();
  } else if (presented.expired || transfers) {
    make_drawing_buffer(state_.canvas_format(), canvas.size);
  }
  state_.canvas = std::move(presented);
}

void ModelContext::apply(const Resize& step) {
  if (!step.format) state_.element_size = step.size;
  if (state_.bound_name == kCanvas) state_.viewport.reset();
  const SizedFormat format = step.format.value_or(state_.canvas_format());
  if (format != state_.canvas_format() || step.size != state_.drawing_buffer().size)
    return make_drawing_buffer(format, step.size);
  // WebGL clears the buffer "when the size is changed", and does not say what setting the same size does. So
  // the buffer may be kept or cleared, and the page may or may not be updated.
  keep_or_clear_drawing_buffer();
  Surface& presented = state_.canvas.presented;
  if (!state_.canvas.changed)
    presented.paste({}, either(presented.image, state_.drawing_buffer().surface().image));
}

void ModelContext::apply(const RestoreContext&) {
  start_context(state_.element_size);
  state_.restored = true;
  // Restoring is not among the occasions on which WebGL presents, so the page is open until the next draw.
  Surface unknown = state_.drawing_buffer().surface();
  unknown.image = Image::unconstrained(unknown.image.size);
  state_.canvas = {.changed = false, .presented = std::move(unknown)};
}

// Nothing says that the compositor keeps its copy of a frame while the canvas is away.
void ModelContext::apply(const InDocument& step) {
  state_.in_document = step.is_in;
  Surface& presented = state_.canvas.presented;
  if (!step.is_in && state_.canvas.expired)
    presented.paste({}, either(presented.image, state_.drawing_buffer().surface().image));
}

void ModelContext::apply(const SetColorSpace& step) {
  if (std::exchange(state_.color_space, step.space) != step.space)
    make_drawing_buffer(state_.canvas_format(), state_.drawing_buffer().size);
}

void ModelContext::apply(const MakeSource& step) {
  SourceImage source = step.of.empty() ? load_source(step) : state_.source(step.of, test_.context);
  if (step.of.empty() && step.kind == SourceKind::VideoFrame &&
      (step.frame_format == FrameFormat::Rgba || step.frame_format == FrameFormat::Bgra)) {
    applicable_.insert(Allowance::PremultipliedFrame);
    if (granted_.contains(Allowance::PremultipliedFrame)) {
      source.premultiplied = true;
      mark_undefined_above_alpha(source.image, Image(source.image));
    }
  }
  state_.sources[step.name] = convert_source(std::move(source), step);
}

void ModelContext::apply(const Check& step) {
  if (step.via == Via::GetError) return;
  if (step.via == Via::Page) apply(Present{});
  Expectation& expectation = prediction_.checks[next_step_] = observe(step, test_, state_);
  expectation.applicable = applicable_;
  if (step.via != Via::ReadPixels ||
      !may_have_deep_tile(state_.bound().read_image(step.attachment)->format.value()))
    expectation.applicable.erase(Allowance::DeepTile);
  if (step.via == Via::CaptureStream) apply(Present{});
  if (step.via == Via::TransferToImageBitmap) {
    state_.element_size = state_.drawing_buffer().size;
    make_drawing_buffer(state_.canvas_format(), state_.element_size);
  }
}

}  // namespace alphacts
