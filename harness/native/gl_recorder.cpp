#include "harness/native/gl_recorder.h"

#include <fmt/core.h>

#include <algorithm>

#include "harness/native/c_text.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kValuesPerLine = 16;

template <class Element, class Format>
std::string array_literal(std::string_view type, const void* data, size_t count, Format format) {
  std::vector<std::string> texts;
  for (const Element element : std::span(static_cast<const Element*>(data), count))
    texts.push_back(format(element));
  return fmt::format("(const {}[]){{{}}}", type, join(texts, ", "));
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

bool returns_object(const GlCall& call) {
  return call.has_result() && call.kinds.back() != GlArgumentKind::Constant;
}

// "blendFunci" for "glBlendFunciOES".
std::string plain_function(std::string_view name) {
  if (name.ends_with("OES") || name.ends_with("EXT")) name.remove_suffix(3);
  return to_lower(name.substr(2, 1)) + std::string(name.substr(3));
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
                                                         : std::to_string(static_cast<int64_t>(value));
  }
  add({fmt::format("static const {} {}[] = {{{}}};\n", element_type(pixels.transfer().type),
                   new_variable("data"), values)});
  return last_variable_;
}

std::string GlRecorder::output_argument(std::string_view type, size_t count, size_t marked) {
  add({fmt::format("static {0} {1}[{2}];\nmemset({1}, {3:#x}, {4} * sizeof({0}));\n", type,
                   new_variable("result"), count, kUnreadMarker, marked)});
  if (!recording_.steps.empty()) recording_.steps.back().observed = last_variable_;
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
    case NineFloats: return array_literal<float>("GLfloat", pointer(), 9, float_text);
    case SixteenFloats: return array_literal<float>("GLfloat", pointer(), 16, float_text);
    case FourInts:
      return array_literal<GLint>("GLint", pointer(), 4, [](GLint value) { return std::to_string(value); });
    case FourUnsigneds:
      return array_literal<GLuint>("GLuint", pointer(), 4,
                                   [](GLuint value) { return std::to_string(value); });
    case Mode: return fmt::format("GL_{}", name_of(static_cast<DrawMode>(integer())));
    case Buffer: return buffer_text(static_cast<GLenum>(integer()));
    case BufferBits: return buffer_bits_text(static_cast<GLbitfield>(integer()));
    case Constants: return array_literal<GLenum>("GLenum", pointer(), count(), buffer_text);
    case PixelsIn: return pixels_argument(argument);
    case FourFloatsOut: {
      // A query of one value has only that one marked.
      const std::span values(static_cast<const float*>(pointer()), 4);
      return output_argument("GLfloat", 4, values.size() - std::ranges::count(values, 0.0F));
    }
    case PixelsOut: {
      if (!std::holds_alternative<const Pixels*>(argument)) return "NULL";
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
  add({fmt::format("GLuint {};\n", new_variable(noun_of(kind)))});
  return "&" + last_variable_;
}

void GlRecorder::before(const GlCall& call) {
  std::vector<std::string> texts;
  for (size_t i = 0; i < call.arguments.size(); ++i) texts.push_back(argument_text(call, i));
  Statement statement{.function = plain_function(call.function)};
  for (const std::string& text : texts) statement.arguments.push_back(plain_argument(text, "GL_"));
  if (returns_object(call)) {
    const GlArgumentKind kind = call.kinds.back();
    statement.code = fmt::format("{} {} = ", kind == GlArgumentKind::UniformId ? "GLint" : "GLuint",
                                 new_variable(noun_of(kind)));
  }
  statement.code += fmt::format("{}({});\n", call.function, join(texts, ", "));
  add(std::move(statement));
  report_(recording_);
}

// What a call produces is its result or its last argument, and before() has declared a variable for it.
void GlRecorder::after(const GlCall& call, int64_t result) {
  if (call.kinds.empty()) return;
  const GlArgumentKind last = call.kinds.back();
  const bool generates_object = last == GlArgumentKind::NewTexture ||
                                last == GlArgumentKind::NewRenderbuffer ||
                                last == GlArgumentKind::NewFramebuffer || last == GlArgumentKind::NewBuffer;
  if (returns_object(call)) {
    variables_[{noun_of(last), result}] = last_variable_;
  } else if (generates_object) {
    const GLuint name = *static_cast<const GLuint*>(std::get<const void*>(call.arguments.back()));
    variables_[{noun_of(last), name}] = last_variable_;
  } else if (last == GlArgumentKind::PixelsOut &&
             std::holds_alternative<const Pixels*>(call.arguments.back())) {
    const Pixels& read = *std::get<const Pixels*>(call.arguments.back());
    last_read_ = read;
    last_read_address_ = read.bytes().data();
    last_read_variable_ = last_variable_;
  }
}

void GlRecorder::before_mapping(const Pixels& pixels) {
  const std::string result =
      output_argument(element_type(pixels.transfer().type), pixels.element_count(), pixels.element_count());
  add({fmt::format(
      "memcpy({0}, glMapBufferRange(GL_PIXEL_PACK_BUFFER, 0, sizeof {0}, GL_MAP_READ_BIT), sizeof "
      "{0});\nglUnmapBuffer(GL_PIXEL_PACK_BUFFER);\n",
      result)});
  report_(recording_);
}

}  // namespace alphacts
