// The pictures that a canvas gives to files, 2D canvases, bitmaps, frames and streams.
#pragma once

#include "reference/model/browser/source_image.h"
#include "reference/webgl/case.h"

namespace alphacts {

// Straight colour, bottom row first. A channel for which nothing is specified is unconstrained.
Image exported(const Surface& canvas, const Check& check, const Case& test);
Image exported(const SourceImage& source, const Check& check);

}  // namespace alphacts
