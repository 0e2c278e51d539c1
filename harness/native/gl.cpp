#include "harness/native/gl.h"

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/target/target.h"

namespace alphacts {
namespace {

enum class Level : uint8_t { Core, Es3, Indexed };

// "OpenGL ES 3.2 Mesa" and "4.5 (Compatibility Profile)" give 32 and 45.
int parse_version(std::string_view text) {
  const size_t dot = text.find('.');
  if (dot == 0 || dot == std::string_view::npos || dot + 1 == text.size()) return 0;
  return (text[dot - 1] - '0') * 10 + (text[dot + 1] - '0');
}

}  // namespace

Gl::Gl(const Driver& driver) : api_(driver.api()) {
  GetString.bind({"glGetString", "?"}, driver.function("glGetString"), &listener);
  version_ = parse_version(text(GL_VERSION));
  extensions_ = text(GL_EXTENSIONS);
  if (is_desktop() && version_ < 33)
    throw SetupError("desktop GL 3.3 is needed, but this is " + text(GL_VERSION));

  // eglGetProcAddress may hand out a stub for any name, so only the version and the extensions are trusted.
  const std::optional<std::string> indexed = indexed_suffix();
  const auto bind = [&](auto& function, std::string name, std::string_view letters, Level level) {
    if (level == Level::Indexed) name += indexed.value_or("");
    const bool exists = level == Level::Core || (level == Level::Es3 ? !is_es2() : indexed.has_value());
    void* address = exists ? driver.function(name.c_str()) : nullptr;
    if (address == nullptr && level == Level::Core) throw SetupError("the driver does not give " + name);
    function.bind({name, letters}, address, &listener);
  };
#define ALPHACTS_BIND(name, upper, letters, level) bind(name, "gl" #name, letters, Level::level);
  ALPHACTS_GL_FUNCTIONS(ALPHACTS_BIND)
#undef ALPHACTS_BIND
  if (!is_es2()) GetIntegerv(GL_MAX_SAMPLES, &max_samples_);
  if (is_desktop() && version_ < 43 && !has_extension("GL_ARB_invalidate_subdata")) {
    InvalidateFramebuffer.bind({"glInvalidateFramebuffer", ""}, nullptr, &listener);
  }
}

std::optional<std::string> Gl::indexed_suffix() const {
  if (is_es2()) return {};
  if (version_ >= (is_desktop() ? 40 : 32)) return "";
  if (has_extension("GL_OES_draw_buffers_indexed")) return "OES";
  if (has_extension("GL_EXT_draw_buffers_indexed")) return "EXT";
  return {};
}

bool Gl::offers(Extension extension) const {
  if (extension == Extension::DrawBuffersIndexed) return indexed_suffix().has_value();
  if (is_desktop()) return true;
  const bool float_buffers = !is_es2() && (version_ >= 32 || has_extension("GL_EXT_color_buffer_float"));
  switch (extension) {
    case Extension::BlendMinmax: return !is_es2() || has_extension("GL_EXT_blend_minmax");
    case Extension::TextureFloat: return has_extension("GL_OES_texture_float");
    case Extension::TextureHalfFloat: return has_extension("GL_OES_texture_half_float");
    case Extension::ColorBufferHalfFloat:
      // GL ES 2 drivers disagree on the type with which such a buffer is read.
      return float_buffers || (!is_es2() && has_extension("GL_EXT_color_buffer_half_float"));
    case Extension::ColorBufferFloatWebgl1:
    case Extension::ColorBufferFloat: return float_buffers;
    case Extension::FloatBlend: return has_extension("GL_EXT_float_blend");
    case Extension::BlendFuncExtended: return has_extension("GL_EXT_blend_func_extended");
    case Extension::DrawBuffersIndexed: break;
  }
  return false;
}

void Gl::require_format(SizedFormat format) const {
  if (format == SizedFormat::Rgb565 && is_desktop() && version_ < 41 &&
      !has_extension("GL_ARB_ES2_compatibility"))
    throw Unsupported("the driver has no RGB565");
}

bool Gl::has_extension(std::string_view name) const { return has_word(extensions_, name); }

std::string Gl::text(GLenum name) const {
  const GLubyte* value = GetString(name);
  return value != nullptr ? reinterpret_cast<const char*>(value) : "";
}

Error Gl::take_error() const {
  constexpr int kMostFlags =
      16;  // A driver may keep several flags. One that never runs out has lost its context.
  GLenum first = GL_NO_ERROR;
  for (int i = 0; i < kMostFlags; ++i) {
    const GLenum error = GetError();
    if (error == GL_NO_ERROR) return static_cast<Error>(first);
    if (error == GL_CONTEXT_LOST) break;
    if (first == GL_NO_ERROR) first = error;
  }
  throw TargetLost("the GL context was lost");
}

}  // namespace alphacts
