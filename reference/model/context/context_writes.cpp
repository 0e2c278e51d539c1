#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "reference/model/context/context.h"
#include "reference/model/context/draw_pipeline.h"
#include "reference/model/pipeline/shader_arithmetic.h"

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

// WebGL allows only the old pixel or zero.
void keep_or_zero(Surface& surface, Rect area) {
  const RangePixel zero = Surface::zeroed(surface.storage, {1, 1}).image.at(0);
  for_each_pixel(area, [&](Point pixel) {
    const size_t index = index_of(pixel, surface.image.size);
    ColorCells cells = surface.cells_at(index);
    cells.push_back({{}, zero});
    surface.set_cells(index, std::move(cells));
  });
}

}  // namespace

// No tile is known to be deeper than linear bytes or full floats.
bool may_have_deep_tile(SizedFormat format) {
  const Storage storage = storage_of(format);
  return storage.encoding != Encoding::Single && !storage.is_integer() &&
         (storage.encoding != Encoding::Fixed || storage.bits[0] != 8);
}

// A run of blends gets the extra unit only once: a target that drifts further with each draw is broken.
void ModelContext::allow_for_dither(StoredImage& attachment, Rect area, const DrawBufferState& buffer) {
  if (!attachment.surface.storage.is_normalized()) return;
  applicable_.insert(Allowance::Dither);
  const bool follows_blend = std::exchange(attachment.blended_with_dither, buffer.blend);
  if (granted_.contains(Allowance::Dither) && !(buffer.blend && follows_blend))
    widen_by_dither(attachment.surface, area, buffer);
}

void ModelContext::finish_write(int attachment, Rect area, const DrawBufferState& buffer) {
  if (state_.dither) allow_for_dither(*state_.bound().colors[attachment], area, buffer);
  require_finite(state_.bound().surface(attachment));
}

void ModelContext::note_canvas_changed() {
  if (state_.bound_name != kCanvas) return;
  state_.canvas.changed = true;
  state_.canvas.drawn = true;
  state_.canvas.expired = false;
}

void ModelContext::apply(const Clear& step) {
  if (step.clears_color && !step.buffer) state_.clear_color = step.color;
  note_canvas_changed();
  if (state_.rasterizer_discard) return;

  const FramebufferState& target = state_.bound();
  const Rect area = state_.writable_area();
  for (const int i : state_.drawn_attachments()) {
    if (!step.clears_color || step.buffer.value_or(i) != i) continue;
    const DrawBufferState unblended{.write = state_.buffers[i].write};
    write_fragments(target.surface(i), area,
                    {Image::filled(target.size, incoming_color(step.color, target.surface(i).storage))},
                    unblended);
    finish_write(i, area, unblended);
  }

  if (!target.depth_stencil || (!step.depth && !step.stencil)) return;
  target.depth_stencil->edit(area, [&](DepthStencil& stored) {
    if (step.depth && state_.tests.depth_mask.write) stored.depth = {exactly(*step.depth)};
    if (step.stencil)
      stored.stencil = masked_stencil(stored.stencil, step.stencil, state_.tests.stencil_mask);
  });
}

// Such a draw can go through the stages as one picture, which is many times as quick as the rasteriser.
bool ModelContext::is_whole_quad(const Draw& step) const {
  return step.is_plain() && !dialect_.lacks_highp && !state_.viewport && !state_.tests_depth_or_stencil() &&
         (step.texture.empty() || can_stretch(state_.textures.find(step.texture)->second));
}

Fragments ModelContext::quad_fragments(const Draw& step, const Storage& storage) const {
  const FramebufferState& target = state_.bound();
  Fragments fragments = state_.blend_inputs(step, storage, granted_);
  if (step.texture.empty()) {
    fragments.color = Image::filled(target.size, incoming_color(step.color, storage));
  } else {
    const Texture& texture = state_.textures.find(step.texture)->second;
    const Storage& source = texture.any_image().surface.storage;
    fragments.color =
        as_decoded_for(storage, source, stretch(texture, target.size, filter_errors(granted_)), granted_);
    fragments.representable = texture.filter == Filter::Nearest && source == storage &&
                              storage.encoding == Encoding::Fixed && storage.has_alpha();
  }
  if (!dialect_.glsl_300 && storage.encoding == Encoding::Single) {
    for (Plane& plane : fragments.color.planes) plane = Plane::map(through_frag_color, plane);
  }
  if (target.multisampled())
    fragments.coverage = {state_.alpha_to_coverage, state_.coverage_fraction(),
                          test_.proportional_coverage && !granted_.contains(Allowance::UnevenCoverage)};
  return fragments;
}

std::vector<RangePixel> ModelContext::outputs_at(const Draw& step, Point pixel, int attachment) const {
  if (!is_whole_quad(step))
    return DrawPipeline(step, test_, dialect_, state_, granted_).outputs_at(pixel, attachment);
  return {quad_fragments(step, state_.bound().surface(attachment).storage)
              .color.at(index_of(pixel, state_.bound().size))};
}

void ModelContext::note_lookup_allowances(const std::string& texture_name, bool is_whole_quad) {
  if (texture_name.empty() || !state_.textures.at(texture_name).last_level()) return;
  const Texture& texture = state_.textures.at(texture_name);
  const Surface& base = texture.any_image().surface;
  const bool hits_texel_centres = is_whole_quad && base.image.size == state_.bound().size;
  if (is_linear(texture.filter) || !hits_texel_centres) applicable_.insert(Allowance::CoarseFilter);
  if (base.storage.encoding == Encoding::Srgb) applicable_.insert(Allowance::CoarseSrgb);
}

void ModelContext::note_allowances(const Draw& step) {
  note_lookup_allowances(step.texture, is_whole_quad(step));
  for (const Sampler& sampler : step.samplers) note_lookup_allowances(sampler.texture, false);
  if (step.shader || step.mesh) applicable_.insert(Allowance::CoarseVarying);
  if (dialect_.lacks_highp || (step.shader && step.shader->precision != GlslPrecision::High))
    applicable_.insert(Allowance::CoarseArithmetic);
  if (test_.proportional_coverage) applicable_.insert(Allowance::UnevenCoverage);
  for (const int i : state_.drawn_attachments()) {
    if (!state_.buffers[i].blend) continue;
    const SizedFormat format = state_.bound().colors[i]->format.value();
    if (may_have_deep_tile(format)) applicable_.insert(Allowance::DeepTile);
    if (format == SizedFormat::Rgb565 && state_.blend_color != Color{})
      applicable_.insert(Allowance::CoarseConstant);
  }
}

void ModelContext::apply(const Draw& step) {
  note_canvas_changed();
  if (state_.rasterizer_discard) return;
  note_allowances(step);
  const bool whole_quad = is_whole_quad(step);
  if (!whole_quad) DrawPipeline(step, test_, dialect_, state_, granted_).run(cell_budget_);

  const Rect area = state_.writable_area();
  for (const int i : state_.drawn_attachments()) {
    Surface& surface = state_.bound().surface(i);
    if (whole_quad) write_fragments(surface, area, quad_fragments(step, surface.storage), state_.buffers[i]);
    finish_write(i, area, state_.buffers[i]);
  }
}

void ModelContext::apply(const Blit& step) {
  note_canvas_changed();
  const FramebufferState& target = state_.bound();
  const Surface source = state_.framebuffers[step.from].resolved();
  const Corners from = step.source.value_or(corners_of(source.image.size));
  const Corners to = step.destination.value_or(corners_of(target.size));
  const bool linear = step.filter == Filter::Linear;
  const Rect placed = rect_of(to);
  if (linear || placed.size() != rect_of(from).size()) applicable_.insert(Allowance::CoarseFilter);
  if (source.storage.encoding == Encoding::Srgb) applicable_.insert(Allowance::CoarseSrgb);
  const Image whole = stretch(source, from, to, linear, filter_errors(granted_))
                          .cropped({{-placed.x, -placed.y}, target.size});
  const Rect area = clip(placed, state_.writable_area());
  for (const int i : state_.drawn_attachments()) {
    Surface& surface = target.surface(i);
    write_fragments(surface, area, {as_decoded_for(surface.storage, source.storage, whole, granted_)}, {});
    // A plain copy keeps what is known about the channels of a divided pixel.
    for (const auto& [index, cells] : source.cells) {
      const Point pixel = point_at(index, source.image.size);
      if (from == to && !linear && surface.storage == source.storage && has_pixel(area, pixel))
        surface.set_cells(index_of(pixel, target.size), cells);
    }
    finish_write(i, area, {});
  }
}

// A GL driver may leave anything, so a case that native targets run too allows any value.
void ModelContext::apply(const Invalidate& step) {
  const FramebufferState& target = state_.bound();
  const Rect area = clip(step.rect.value_or(Rect{{}, target.size}), target.size);
  if (area.size().area() == 0) return;
  for (const auto& attachment : target.colors) {
    if (!attachment || !step.color) continue;
    Surface& surface = attachment->surface;
    if (test_.web_only) {
      keep_or_zero(surface, area);
    } else {
      surface.paste(area.origin(), convert(Image::unconstrained(area.size()), surface.storage).image);
    }
  }

  if (!target.depth_stencil || (!step.depth && !step.stencil)) return;
  target.depth_stencil->edit(area, [&](DepthStencil& stored) {
    if (step.depth) stored.depth = {anything(1)};
    if (step.stencil) stored.stencil.reset();
  });
}

}  // namespace alphacts
