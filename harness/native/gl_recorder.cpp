// The letters of a signature:
//   i f b e   integer, float, boolean, enumerant        n c S     NULL, string, shader source
//   t r m v   texture, renderbuffer, framebuffer and vertex buffer; in capitals, a new one of them
//   p s l     program, shader, uniform location; after "=", the result
//   4 E D     four floats, enumerants or bytes of floats as many as the argument before says
//   P O Q     pixels in, pixels out, four floats out
#include "harness/native/gl_recorder.h"

#include <fmt/core.h>

#include "harness/native/gl_formats.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

#define NAMED(constant) \
  Named<GLenum> { constant, #constant }
constexpr Named<GLenum> kOwnConstants[] = {NAMED(GL_TEXTURE_2D),
                                           NAMED(GL_FRAMEBUFFER),
                                           NAMED(GL_READ_FRAMEBUFFER),
                                           NAMED(GL_DRAW_FRAMEBUFFER),
                                           NAMED(GL_RENDERBUFFER),
                                           NAMED(GL_COLOR_ATTACHMENT0),
                                           NAMED(GL_COLOR_ATTACHMENT1),
                                           NAMED(GL_COLOR_ATTACHMENT2),
                                           NAMED(GL_COLOR_ATTACHMENT3),
                                           NAMED(GL_COLOR_BUFFER_BIT),
                                           NAMED(GL_COLOR),
                                           NAMED(GL_ARRAY_BUFFER),
                                           NAMED(GL_STATIC_DRAW),
                                           NAMED(GL_TRIANGLE_STRIP),
                                           NAMED(GL_VERTEX_SHADER),
                                           NAMED(GL_FRAGMENT_SHADER),
                                           NAMED(GL_TEXTURE_MIN_FILTER),
                                           NAMED(GL_TEXTURE_MAG_FILTER),
                                           NAMED(GL_TEXTURE_WRAP_S),
                                           NAMED(GL_TEXTURE_WRAP_T),
                                           NAMED(GL_CLAMP_TO_EDGE),
                                           NAMED(GL_HALF_FLOAT_OES),
                                           NAMED(GL_FRAMEBUFFER_SRGB)};
#undef NAMED

template <class... Enums>
std::string_view vocabulary_name(GLenum value) {
  for (const std::string_view name : {name_of(static_cast<Enums>(value))...}) {
    if (!name.empty()) return name;
  }
  return {};
}

std::string constant_text(GLenum value) {
  const auto* own = std::ranges::find(kOwnConstants, value, &Named<GLenum>::value);
  if (own != std::end(kOwnConstants)) return std::string(own->name);
  const std::string_view name = vocabulary_name<Factor, Equation, Capability, PixelFormat, PixelType,
                                                SizedFormat, Filter, Parameter, UnpackFlag>(value);
  // GL ES has the SRC1 factors only with a suffix.
  if (name.empty() || uses_second_source(static_cast<Factor>(value))) {
    return fmt::format("{:#06x}{}", value, name.empty() ? "" : fmt::format(" /* GL_{} */", name));
  }
  return fmt::format("GL_{}", name);
}

std::string_view element_type(PixelType type) {
  if (type == PixelType::Float) return "GLfloat";
  const int bytes = bytes_per_element(type);
  return bytes == 1 ? "GLubyte" : bytes == 2 ? "GLushort" : "GLuint";
}

template <class Element, class Format>
std::string array_literal(std::string_view type, const void* data, size_t count, Format format) {
  std::vector<std::string> texts;
  for (const Element element : std::span(static_cast<const Element*>(data), count))
    texts.push_back(format(element));
  return fmt::format("(const {}[]){{{}}}", type, join(texts, ", "));
}

std::string float_text(float value) { return fmt::format("{}", value); }

// Only the harness's own shaders come here, and they hold neither quotes nor backslashes.
std::string source_literal(const char* source) {
  std::string literal = "&(const char *){";
  for (const std::string_view line : split(trim(source), '\n'))
    literal += fmt::format("\n    \"{}\\n\"", line);
  return literal + "}";
}

}  // namespace

GlRecorder::GlRecorder(Recording start, std::function<void(const Recording&)> report)
    : recording_(std::move(start)), report_(std::move(report)) {}

std::string GlRecorder::new_variable(char kind) {
  static const std::map<char, std::string_view> kNouns{
      {'t', "texture"}, {'r', "renderbuffer"}, {'m', "framebuffer"}, {'v', "buffer"}, {'p', "program"},
      {'s', "shader"},  {'l', "uniform"},      {'P', "texels"},      {'O', "result"}};
  return last_variable_ = fmt::format("{}{}", kNouns.at(kind), ++counts_[kind]);
}

std::string GlRecorder::pixels_argument(const GlArgument& argument) {
  const auto* given = std::get_if<const Pixels*>(&argument);
  if (given == nullptr) return "NULL";
  const Pixels& pixels = **given;
  if (pixels.bytes().data() == last_read_address_ && pixels == last_read_) return last_read_variable_;
  std::string values;
  for (size_t i = 0; i < pixels.element_count(); ++i) {
    const double value = pixels.element(i);
    values += i == 0 ? "" : i % 16 == 0 ? ",\n    " : ", ";
    values += pixels.transfer().type == PixelType::Float ? float_text(static_cast<float>(value))
                                                         : std::to_string(static_cast<uint32_t>(value));
  }
  code() += fmt::format("static const {} {}[] = {{{}}};\n", element_type(pixels.transfer().type),
                        new_variable('P'), values);
  return last_variable_;
}

std::string GlRecorder::output_argument(std::string_view type, size_t count) {
  code() += fmt::format("static {} {}[{}];\n", type, new_variable('O'), count);
  return recording_.steps.back().observed = last_variable_;
}

std::string GlRecorder::argument_text(char letter, std::span<const GlArgument> arguments, size_t index) {
  const GlArgument& argument = arguments[index];
  const auto integer = [&] { return std::get<int64_t>(argument); };
  const auto pointer = [&] { return std::get<const void*>(argument); };
  const auto count = [&] { return static_cast<size_t>(std::get<int64_t>(arguments[index - 1])); };
  switch (letter) {
    case 'i': return std::to_string(integer());
    case 'f': return float_text(std::get<float>(argument));
    case 'b': return integer() != 0 ? "GL_TRUE" : "GL_FALSE";
    case 'e': return constant_text(static_cast<GLenum>(integer()));
    case 'n': return "NULL";
    case 'c': return fmt::format("\"{}\"", static_cast<const char*>(pointer()));
    case 'S': return source_literal(*static_cast<const char* const*>(pointer()));
    case '4': return array_literal<float>("GLfloat", pointer(), 4, float_text);
    case 'D': return array_literal<float>("GLfloat", pointer(), count() / sizeof(float), float_text);
    case 'E': return array_literal<GLenum>("GLenum", pointer(), count(), constant_text);
    case 'P': return pixels_argument(argument);
    case 'Q': return output_argument("GLfloat", 4);
    case 'O': {
      const Pixels& pixels = *std::get<const Pixels*>(argument);
      return output_argument(element_type(pixels.transfer().type), pixels.element_count());
    }
    default: break;
  }
  if (letter >= 'a') {
    const auto known = objects_.find({letter, integer()});
    return known != objects_.end() ? known->second : std::to_string(integer());
  }
  code() += fmt::format("GLuint {};\n", new_variable(static_cast<char>(letter | 0x20)));
  return "&" + last_variable_;
}

void GlRecorder::before(const GlSignature& function, std::span<const GlArgument> arguments) {
  std::vector<std::string> texts;
  for (size_t i = 0; i < arguments.size(); ++i)
    texts.push_back(argument_text(function.letters[i], arguments, i));
  if (function.letters.size() > arguments.size()) {
    const char kind = function.letters.back();
    code() += fmt::format("{} {} = ", kind == 'l' ? "GLint" : "GLuint", new_variable(kind));
  }
  code() += fmt::format("GL({})({});\n", function.name, join(texts, ", "));
  report_(recording_);
}

void GlRecorder::after(const GlSignature& function, std::span<const GlArgument> arguments, int64_t result) {
  const char last = function.letters.back();
  if (function.letters.size() > arguments.size()) {
    objects_[{last, result}] = last_variable_;
  } else if (last == 'O') {
    const Pixels& read = *std::get<const Pixels*>(arguments.back());
    last_read_ = read;
    last_read_address_ = read.bytes().data();
    last_read_variable_ = last_variable_;
  } else if (last == 'T' || last == 'R' || last == 'M' || last == 'V') {
    const GLuint name = *static_cast<const GLuint*>(std::get<const void*>(arguments.back()));
    objects_[{static_cast<char>(last | 0x20), name}] = last_variable_;
  }
}

}  // namespace alphacts
