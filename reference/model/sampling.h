// What a texture gives when it is stretched over a whole target: GL ES 3.0 section 3.8.
#pragma once

#include "reference/model/surface.h"

namespace alphacts {

struct Texture {
  Surface base;
  Filter filter = Filter::Nearest;
  // The range of every texel in the levels below the base, once they have been generated.
  std::optional<RangePixel> mipmaps;
  // Whether the ranges already hold the allowance for a dithered blend.
  bool blended_with_dither = false;
};

// GL prescribes no filter for mipmaps. A mipmap texel is only known to lie between the base level's extremes.
void generate_mipmaps(Texture& texture);

// Widens the ranges of texels read from `source` by the decoding errors that `target` is fine enough to show:
// - sRGB decoding has no specified precision and may be 1/255 off.
// - A channel of fewer than 8 bits may have been expanded to a byte.
// - A fixed-point texel may reach the shader as a half float, even through a highp sampler.
Image as_decoded_for(const Storage& target, const Storage& source, Image image);

// How far a LINEAR filter's weights may be off. They have eight fractional bits in practice, and dEQP accepts
// four.
constexpr double kWeightError = 1.0 / 256;
constexpr double kCoarseWeightError = 1.0 / 16;

Image sample(const Texture& texture, Size target, double weight_error = kWeightError);

}  // namespace alphacts
