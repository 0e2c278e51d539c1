#include "harness/native/gl_recorder.h"

#include <fmt/core.h>

#include <algorithm>

#include "harness/native/gl_formats.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kValuesPerLine = 16;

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
  if (bytes == 1) return "GLubyte";
  return bytes == 2 ? "GLushort" : "GLuint";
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

// What a variable that holds such an object is called.
std::string noun_of(GlArgumentKind object) {
  using enum GlArgumentKind;
  static const std::map<GlArgumentKind, std::string> kNouns{{TextureId, "texture"},
                                                            {NewTexture, "texture"},
                                                            {RenderbufferId, "renderbuffer"},
                                                            {NewRenderbuffer, "renderbuffer"},
                                                            {FramebufferId, "framebuffer"},
                                                            {NewFramebuffer, "framebuffer"},
                                                            {BufferId, "buffer"},
                                                            {NewBuffer, "buffer"},
                                                            {ProgramId, "program"},
                                                            {ShaderId, "shader"},
                                                            {UniformId, "uniform"}};
  return kNouns.at(object);
}

}  // namespace

GlRecorder::GlRecorder(Recording start, std::function<void(const Recording&)> report)
    : recording_(std::move(start)), report_(std::move(report)) {}

std::string GlRecorder::new_variable(const std::string& noun) {
  last_variable_ = fmt::format("{}{}", noun, ++counts_[noun]);
  return last_variable_;
}

std::string GlRecorder::pixels_argument(const GlArgument& argument) {
  const auto* given = std::get_if<const Pixels*>(&argument);
  if (given == nullptr) return "NULL";
  const Pixels& pixels = **given;
  if (pixels.bytes().data() == last_read_address_ && pixels == last_read_) return last_read_variable_;
  std::string values;
  for (size_t i = 0; i < pixels.element_count(); ++i) {
    const double value = pixels.element(i);
    if (i > 0) values += i % kValuesPerLine == 0 ? ",\n    " : ", ";
    values += pixels.transfer().type == PixelType::Float ? float_text(static_cast<float>(value))
                                                         : std::to_string(static_cast<uint32_t>(value));
  }
  code() += fmt::format("static const {} {}[] = {{{}}};\n", element_type(pixels.transfer().type),
                        new_variable("texels"), values);
  return last_variable_;
}

std::string GlRecorder::output_argument(std::string_view type, size_t count, size_t marked) {
  code() += fmt::format("static {0} {1}[{2}];\nmemset({1}, {3:#x}, {4} * sizeof({0}));\n", type,
                        new_variable("result"), count, kUnreadMarker, marked);
  recording_.steps.back().observed = last_variable_;
  return last_variable_;
}

std::string GlRecorder::argument_text(const GlCall& call, size_t index) {
  const GlArgument& argument = call.arguments[index];
  const GlArgumentKind kind = call.kinds[index];
  const auto integer = [&] { return std::get<int64_t>(argument); };
  const auto pointer = [&] { return std::get<const void*>(argument); };
  const auto count = [&] { return static_cast<size_t>(std::get<int64_t>(call.arguments[index - 1])); };
  using enum GlArgumentKind;
  switch (kind) {
    case Int: return std::to_string(integer());
    case Float: return float_text(std::get<float>(argument));
    case Bool: return integer() != 0 ? "GL_TRUE" : "GL_FALSE";
    case Constant: return constant_text(static_cast<GLenum>(integer()));
    case Null: return "NULL";
    case String: return fmt::format("\"{}\"", static_cast<const char*>(pointer()));
    case ShaderText: return source_literal(*static_cast<const char* const*>(pointer()));
    case FourFloats: return array_literal<float>("GLfloat", pointer(), 4, float_text);
    case FloatBytes: return array_literal<float>("GLfloat", pointer(), count() / sizeof(float), float_text);
    case Constants: return array_literal<GLenum>("GLenum", pointer(), count(), constant_text);
    case PixelsIn: return pixels_argument(argument);
    case FourFloatsOut: {
      // A query of one value has only that one marked.
      const std::span values(static_cast<const float*>(pointer()), 4);
      return output_argument("GLfloat", 4, values.size() - std::ranges::count(values, 0.0F));
    }
    case PixelsOut: {
      const Pixels& pixels = *std::get<const Pixels*>(argument);
      return output_argument(element_type(pixels.transfer().type), pixels.element_count(),
                             pixels.element_count());
    }
    case TextureId:
    case RenderbufferId:
    case FramebufferId:
    case BufferId:
    case ProgramId:
    case ShaderId:
    case UniformId: {
      const auto known = variables_.find({noun_of(kind), integer()});
      return known != variables_.end() ? known->second : std::to_string(integer());
    }
    case NewTexture:
    case NewRenderbuffer:
    case NewFramebuffer:
    case NewBuffer: break;
  }
  code() += fmt::format("GLuint {};\n", new_variable(noun_of(kind)));
  return "&" + last_variable_;
}

void GlRecorder::before(const GlCall& call) {
  std::vector<std::string> texts;
  for (size_t i = 0; i < call.arguments.size(); ++i) texts.push_back(argument_text(call, i));
  if (call.has_result()) {
    const GlArgumentKind kind = call.kinds.back();
    code() += fmt::format("{} {} = ", kind == GlArgumentKind::UniformId ? "GLint" : "GLuint",
                          new_variable(noun_of(kind)));
  }
  code() += fmt::format("GL({})({});\n", call.function, join(texts, ", "));
  report_(recording_);
}

// What a call produces is its result or its last argument, and before() has declared a variable for it.
void GlRecorder::after(const GlCall& call, int64_t result) {
  const GlArgumentKind last = call.kinds.back();
  const bool generates_object = last == GlArgumentKind::NewTexture ||
                                last == GlArgumentKind::NewRenderbuffer ||
                                last == GlArgumentKind::NewFramebuffer || last == GlArgumentKind::NewBuffer;
  if (call.has_result()) {
    variables_[{noun_of(last), result}] = last_variable_;
  } else if (generates_object) {
    const GLuint name = *static_cast<const GLuint*>(std::get<const void*>(call.arguments.back()));
    variables_[{noun_of(last), name}] = last_variable_;
  } else if (last == GlArgumentKind::PixelsOut) {
    const Pixels& read = *std::get<const Pixels*>(call.arguments.back());
    last_read_ = read;
    last_read_address_ = read.bytes().data();
    last_read_variable_ = last_variable_;
  }
}

}  // namespace alphacts
