#include "harness/native/c_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "harness/native/gl_formats.h"
#include "harness/system/text.h"
#include "reference/webgl/step.h"

namespace alphacts {
namespace {

#define NAMED(constant) \
  Named<GLenum> { constant, #constant }
constexpr Named<GLenum> kOwnConstants[] = {NAMED(GL_FRAMEBUFFER),
                                           NAMED(GL_READ_FRAMEBUFFER),
                                           NAMED(GL_DRAW_FRAMEBUFFER),
                                           NAMED(GL_RENDERBUFFER),
                                           NAMED(GL_DEPTH_ATTACHMENT),
                                           NAMED(GL_STENCIL_ATTACHMENT),
                                           NAMED(GL_COLOR),
                                           NAMED(GL_DEPTH),
                                           NAMED(GL_STENCIL),
                                           NAMED(GL_DEPTH_STENCIL),
                                           NAMED(GL_ARRAY_BUFFER),
                                           NAMED(GL_ELEMENT_ARRAY_BUFFER),
                                           NAMED(GL_PIXEL_PACK_BUFFER),
                                           NAMED(GL_PIXEL_UNPACK_BUFFER),
                                           NAMED(GL_STATIC_DRAW),
                                           NAMED(GL_STREAM_READ),
                                           NAMED(GL_VERTEX_SHADER),
                                           NAMED(GL_FRAGMENT_SHADER),
                                           NAMED(GL_TEXTURE0),
                                           NAMED(GL_TEXTURE1),
                                           NAMED(GL_TEXTURE2),
                                           NAMED(GL_TEXTURE3),
                                           NAMED(GL_TEXTURE_CUBE_MAP_POSITIVE_X),
                                           NAMED(GL_TEXTURE_CUBE_MAP_NEGATIVE_X),
                                           NAMED(GL_TEXTURE_CUBE_MAP_POSITIVE_Y),
                                           NAMED(GL_TEXTURE_CUBE_MAP_NEGATIVE_Y),
                                           NAMED(GL_TEXTURE_CUBE_MAP_POSITIVE_Z),
                                           NAMED(GL_TEXTURE_CUBE_MAP_NEGATIVE_Z),
                                           NAMED(GL_TEXTURE_MIN_FILTER),
                                           NAMED(GL_TEXTURE_MAG_FILTER),
                                           NAMED(GL_TEXTURE_WRAP_S),
                                           NAMED(GL_TEXTURE_WRAP_T),
                                           NAMED(GL_TEXTURE_WRAP_R),
                                           NAMED(GL_CLAMP_TO_EDGE),
                                           NAMED(GL_UNPACK_ROW_LENGTH),
                                           NAMED(GL_UNPACK_SKIP_PIXELS),
                                           NAMED(GL_UNPACK_SKIP_ROWS),
                                           NAMED(GL_PACK_ALIGNMENT),
                                           NAMED(GL_PACK_ROW_LENGTH),
                                           NAMED(GL_PACK_SKIP_PIXELS),
                                           NAMED(GL_PACK_SKIP_ROWS),
                                           NAMED(GL_ALIASED_POINT_SIZE_RANGE),
                                           NAMED(GL_HALF_FLOAT_OES),
                                           NAMED(GL_FRAMEBUFFER_SRGB),
                                           NAMED(GL_PROGRAM_POINT_SIZE),
                                           NAMED(GL_POINT_SPRITE)};
#undef NAMED

template <class... Enums>
std::string_view vocabulary_name(GLenum value) {
  for (const std::string_view name : {name_of(static_cast<Enums>(value))...}) {
    if (!name.empty()) return name;
  }
  return {};
}

// A question mark is escaped because two of them may start a trigraph.
std::string escaped_for_c(std::string_view line) {
  std::string escaped;
  for (const char character : line) {
    if (character < ' ' || character > '~') {
      escaped += fmt::format("\\{:03o}", static_cast<uint8_t>(character));
      continue;
    }
    if (character == '"' || character == '\\' || (character == '?' && escaped.ends_with('?')))
      escaped += '\\';
    escaped += character;
  }
  return escaped;
}

}  // namespace

std::string constant_text(GLenum value) {
  const auto* own = std::ranges::find(kOwnConstants, value, &Named<GLenum>::value);
  if (own != std::end(kOwnConstants)) return std::string(own->name);
  const std::string_view name =
      vocabulary_name<Factor, Equation, Capability, PixelFormat, PixelType, SizedFormat, Filter, Parameter,
                      UnpackFlag, TextureTarget, CompareFunc, StencilAction, DepthStencilFormat, ColorBuffer>(
          value);
  if (name.empty()) return fmt::format("{:#06x}", value);
  const bool has_suffix_somewhere =
      uses_second_source(static_cast<Factor>(value)) || name.find("BPTC") != std::string_view::npos;
  return has_suffix_somewhere ? fmt::format("{:#06x} /* GL_{} */", value, name) : fmt::format("GL_{}", name);
}

std::string buffer_text(GLenum value) { return value == GL_NONE ? "GL_NONE" : constant_text(value); }

std::string buffer_bits_text(GLbitfield bits) {
  std::vector<std::string> names;
  if ((bits & GL_COLOR_BUFFER_BIT) != 0) names.emplace_back("GL_COLOR_BUFFER_BIT");
  if ((bits & GL_DEPTH_BUFFER_BIT) != 0) names.emplace_back("GL_DEPTH_BUFFER_BIT");
  if ((bits & GL_STENCIL_BUFFER_BIT) != 0) names.emplace_back("GL_STENCIL_BUFFER_BIT");
  return join(names, " | ");
}

std::string float_text(float value) { return fmt::format("{}", value); }

std::string_view element_type(PixelType type) {
  if (type == PixelType::Float) return "GLfloat";
  const bool with_sign = is_signed(type) && !is_packed(type);
  if (bytes_per_element(type) == 1) return with_sign ? "GLbyte" : "GLubyte";
  if (bytes_per_element(type) == 2) return with_sign ? "GLshort" : "GLushort";
  return with_sign ? "GLint" : "GLuint";
}

std::string source_literal(std::string_view source) {
  if (source.ends_with('\n')) source.remove_suffix(1);
  std::string literal = "&(const char *){";
  for (const std::string_view line : split(source, '\n'))
    literal += fmt::format("\n    \"{}\\n\"", escaped_for_c(line));
  return literal + "}";
}

}  // namespace alphacts
