#include "reference/model/pipeline/resolve.h"

#include <algorithm>
#include <array>
#include <vector>

#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

std::vector<RangePixel> distinct_values(const ColorCells& cells) {
  std::vector<RangePixel> values;
  for (const auto& cell : cells) {
    if (std::ranges::none_of(values, [&](const RangePixel& known) { return is_alike(known, cell.value); }))
      values.push_back(cell.value);
  }
  return values;
}

std::vector<RangePixel> with_curve(std::vector<RangePixel> pixels, float (*curve)(float)) {
  for (RangePixel& pixel : pixels) {
    for (Range& value : std::span(pixel).first(kAlpha))
      value = {curve(value.low), curve(value.ideal), curve(value.high)};
  }
  return pixels;
}

// `second` and `third` are shares out of `whole`.
RangePixel mix_of(const std::vector<RangePixel>& values, int second, int third, int whole) {
  const std::array shares{whole - second - third, second, third};
  RangePixel mixed = kTransparentBlack;
  for (size_t i = 0; i < values.size(); ++i) {
    for (int channel = 0; channel < 4; ++channel)
      mixed[channel] = mixed[channel] + values[i][channel] * exactly(static_cast<float>(shares[i]) /
                                                                     static_cast<float>(whole));
  }
  return mixed;
}

// Ranges that together hold every mix of two or three values.
std::vector<RangePixel> all_mixes(const std::vector<RangePixel>& values) {
  const bool three = values.size() == 3;
  const int whole = three ? 12 : 32;
  std::vector<RangePixel> steps;
  for (int third = 0; third < (three ? whole : 1); ++third) {
    for (int second = 0; second + third < whole; ++second) {
      RangePixel step =
          either(mix_of(values, second, third, whole), mix_of(values, second + 1, third, whole));
      if (three) step = either(step, mix_of(values, second, third + 1, whole));
      if (three && second + third + 2 <= whole)
        step = either(step, mix_of(values, second + 1, third + 1, whole));
      steps.push_back(step);
    }
  }
  return steps;
}

}  // namespace

Surface resolve(const Surface& multisampled, bool may_be_as_srgb) {
  Surface resolved{multisampled.storage, multisampled.image};
  // sRGB colour may be averaged before or after decoding, so it need not keep in step with alpha.
  if (resolved.storage.encoding == Encoding::Srgb) return resolved;

  for (const auto& [index, cells] : multisampled.cells) {
    const std::vector<RangePixel> values = distinct_values(cells);
    if (values.size() < 2 || values.size() > 3) continue;
    std::vector<RangePixel> steps = all_mixes(values);
    if (may_be_as_srgb)
      std::ranges::copy(with_curve(all_mixes(with_curve(values, srgb_to_linear)), linear_to_srgb),
                        std::back_inserter(steps));
    // Averaging in pairs rounds twice.
    const Image mixes = one_unit_wider(Image::row_of(steps), resolved.storage);
    const RangePixel bounds = resolved.image.at(index);
    for (size_t i = 0; i < mixes.size.area(); ++i) {
      RangePixel mix = mixes.at(i);
      for (int channel = 0; channel < 4; ++channel) mix[channel] = confine(mix[channel], bounds[channel]);
      resolved.cells[index].push_back({{}, mix});
    }
  }
  return resolved;
}

}  // namespace alphacts
