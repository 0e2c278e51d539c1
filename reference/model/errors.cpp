#include "reference/model/errors.h"

#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

using MaybeError = std::optional<PredictedError>;

PredictedError from_webgl(Error error, std::string_view rule) { return {error, rule, true}; }
PredictedError from_gles(Error error, std::string_view rule) { return {error, rule, false}; }

bool is_constant_color(Factor f) { return f == Factor::ConstantColor || f == Factor::OneMinusConstantColor; }
bool is_constant_alpha(Factor f) { return f == Factor::ConstantAlpha || f == Factor::OneMinusConstantAlpha; }

MaybeError blend_func_error(const BlendFunc& step, const Case& test) {
  if (!test.enables(Extension::BlendFuncExtended)) {
    for (const Factor factor : {step.src_rgb, step.dst_rgb, step.src_alpha, step.dst_alpha}) {
      if (uses_second_source(factor)) return from_webgl(Error::InvalidEnum, "dual.factors");
    }
    const bool saturates =
        step.dst_rgb == Factor::SrcAlphaSaturate || step.dst_alpha == Factor::SrcAlphaSaturate;
    if (saturates && test.context.version == 1)
      return from_webgl(Error::InvalidEnum, "blend.saturate-dst-webgl1");
  }
  if ((is_constant_color(step.src_rgb) && is_constant_alpha(step.dst_rgb)) ||
      (is_constant_alpha(step.src_rgb) && is_constant_color(step.dst_rgb))) {
    return from_webgl(Error::InvalidOperation, "blend.constant-mix");
  }
  return {};
}

MaybeError blend_equation_error(const BlendEquation& step, const Case& test) {
  if (test.context.version == 2 || test.enables(Extension::BlendMinmax)) return {};
  for (const Equation equation : {step.rgb, step.alpha}) {
    if (equation == Equation::Min || equation == Equation::Max) {
      return from_webgl(Error::InvalidEnum, "blend.min-max-webgl1");
    }
  }
  return {};
}

MaybeError draw_error(const State& state) {
  bool color = false;
  bool alpha = false;
  for (size_t i = 0; i < state.bound().attachments.size(); ++i) {
    if (!state.buffers[i].blend) continue;
    const BlendFormula& rgb = state.buffers[i].rgb;
    color = color || is_constant_color(rgb.source) || is_constant_color(rgb.destination);
    alpha = alpha || is_constant_alpha(rgb.source) || is_constant_alpha(rgb.destination);
  }
  if (color && alpha) return from_webgl(Error::InvalidOperation, "dbi.constant-mix-across");
  return {};
}

MaybeError sub_image_error(const State& state, const std::string& texture, Rect rect) {
  if (fits_in(rect, state.textures.find(texture)->second.texture->base.image.size)) return {};
  return from_gles(Error::InvalidValue, "tex.sub-image");
}

MaybeError upload_error(const Upload& step, const State& state) {
  return step.at ? sub_image_error(state, step.texture, {*step.at, step.size}) : MaybeError{};
}

MaybeError copy_error(const Copy& step, const State& state) {
  const FramebufferState& source = state.bound();
  if (source.multisampled && state.bound_name != kCanvas) {
    return from_gles(Error::InvalidOperation, "read.multisampled-fbo");
  }
  const Storage from = storage_of(source.format);
  Storage to = step.internal_format ? storage_of(*step.internal_format) : storage_of(Transfer{step.format});
  if (step.at) to = state.textures.find(step.texture)->second.texture->base.storage;
  for (const int channel : channels_of(to.channels)) {
    if (from.bits[channel] == 0) return from_gles(Error::InvalidOperation, "copy.cannot-add-alpha");
    if (step.internal_format && from.bits[channel] != to.bits[channel]) {
      return from_gles(Error::InvalidOperation, "copy.sized-must-match");
    }
  }
  if (from.encoding != to.encoding) return from_gles(Error::InvalidOperation, "copy.encoding-must-match");
  return step.at ? sub_image_error(state, step.texture, {*step.at, source.size()}) : MaybeError{};
}

MaybeError blit_error(const Blit& step, const State& state) {
  const FramebufferState& source = state.framebuffers.find(step.from)->second;
  if (state.bound().multisampled) return from_gles(Error::InvalidOperation, "blit.into-multisampled");
  if (source.multisampled && source.format != state.bound().format) {
    return from_gles(Error::InvalidOperation, "blit.resolve-same-format");
  }
  return {};
}

MaybeError resize_error(const Resize& step, const Case& test) {
  if (!step.format) return {};
  if (!test.context.alpha) return from_webgl(Error::InvalidOperation, "store.needs-alpha");
  if (step.format == SizedFormat::Rgba16f) {
    if (test.enables(Extension::ColorBufferFloat) || test.enables(Extension::ColorBufferHalfFloat)) return {};
    return from_webgl(Error::InvalidEnum, "store.format-extensions");
  }
  if (step.format == SizedFormat::Rgba8 || step.format == SizedFormat::Srgb8Alpha8) return {};
  return from_webgl(Error::InvalidEnum, "store.formats");
}

}  // namespace

std::optional<PredictedError> error_of(const Step& step, const Case& test, const State& state) {
  return std::visit(
      Overloaded{
          [&](const BlendFunc& call) { return blend_func_error(call, test); },
          [&](const BlendEquation& call) { return blend_equation_error(call, test); },
          [&](const Upload& call) { return upload_error(call, state); },
          [&](const Draw&) { return draw_error(state); },
          [&](const Copy& call) { return copy_error(call, state); },
          [&](const Blit& call) { return blit_error(call, state); },
          [&](const Resize& call) { return resize_error(call, test); },
          [](const OneOf<Enable, ColorMask, Scissor, BlendColor, SampleCoverage, PixelStore, Clear,
                         GenerateMipmap, Framebuffer, Attach, Bind, Invalidate, Present, Check> auto&) {
            return MaybeError{};
          }},
      step);
}

}  // namespace alphacts
