// A shader's texture lookups: GL ES 3.0 sections 3.8.9 to 3.8.11.
#pragma once

#include <optional>

#include "reference/model/texture/sampling.h"

namespace alphacts {

// All of these take a complete texture, and throw InvalidCase for coordinates whose result is not modelled.

// The level of detail that GL may choose, from the coordinates of a fragment and of its neighbours to the
// right and above.
Range level_of_detail(const Texture& texture, const RangePixel& here, const RangePixel& right,
                      const RangePixel& above);

RangePixel look_up(const Texture& texture, const RangePixel& coordinates, Range lod, FilterErrors errors);

// texelFetch. Nothing if there is no such texel.
std::optional<RangePixel> fetch(const Texture& texture, const RangePixel& coordinates, Range level);

}  // namespace alphacts
