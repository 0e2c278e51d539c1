// Numbers and ranges as they appear in messages.
#pragma once

#include <span>
#include <string>

#include "reference/model/interval/image.h"

namespace alphacts {

std::string to_text(float value);
// "127..128", or "255" for an exact value.
std::string to_text(Range range);
// "(0, 127..128, 51, 255)".
std::string to_text(const RangePixel& pixel);
// "A or B", or for many, the range that covers them.
std::string alternatives_text(std::span<const RangePixel> alternatives);
std::string to_text(std::span<const float> values);
std::string to_text(Point point);

}  // namespace alphacts
