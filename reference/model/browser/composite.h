// The canvas on its page: Compositing and Blending Level 1, "Simple alpha compositing".
#pragma once

#include "reference/model/interval/image.h"
#include "reference/webgl/case.h"

namespace alphacts {

// What the page shows where the canvas is. All four channels are unconstrained where the result is undefined.
Image composite(const Image& canvas, const ContextAttributes& context, const PageStyle& page);

// The page where a hidden canvas has its box.
Image without_canvas(const PageStyle& page, Size box);

}  // namespace alphacts
