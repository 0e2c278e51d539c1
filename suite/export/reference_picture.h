// Turns the ranges of a page check into what a reftest can say: one picture, and one bound for all its
// pixels.
#pragma once

#include <optional>
#include <span>

#include "reference/model/context/prediction.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// Both pictures are RGBA bytes, top row first.
struct ReferencePicture {
  Pixels expected;  // The middle of each range.
  // Laid over the canvas, it hides the pixels whose ranges would make the bound useless for the others.
  std::optional<Pixels> cover;
  int most_difference = 0;
  size_t most_pixels = 0;  // Those that have more than one legal value.
};

// It accepts all that any of `expectations` does. Nothing if every pixel would be hidden.
std::optional<ReferencePicture> reference_picture(std::span<const Expectation> expectations);

}  // namespace alphacts
