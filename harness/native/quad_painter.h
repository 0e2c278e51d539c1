// Draws a quad over the viewport. Its programs are compiled on first use and kept with the context.
#pragma once

#include <map>

#include "harness/native/gl.h"
#include "reference/webgl/dialect.h"
#include "reference/webgl/step.h"

namespace alphacts {

enum class Shading : uint8_t { Solid, Texture, Premultiply, Unpremultiply };

struct Quad {
  Shading shading = Shading::Solid;
  Color color{};
  GLuint texture = 0;
  int outputs = 1;
  std::optional<Color> second_color;
  Dialect dialect;
};

class QuadPainter {
 public:
  explicit QuadPainter(const Gl& gl) : gl_(gl) {}

  // Throws Refused if the driver refuses a shader.
  void draw(const Quad& quad);
  // Another draw has used attribute 0.
  void forget_corners() { corners_bound_ = false; }

 private:
  struct Program {
    GLuint name = 0;
    GLint color = -1;
    GLint second_color = -1;
  };

  Program build(const Quad& quad);
  void bind_corners();

  const Gl& gl_;
  GLuint corners_ = 0;
  bool corners_bound_ = false;
  std::map<std::tuple<Shading, int, bool, Dialect>, Program> programs_;
};

}  // namespace alphacts
