// Generated pictures. Shipped cases are judged on these values, so they never change.
#pragma once

#include "reference/webgl/pixels.h"

namespace alphacts {

enum class Pattern : uint32_t {
  // Colours that differ in every channel. Alpha runs through 0, 1/255, 254/255, 1 and four values between,
  // by column for the source and by row for the destination, so that an 8 by 8 picture has every combination
  // of source and destination alpha.
  Source,
  Destination,
  // The source pattern with no colour above its alpha.
  Premultiplied,
  // At 256 by 256, each channel holds every (colour, alpha) pair. In each pixel, either all three colour
  // channels exceed alpha or none does.
  Pairs,
  // Over the seeds 0 to 255, each channel of each pixel takes every value.
  Sweep,
  // One hue, whose brightness changes from one block of 8 by 8 to the next, under the source pattern's
  // alphas. Video and lossy codecs hold it within a unit.
  Tinted,
  // The source pattern with only the alphas 0 and 1, for GIF.
  Cutout,

};

template <>
std::span<const Named<Pattern>> all_named();

// RGBA bytes.
Pixels generate(Pattern pattern, Size size, uint32_t seed);

}  // namespace alphacts
