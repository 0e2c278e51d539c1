// CSS colours: names, #hex, rgb() and rgba().
#pragma once

#include "reference/webgl/step.h"

namespace alphacts {

// Straight red, green, blue and alpha from 0 to 1.
std::optional<Color> parse_css_color(std::string_view text);
std::string to_css(const Color& color);

std::vector<std::string_view> css_color_names();

}  // namespace alphacts
