#include "reference/model/context/errors.h"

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

MaybeError output_error(const Draw& step, const Case& test, const State& state) {
  const Shader shader =
      step.shader.value_or(Shader{std::vector<std::string>(step.is_plain() ? kDrawBuffers : 1, "color")});
  for (const size_t i : state.written_attachments()) {
    const bool has_output = i < shader.outputs.size() && !shader.outputs[i].empty();
    const bool fits =
        shader.output_type == state.bound().surface(static_cast<int>(i)).storage.component_type();
    if (test.context.version == 2 && (!has_output || !fits))
      return from_webgl(Error::InvalidOperation, "mask.excuses-missing-output");
    if (state.buffers[i].blend && state.buffers[i].names_second_source() && !step.second_color)
      return from_webgl(Error::InvalidOperation, "dual.missing-output");
  }
  return {};
}

MaybeError clear_error(const Clear& step, const State& state) {
  for (const int i : state.drawn_attachments()) {
    if (step.clears_color && step.buffer.value_or(i) == i &&
        state.bound().surface(i).storage.component_type() != step.type)
      return from_webgl(Error::InvalidOperation, "clear.type-mismatch");
  }
  return {};
}

MaybeError draw_error(const Draw& step, const Case& test, const State& state) {
  if (const auto error = output_error(step, test, state)) return error;
  bool color = false;
  bool alpha = false;
  for (const int i : state.drawn_attachments()) {
    if (!state.buffers[i].blend) continue;
    const BlendFormula& rgb = state.buffers[i].rgb;
    color = color || is_constant_color(rgb.source) || is_constant_color(rgb.destination);
    alpha = alpha || is_constant_alpha(rgb.source) || is_constant_alpha(rgb.destination);
  }
  if (color && alpha) return from_webgl(Error::InvalidOperation, "dbi.constant-mix-across");
  return {};
}

MaybeError sub_image_error(const Texture& texture, ImagePlace place, Rect rect, int depth) {
  const auto last_layer = texture.image(place.level.value_or(0), place.layer + depth - 1);
  if (last_layer && fits_in(rect, last_layer->size())) return {};
  return from_gles(Error::InvalidValue, "tex.sub-image");
}

MaybeError upload_error(const Upload& step, const State& state) {
  const auto known = state.textures.find(step.texture);
  const bool extends = known != state.textures.end() && (step.at || step.place.level);
  const bool converts = (state.unpack.premultiply || state.unpack.flip_y) && step.from == Source::Array &&
                        step.texels && !step.is_compressed();
  if (converts && step.through_buffer) return from_webgl(Error::InvalidOperation, "unpack.pbo-error");
  if (converts && has_layers(extends ? known->second.target : step.target))
    return from_webgl(Error::InvalidOperation, "unpack.array-3d-error");
  return step.at ? sub_image_error(known->second, step.place, {*step.at, step.size}, step.depth)
                 : MaybeError{};
}

MaybeError copy_error(const Copy& step, const State& state) {
  const FramebufferState& source = state.bound();
  if (source.read_image() == nullptr) return from_webgl(Error::InvalidOperation, "read.missing-attachment");
  if (source.multisampled() && state.bound_name != kCanvas) {
    return from_gles(Error::InvalidOperation, "read.multisampled-fbo");
  }
  const Storage from = storage_of(source.read_image()->format.value());
  Storage to = step.internal_format ? storage_of(*step.internal_format) : storage_of(Transfer{step.format});
  if (step.at)
    to = state.textures.at(step.texture)
             .image(step.place.level.value_or(0), step.place.layer)
             ->surface.storage;
  for (const int channel : channels_of(to.channels)) {
    if (from.bits[channel] == 0) return from_gles(Error::InvalidOperation, "copy.cannot-add-alpha");
    if (step.internal_format && from.bits[channel] != to.bits[channel]) {
      return from_gles(Error::InvalidOperation, "copy.sized-must-match");
    }
  }
  if (from.encoding != to.encoding) return from_gles(Error::InvalidOperation, "copy.encoding-must-match");
  if (!step.at) return {};
  return sub_image_error(state.textures.at(step.texture), step.place,
                         {*step.at, step.rect ? step.rect->size() : source.size}, 1);
}

MaybeError blit_error(const Blit& step, const State& state) {
  const FramebufferState& source = state.framebuffers.find(step.from)->second;
  if (state.bound().multisampled()) return from_gles(Error::InvalidOperation, "blit.into-multisampled");
  for (const int i : state.drawn_attachments()) {
    if (source.multisampled() && source.read_image()->format != state.bound().colors[i]->format)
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
      Overloaded{[&](const BlendFunc& call) { return blend_func_error(call, test); },
                 [&](const BlendEquation& call) { return blend_equation_error(call, test); },
                 [&](const Upload& call) { return upload_error(call, state); },
                 [&](const Clear& call) { return clear_error(call, state); },
                 [&](const Draw& call) { return draw_error(call, test, state); },
                 [&](const Copy& call) { return copy_error(call, state); },
                 [&](const Blit& call) { return blit_error(call, state); },
                 [&](const Resize& call) { return resize_error(call, test); },
                 [](const StateCall auto&) { return MaybeError{}; },
                 [](const CanvasCall auto&) { return MaybeError{}; },
                 [](const SourceCall auto&) { return MaybeError{}; },
                 [](const OneOf<TexStorage, GenerateMipmap, Framebuffer, Attach, Bind, Invalidate, Flush,
                                Present, Check> auto&) { return MaybeError{}; }},
      step);
}

}  // namespace alphacts
