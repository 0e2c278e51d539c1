// Filtering one image, for draws and blits: GL ES 3.0 section 3.8.10.
#pragma once
#include "reference/model/interval/allowance.h"
#include "reference/model/texture/texture.h"

namespace alphacts {

// Widens the ranges of texels read from `source` by the decoding errors that `target` is fine enough to show:
// - sRGB decoding has no specified precision and may be 1/255 off.
// - A channel of fewer than 8 bits may have been expanded to a byte.
// - A fixed-point texel may reach the shader as a half float, even through a highp sampler.
Image as_decoded_for(const Storage& target, const Storage& source, Image image,
                     const Allowances& granted = {});

// The same errors, all of them, for a texel that a shader computes with.
Range with_decoding_errors(Range texel, const Storage& source, int channel);

struct FilterErrors {
  double position;  // In texels. For LINEAR this is the error of the weights.
  int color_units;  // Of a LINEAR filter's result.
};
// What hardware does in practice, and what dEQP accepts.
constexpr FilterErrors kFineFilter{1.0 / 256, 1};
constexpr FilterErrors kCoarseFilter{1.0 / 16, 4};

inline FilterErrors filter_errors(const Allowances& granted) {
  return granted.contains(Allowance::CoarseFilter) ? kCoarseFilter : kFineFilter;
}

// The texels along one axis that can contribute to a pixel, clamped to the edge.
struct Taps {
  int first;
  int second;
  float second_weight;
  // The first and last texel that can contribute if the coordinate is off by `error`, in texels.
  int reach_from;
  int reach_to;
  float error;

  // `centre` is in texels, and only the texels from `least` to `most` exist.
  static Taps around(double centre, double error, int least, int most, bool linear);
};

RangePixel filter_texels(const Surface& surface, Taps x, Taps y, bool linear, int color_units);

// Whether stretch() knows which levels contribute. Levels that a case has filled itself need a shader's
// lookup.
bool can_stretch(const Texture& texture);
// A 2D texture over a whole target.
Image stretch(const Texture& texture, Size target, FilterErrors errors = kFineFilter);

// What a blit puts into the rectangle of `destination`.
Image stretch(const Surface& surface, const Corners& source, const Corners& destination, bool linear,
              FilterErrors errors);

}  // namespace alphacts
