// A failure's pictures as PNG files.
#pragma once

#include "suite/record/result.h"

namespace alphacts {

enum class PictureView : uint8_t { Expected, Actual, Difference };

// Values are written as they are, alpha too. The difference is red where a pixel is out of range, dark green
// where it is not. Small pictures are magnified to about `side` pixels.
std::vector<uint8_t> picture_png(const Picture& picture, PictureView view, int side);

}  // namespace alphacts
