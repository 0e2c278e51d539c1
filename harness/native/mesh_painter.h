// Makes the draws that are not plain. Its programs are compiled on first use and kept with the context.
#pragma once

#include <map>
#include <string>

#include "harness/case/shaders/draw_program.h"
#include "harness/native/textures.h"

namespace alphacts {

class MeshPainter {
 public:
  explicit MeshPainter(const Gl& gl) : gl_(gl) {}

  // Leaves no attribute array enabled. Throws Unsupported or Refused.
  void draw(const Draw& draw, Dialect dialect, Size viewport, int webgl_version, Objects& objects,
            const Textures& textures);

 private:
  GLuint linked(const DrawProgram& program);
  void prepare_points(float size) const;
  void set_uniform(GLuint program, const Uniform& uniform) const;
  void set_attribute(int location, const Attribute& attribute, Objects& objects) const;
  void draw_call(const Mesh& mesh, Objects& objects) const;

  const Gl& gl_;
  std::map<std::string, GLuint> programs_;
};

}  // namespace alphacts
