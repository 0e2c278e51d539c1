// Generated pictures. Shipped cases are judged on these values, so they never change.
#pragma once

#include "reference/webgl/pixels.h"

namespace alphacts {

enum class Pattern : uint32_t {
  // Colours that differ in every channel. Alpha runs through 0, 1/255, 254/255, 1 and four values between,
  // by column for the source and by row for the destination, so that at 8 by 8 every pair meets.
  Source,
  Destination,
  // The source pattern with no colour above its alpha.
  Premultiplied,
  // At 256 by 256, each channel holds every (colour, alpha) pair. The colours of a pixel are all above its
  // alpha or none is.
  Pairs,
  // Over the seeds 0 to 255, each channel of each pixel takes every value.
  Sweep,
};

template <>
std::span<const Named<Pattern>> all_named();

// RGBA bytes.
Pixels generate(Pattern pattern, Size size, uint32_t seed);

}  // namespace alphacts
