// A canvas paints only its own box.
#pragma once

#include <optional>
#include <string>

#include "reference/webgl/pixels.h"

namespace alphacts {

// Describes what is not white in the kPageMargin pixels along each edge of `surroundings`, if anything is.
std::optional<std::string> find_bleeding(const Pixels& surroundings);

}  // namespace alphacts
