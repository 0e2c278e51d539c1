#include "harness/native/program.h"

#include <fmt/core.h>

#include <array>
#include <map>
#include <string>
#include <string_view>

#include "harness/system/text.h"

namespace alphacts {
namespace {

template <class Getter>
std::string log_of(const Getter& get_log, GLuint object, std::string_view title) {
  std::array<char, 4096> log{};
  get_log(object, log.size(), nullptr, log.data());
  return log[0] == '\0' ? "" : fmt::format("\n{}: {}", title, trim(log.data()));
}

}  // namespace

GLuint link_program(const Gl& gl, const std::string& vertex, const std::string& fragment,
                    const std::map<std::string, int>& attribute_locations) {
  const GLuint program = gl.CreateProgram();
  const auto attach = [&](GLenum stage, const std::string& source) {
    const GLuint shader = gl.CreateShader(stage);
    const char* text = source.c_str();
    gl.ShaderSource(shader, 1, &text, nullptr);
    gl.CompileShader(shader);
    gl.AttachShader(program, shader);
    gl.DeleteShader(shader);  // It lasts as long as the program.
    return shader;
  };
  const GLuint vertex_shader = attach(GL_VERTEX_SHADER, vertex);
  const GLuint fragment_shader = attach(GL_FRAGMENT_SHADER, fragment);
  for (const auto& [name, location] : attribute_locations)
    gl.BindAttribLocation(program, location, name.c_str());
  gl.LinkProgram(program);

  GLint linked = GL_FALSE;
  gl.GetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked != GL_FALSE) return program;
  const std::string logs = log_of(gl.GetShaderInfoLog, vertex_shader, "vertex shader") +
                           log_of(gl.GetShaderInfoLog, fragment_shader, "fragment shader") +
                           log_of(gl.GetProgramInfoLog, program, "linker");
  // The error that this raises is what a reproducer looks for.
  gl.UseProgram(program);
  gl.take_errors();
  gl.DeleteProgram(program);
  throw ShaderRefused("the shaders do not compile and link:" + logs);
}

}  // namespace alphacts
