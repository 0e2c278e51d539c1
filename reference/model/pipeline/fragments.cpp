#include "reference/model/pipeline/fragments.h"

#include <utility>

#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

std::array<Row, 4> rows_of(const Image& image, size_t from) {
  return {image.planes[0].row(from), image.planes[1].row(from), image.planes[2].row(from),
          image.planes[3].row(from)};
}

constexpr float kOneSample = 1.0F / 4;

// GL does not say which samples a partial coverage reaches, so the resolved pixel may be any mix of old and
// new, unless the coverage must be `proportional`.
Range covered(Range share, bool proportional, Range written, Range old) {
  if (share.high <= kModelNoise) return old;
  if (share.low >= 1 - kModelNoise) return written;
  const auto mixed = [&](float part) { return written * exactly(part) + old * exactly(1 - part); };
  const Range parts = proportional ? clamp01(widen(share, kOneSample)) : anything();
  Range mix = either(mixed(parts.low), mixed(parts.high));
  mix.ideal = old.ideal + (written.ideal - old.ideal) * share.ideal;
  return mix;
}

void apply_coverage(Surface& target, const Image& old, const Fragments& fragments) {
  const Coverage coverage = fragments.coverage;
  const auto mix = [coverage](Range alpha, Range written_value, Range old_value) {
    const Range from_alpha = coverage.from_alpha ? clamp01(alpha) : exactly(1);
    return covered(from_alpha * exactly(coverage.fraction), coverage.proportional, written_value, old_value);
  };
  for (int channel = 0; channel < 4; ++channel) {
    Plane& plane = target.image.planes[channel];
    plane = Plane::map(mix, fragments.color.planes[kAlpha], plane, old.planes[channel]);
  }
  // The ends of a narrowed range are not stored values, and the resolve rounds them.
  if (coverage.proportional) target = convert(target.image, target.storage);
}

void write_channel(Surface& target, const Image& old, Rect area, const Fragments& fragments,
                   const DrawBufferState& state, int channel) {
  Plane& plane = target.image.planes[channel];
  const bool blends = state.blend && !target.storage.is_integer();
  if (area.size() == old.size && !blends && fragments.representable) {
    plane = fragments.color.planes[channel];
    return;
  }
  if (area.size() == old.size) plane = Plane::to_overwrite(old.size.area());
  for_each_row(area, old.size, [&](size_t from, size_t count) {
    const MutableRow out = plane.writable_row(from);
    if (blends) {
      const BlendOperands operands{count,
                                   rows_of(fragments.color, from),
                                   rows_of(old, from),
                                   fragments.second_color,
                                   fragments.blend_color,
                                   fragments.representable};
      return blend_channel(out, channel == kAlpha ? state.alpha : state.rgb, operands, target.storage,
                           channel);
    }
    with_precision(target.storage, channel, [&](auto precision) {
      map_row(
          out, count, [=](Range value) { return precision.round(precision.clamp(value)); },
          fragments.color.planes[channel].row(from));
    });
  });
  if (target.storage.encoding == Encoding::SmallFloat)
    plane = Plane::map([](Range value) { return max(value, exactly(0)); }, plane);
}

void write_cells(Surface& target, Rect area, const Fragments& fragments, const DrawBufferState& state) {
  for (const auto& [index, cells] : std::exchange(target.cells, {})) {
    if (!has_pixel(area, point_at(index, target.image.size))) {
      target.cells[index] = cells;
      continue;
    }
    std::vector<RangePixel> old;
    for (const auto& cell : cells) old.push_back(cell.value);
    const Image written = write_pairwise(
        target.storage, old, std::vector(old.size(), fragments.color.at(index)), fragments, state);
    ColorCells updated = cells;
    for (size_t i = 0; i < updated.size(); ++i) updated[i].value = written.at(i);
    target.set_cells(index, std::move(updated));
  }
}

}  // namespace

Image write_pairwise(const Storage& storage, std::span<const RangePixel> old,
                     std::span<const RangePixel> colors, const Fragments& fragments,
                     const DrawBufferState& state) {
  Surface row{storage, Image::row_of(old)};
  write_fragments(row, {{}, row.image.size},
                  {Image::row_of(colors), fragments.second_color, fragments.blend_color}, state);
  return row.image;
}

void widen_by_dither(Surface& target, Rect area, const DrawBufferState& state) {
  target.merge_cells(area);
  for (int channel = 0; channel < 4; ++channel) {
    if (!state.write[channel] || target.storage.bits[channel] <= 2) continue;
    // Rounding a range that is only just wider takes it to the next representable values.
    constexpr float kJustWider = 1e-5F;
    for_each_row(area, target.image.size, [&](size_t from, size_t count) {
      const MutableRow row = target.image.planes[channel].writable_row(from);
      with_precision(target.storage, channel, [&](auto precision) {
        map_row(
            row, count,
            [=](Range value) { return precision.round(precision.clamp(widen(value, kJustWider))); }, row);
      });
    });
  }
}

void write_fragments(Surface& target, Rect area, const Fragments& fragments, const DrawBufferState& state) {
  const Image old = target.image;
  for (int channel = 0; channel < 4; ++channel) {
    if (state.write[channel] && target.storage.bits[channel] != 0) {
      write_channel(target, old, area, fragments, state, channel);
    }
  }
  if (fragments.coverage.from_alpha || fragments.coverage.fraction < 1) {
    target.cells.clear();
    apply_coverage(target, old, fragments);
  }
  write_cells(target, area, fragments, state);
}

}  // namespace alphacts
