// The GLSL and the inputs of a draw that is not plain. Native and web targets both run what is made here.
#pragma once

#include <map>
#include <string>
#include <utility>
#include <vector>

#include "reference/webgl/draw.h"

namespace alphacts {

constexpr int kPositionLocation = 0;
constexpr int kOffsetLocation = 1;  // How far an instance is moved, in clip coordinates.

struct DrawProgram {
  std::string vertex;
  std::string fragment;
  bool glsl_300 = false;
  std::map<std::string, int> locations;  // Of all attributes, by the names that `vertex` gives them.
  std::vector<std::pair<int, Attribute>> attributes;  // The case's, with their locations.
  std::vector<Uniform> uniforms;
  std::vector<Sampler> samplers;  // Each has the texture unit of its index.
};

// The draw must be valid.
DrawProgram program_of(const Draw& draw);

}  // namespace alphacts
