// What a texture gives when it is stretched over a whole target: GL ES 3.0 section 3.8.
#pragma once

#include "reference/model/surface.h"

namespace alphacts {

struct Texture {
  Surface base;
  Filter filter = Filter::Nearest;
  // The range of every texel in the levels below the base, once they have been generated.
  std::optional<RangePixel> mipmaps;
};

// No filter is required for mipmaps, so a texel of theirs is only known to lie among those of the base.
void generate_mipmaps(Texture& texture);

// A target of more than 8 bits can see how a source was decoded: sRGB, for which no text gives a precision,
// a byte's step off, and a narrow channel as the byte that it may be kept in.
Image as_decoded_for(const Storage& target, const Storage& source, Image image);

Image sample(const Texture& texture, Size target);

}  // namespace alphacts
