// The GLSL and the inputs of a draw that is not plain. Native and web targets both run what is made here.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "reference/webgl/dialect.h"

namespace alphacts {

constexpr int kAttributeLocations = 16;  // In GL ES 3. A draw in GLSL ES 1.00 stays below 8.
// No draw ever gives this location a value, so it keeps GL's initial one.
constexpr int kUntouchedLocation = 7;

struct DrawProgram {
  std::string vertex;
  std::string fragment;
  bool glsl_300 = false;
  std::map<std::string, int> locations;  // Of all attributes, by the names that `vertex` gives them.
  int position_location = 0;
  int offset_location = 0;                            // Of how far an instance is moved, in clip coordinates.
  std::vector<std::pair<int, Attribute>> attributes;  // The case's, with their locations.
  std::vector<Uniform> uniforms;
  std::vector<Sampler> samplers;  // Each has the texture unit of its index.
};

// The draw must be valid.
DrawProgram program_of(const Draw& draw, Dialect dialect);

}  // namespace alphacts
