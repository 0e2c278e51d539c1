#include "reference/model/context.h"

#include <cmath>
#include <utility>

#include "reference/model/errors.h"
#include "reference/model/observe.h"
#include "reference/model/validity.h"

namespace alphacts {
namespace {

// GL defines no arithmetic on infinities.
void require_finite(const Surface& surface) {
  for (size_t index = 0; surface.storage.is_float() && index < surface.image.size.area(); ++index) {
    for (const Range range : surface.image.at(index)) {
      if (!std::isfinite(range.low) || !std::isfinite(range.high))
        throw InvalidCase("this overflows the float format, which has no defined result");
    }
  }
}

// No tile is known to be deeper than linear bytes or full floats.
bool may_have_deep_tile(SizedFormat format) {
  const Storage storage = storage_of(format);
  return storage.encoding != Encoding::Single &&
         (storage.encoding != Encoding::Fixed || storage.bits[0] != 8);
}

std::shared_ptr<Texture> texture_of(Surface surface, Filter filter = Filter::Nearest) {
  return std::make_shared<Texture>(Texture{std::move(surface), filter, {}});
}

}  // namespace

ModelContext::ModelContext(const Case& test, NarrowFormats narrow_formats, Allowances granted)
    : test_(test), narrow_formats_(narrow_formats), granted_(std::move(granted)) {
  state_.scissor = {{}, test.size};
  state_.element_size = test.size;
  make_drawing_buffer(test.context.alpha ? SizedFormat::Rgba8 : SizedFormat::Rgb8, test.size);
}

void ModelContext::run_step() {
  const Step& step = test_.steps[next_step_];
  blaming_step(next_step_, [&] { require_valid(step, test_, state_); });
  if (const auto error = error_of(step, test_, state_)) {
    prediction_.errors[next_step_] = *error;
  } else {
    blaming_step(next_step_, [&] { std::visit([this](const auto& call) { apply(call); }, step); });
  }
  ++next_step_;
}

void ModelContext::run_until(size_t step) {
  while (next_step_ < step) run_step();
}

std::span<DrawBufferState> ModelContext::buffers(DrawBuffer which) {
  const std::span<DrawBufferState> all = state_.buffers;
  return which ? all.subspan(*which, 1) : all;
}

Storage ModelContext::as_stored(Storage storage) {
  if (storage.bits[0] == 0 || storage.bits[0] >= 8) return storage;
  met_narrow_format_ = true;
  if (narrow_formats_ == NarrowFormats::AsNamed) return storage;
  return storage_of(Transfer{storage.channels, PixelType::UnsignedByte});
}

void ModelContext::make_drawing_buffer(SizedFormat format, Size size) {
  state_.framebuffers[std::string(kCanvas)] = {
      format, test_.context.antialias, {texture_of(Surface::zeroed(storage_of(format), size))}};
  state_.canvas.changed = true;
  state_.canvas.expired = false;
}

// A run of blends gets the extra unit only once: a target that drifts further with each draw is broken.
void ModelContext::allow_for_dither(Texture& attachment, Rect area, const DrawBufferState& buffer) {
  if (attachment.base.storage.is_float()) return;
  applicable_.insert(Allowance::Dither);
  const bool follows_blend = std::exchange(attachment.blended_with_dither, buffer.blend);
  if (granted_.contains(Allowance::Dither) && !(buffer.blend && follows_blend))
    widen_by_dither(attachment.base, area, buffer);
}

void ModelContext::write(int attachment, const Fragments& fragments, const DrawBufferState& buffer) {
  const Size size = state_.bound().size();
  const Rect area = state_.scissor_test ? clip(state_.scissor, size) : Rect{{}, size};
  write_fragments(state_.bound().surface(attachment), area, fragments, buffer);
  if (state_.dither) allow_for_dither(*state_.bound().attachments[attachment], area, buffer);
  require_finite(state_.bound().surface(attachment));
  if (state_.bound_name == kCanvas) {
    state_.canvas.changed = true;
    state_.canvas.expired = false;
  }
}

void ModelContext::apply(const Enable& step) {
  switch (step.capability) {
    case Capability::Blend:
      for (DrawBufferState& buffer : buffers(step.buffer)) buffer.blend = step.on;
      break;
    case Capability::ScissorTest: state_.scissor_test = step.on; break;
    case Capability::SampleAlphaToCoverage: state_.alpha_to_coverage = step.on; break;
    case Capability::SampleCoverage: state_.use_sample_coverage = step.on; break;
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

void ModelContext::apply(const Clear& step) {
  if (!step.buffer) state_.clear_color = step.color;
  const FramebufferState& target = state_.bound();
  const Fragments fragments{
      .color = Image::filled(target.size(), incoming_color(step.color, target.surface().storage))};
  for (int i = 0; i < static_cast<int>(target.attachments.size()); ++i) {
    if (step.buffer.value_or(i) == i) write(i, fragments, {.write = state_.buffers[i].write});
  }
}

void ModelContext::apply(const Upload& step) {
  if (step.at) {
    Surface& target = state_.textures[step.texture].texture->base;
    return target.image.paste(*step.at, unpack(step, state_.unpack, target.storage).image);
  }
  const Storage storage =
      step.internal_format ? storage_of(*step.internal_format) : storage_of(step.transfer);
  state_.textures[step.texture] = {
      texture_of(unpack(step, state_.unpack, as_stored(storage)), step.filter), step.transfer,
      step.internal_format ? step.internal_format : sized_format_of(step.transfer)};
}

void ModelContext::apply(const GenerateMipmap& step) {
  generate_mipmaps(*state_.textures[step.texture].texture);
}

void ModelContext::apply(const Framebuffer& step) {
  FramebufferState framebuffer{step.format, step.samples > 0, {}};
  const Surface blank = Surface::zeroed(as_stored(storage_of(step.format)), step.size);
  for (int i = 0; i < step.attachments; ++i) framebuffer.attachments.push_back(texture_of(blank));
  if (step.attachment == Attachment::Texture) {
    state_.textures[step.name] = {framebuffer.attachments[0], transfer_of(step.format), step.format};
  }
  state_.framebuffers[step.name] = std::move(framebuffer);
  state_.bound_name = step.name;
}

void ModelContext::apply(const Attach& step) {
  const TextureState& texture = state_.textures[step.texture];
  state_.framebuffers[step.texture] = {texture.format.value(), false, {texture.texture}};
  state_.bound_name = step.texture;
}

Fragments ModelContext::fragments_of(const Draw& step) const {
  const FramebufferState& target = state_.bound();
  const Storage& storage = target.surface().storage;
  Fragments fragments;
  if (step.texture.empty()) {
    fragments.color = Image::filled(target.size(), incoming_color(step.color, storage));
  } else {
    const Texture& texture = *state_.textures.find(step.texture)->second.texture;
    const double weight_error =
        granted_.contains(Allowance::CoarseFilter) ? kCoarseWeightError : kWeightError;
    fragments.color =
        as_decoded_for(storage, texture.base.storage, sample(texture, target.size(), weight_error));
    fragments.representable = texture.filter == Filter::Nearest && texture.base.storage == storage &&
                              storage.encoding == Encoding::Fixed && storage.has_alpha();
  }
  fragments.second_color = incoming_color(step.second_color.value_or(Color{}), storage);
  // The blend colour may have been clamped when it was set, even if this target has a float format.
  fragments.blend_color = incoming_color(state_.blend_color, storage);
  for (Range& channel : fragments.blend_color) channel = either(channel, clamp01(channel));
  if (target.multisampled) {
    fragments.coverage.from_alpha = state_.alpha_to_coverage;
    fragments.coverage.proportional =
        test_.proportional_coverage && !granted_.contains(Allowance::UnevenCoverage);
    const float fraction = std::clamp(state_.sample_coverage.value, 0.0F, 1.0F);
    if (state_.use_sample_coverage) {
      fragments.coverage.fraction = state_.sample_coverage.invert ? 1 - fraction : fraction;
    }
  }
  return fragments;
}

void ModelContext::note_allowances(const Draw& step) {
  if (!step.texture.empty() && is_linear(state_.textures[step.texture].texture->filter))
    applicable_.insert(Allowance::CoarseFilter);
  if (test_.proportional_coverage) applicable_.insert(Allowance::UnevenCoverage);
  if (may_have_deep_tile(state_.bound().format) &&
      std::ranges::any_of(state_.buffers, &DrawBufferState::blend))
    applicable_.insert(Allowance::DeepTile);
}

void ModelContext::apply(const Draw& step) {
  note_allowances(step);
  const Fragments fragments = fragments_of(step);
  for (int i = 0; i < static_cast<int>(state_.bound().attachments.size()); ++i) {
    write(i, fragments, state_.buffers[i]);
  }
}

void ModelContext::apply(const Copy& step) {
  const Image& source = state_.bound().surface().image;
  if (step.at) {
    Surface& target = state_.textures[step.texture].texture->base;
    return target.image.paste(*step.at, convert(source, target.storage).image);
  }
  const Transfer transfer = step.internal_format ? transfer_of(*step.internal_format) : Transfer{step.format};
  const Storage storage = step.internal_format ? storage_of(*step.internal_format) : storage_of(transfer);
  state_.textures[step.texture] = {texture_of(convert(source, as_stored(storage))), transfer,
                                   step.internal_format ? step.internal_format : sized_format_of(transfer)};
}

void ModelContext::apply(const Blit& step) {
  const Surface& source = state_.framebuffers[step.from].surface();
  const Fragments fragments{
      .color = as_decoded_for(state_.bound().surface().storage, source.storage, source.image)};
  for (int i = 0; i < static_cast<int>(state_.bound().attachments.size()); ++i) write(i, fragments, {});
}

// After invalidation WebGL allows only the old values or zero, but a GL driver may leave anything, so the
// model allows any value.
void ModelContext::apply(const Invalidate&) {
  const Image unknown =
      Image::filled(state_.bound().size(), {anything(), anything(), anything(), anything()});
  for (const auto& attachment : state_.bound().attachments) {
    attachment->base = convert(unknown, attachment->base.storage);
  }
}

void ModelContext::apply(const Present&) {
  const bool on_page = test_.canvas == CanvasKind::Element || test_.canvas == CanvasKind::Transferred;
  if (!on_page || !state_.canvas.changed) return;
  Surface& buffer = state_.drawing_buffer().surface();
  state_.canvas = {false, !test_.context.preserve_drawing_buffer, buffer};
  if (state_.canvas.expired) buffer = Surface::zeroed(buffer.storage, buffer.image.size);
}

void ModelContext::apply(const Resize& step) {
  if (!step.format) state_.element_size = step.size;
  const SizedFormat format = step.format.value_or(state_.drawing_buffer().format);
  if (format != state_.drawing_buffer().format || step.size != state_.drawing_buffer().size()) {
    return make_drawing_buffer(format, step.size);
  }
  // WebGL clears the buffer "when the size is changed", and does not say what setting the same size does. So
  // the buffer may be kept or cleared, and the page may or may not be updated.
  Surface& buffer = state_.drawing_buffer().surface();
  buffer.image = either(buffer.image, Surface::zeroed(buffer.storage, step.size).image);
  Image& presented = state_.canvas.presented.image;
  if (!state_.canvas.changed) presented = either(presented, buffer.image);
}

void ModelContext::apply(const Check& step) {
  if (step.via == Via::GetError) return;
  if (step.via == Via::Page) apply(Present{});
  Expectation& expectation = prediction_.checks[next_step_] = observe(step, test_, state_);
  expectation.applicable = applicable_;
  if (step.via != Via::ReadPixels || !may_have_deep_tile(state_.bound().format))
    expectation.applicable.erase(Allowance::DeepTile);
  if (step.via == Via::TransferToImageBitmap) {
    state_.element_size = state_.drawing_buffer().size();
    make_drawing_buffer(state_.drawing_buffer().format, state_.element_size);
  }
}

}  // namespace alphacts
