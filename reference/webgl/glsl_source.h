// What can be told of a case's own GLSL without compiling it. The preprocessor is not run, so a variable may
// be declared more than once.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace alphacts {

struct GlslVariable {
  std::string type;
  std::string name;
  std::optional<int> location;  // From a layout qualifier.
};

struct GlslSource {
  bool has_version = false;
  bool is_300 = false;
  bool sets_point_size = false;
  bool needs_highp = false;  // It names highp, and never asks whether there is one.
  std::vector<GlslVariable> uniforms;
  std::vector<GlslVariable> inputs;
};

GlslSource scan_glsl(std::string_view text);

// Whether GLSL ES 1.00, GLSL ES 3.00 or WebGL keeps a global variable from having this name.
bool is_reserved_in_glsl(std::string_view name);

}  // namespace alphacts
