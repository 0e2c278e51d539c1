// What a canvas's own CSS does to its picture before that is composited.
#pragma once

#include "reference/model/interval/image.h"
#include "reference/webgl/page_style.h"

namespace alphacts {

// Scaled, flipped or turned as it lies on the page.
Image placed(const Image& canvas, const CanvasStyle& style);

// Filter Effects Level 1, "Shorthands Defined in Terms of the filter Element". Both pictures are
// premultiplied.
Image filtered(const Image& picture, CssFilter filter);

// How much of each pixel on the page the clip, the corners and the mask let through. It is unconstrained
// where a curve crosses the pixel.
Plane visible_share(Size box, const CanvasStyle& style);

}  // namespace alphacts
