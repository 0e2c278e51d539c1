#include "harness/native/quad_painter.h"

#include <fmt/core.h>

#include <utility>

#include "harness/native/program.h"
#include "harness/target/target.h"

namespace alphacts {
namespace {

struct Syntax {
  std::string_view version;
  bool modern;
};

Syntax syntax_for(const Gl& gl, const Quad& quad) {
  if (gl.is_desktop()) return {"#version 330\n", true};
  const bool needs_300 = quad.dialect.glsl_300 || quad.outputs > 1 || quad.second_color;
  return needs_300 ? Syntax{"#version 300 es\n", true} : Syntax{"", false};
}

std::string vertex_source(Syntax syntax) {
  return fmt::format(
      "{}{} vec2 corner;\n{} vec2 uv;\n"
      "void main() {{ uv = corner; gl_Position = vec4(corner * 2.0 - 1.0, 0.0, 1.0); }}\n",
      syntax.version, syntax.modern ? "in" : "attribute", syntax.modern ? "out" : "varying");
}

std::string_view result_of(Shading shading) {
  switch (shading) {
    case Shading::Premultiply: return "vec4(color.rgb * color.a, color.a)";
    case Shading::Unpremultiply: return "color.a > 0.0 ? vec4(color.rgb / color.a, color.a) : vec4(0.0)";
    case Shading::Solid:
    case Shading::Texture: break;
  }
  return "color";
}

std::string fragment_source(const Gl& gl, Syntax syntax, const Quad& quad) {
  std::string head(syntax.version);
  if (quad.second_color && !gl.is_desktop()) head += "#extension GL_EXT_blend_func_extended : require\n";
  const std::string_view precision = gl.has_highp() ? "highp" : "mediump";
  head += fmt::format("precision {} float;\n", precision);
  std::string body;
  if (quad.shading == Shading::Solid) {
    head += "uniform vec4 color;\n";
  } else {
    head += fmt::format("uniform {} sampler2D image;\n{} vec2 uv;\n", precision,
                        syntax.modern ? "in" : "varying");
    body += fmt::format("  vec4 color = {}(image, uv);\n", syntax.modern ? "texture" : "texture2D");
  }
  for (int i = 0; i < quad.outputs; ++i) {
    if (syntax.modern) head += fmt::format("layout(location = {0}) out vec4 output{0};\n", i);
    body += fmt::format("  {} = {};\n", syntax.modern ? fmt::format("output{}", i) : "gl_FragColor",
                        result_of(quad.shading));
  }
  if (quad.second_color) {
    head += "uniform vec4 second;\nlayout(location = 0, index = 1) out vec4 second_output;\n";
    body += "  second_output = second;\n";
  }
  return head + "void main() {\n" + body + "}\n";
}

}  // namespace

void QuadPainter::bind_corners() {
  const bool is_new = corners_ == 0;
  if (is_new) gl_.GenBuffers(1, &corners_);
  gl_.BindBuffer(GL_ARRAY_BUFFER, corners_);
  if (is_new) {
    const Pixels corners = with_shader({}).attributes.front().data;
    gl_.BufferData(GL_ARRAY_BUFFER, corners.bytes().size(), corners, GL_STATIC_DRAW);
  }
  gl_.VertexAttribPointer(0, 2, GL_FLOAT, GL_FALSE, 0, nullptr);
  gl_.EnableVertexAttribArray(0);
}

QuadPainter::Program QuadPainter::build(const Quad& quad) {
  const Syntax syntax = syntax_for(gl_, quad);
  Program program{
      link_program(gl_, vertex_source(syntax), fragment_source(gl_, syntax, quad), {{"corner", 0}})};
  if (quad.shading == Shading::Solid) program.color = gl_.GetUniformLocation(program.name, "color");
  if (quad.second_color) program.second_color = gl_.GetUniformLocation(program.name, "second");
  return program;
}

void QuadPainter::draw(const Quad& quad) {
  if (!std::exchange(corners_bound_, true)) bind_corners();
  Program& program = programs_[{quad.shading, quad.outputs, quad.second_color.has_value(), quad.dialect}];
  if (program.name == 0) program = build(quad);

  gl_.UseProgram(program.name);
  if (quad.shading == Shading::Solid) {
    gl_.Uniform4fv(program.color, 1, quad.color.data());
  } else {
    gl_.BindTexture(GL_TEXTURE_2D, quad.texture);
  }
  if (quad.second_color) gl_.Uniform4fv(program.second_color, 1, quad.second_color->data());
  gl_.DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

}  // namespace alphacts
