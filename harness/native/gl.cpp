#include "harness/native/gl.h"

#include <cstring>
#include <utility>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/target/target.h"

namespace alphacts {
namespace {

// A driver may hold several error flags at once. If glGetError still reports errors after this many calls,
// the context is taken to be lost.
constexpr int kMostErrorFlags = 16;

void* need_function(const Driver& driver, const std::string& name) {
  void* address = driver.function(name.c_str());
  if (address == nullptr) throw SetupError("the driver does not give " + name);
  return address;
}

// "OpenGL ES 3.2 Mesa" and "4.5 (Compatibility Profile)" give 32 and 45.
int parse_version(std::string_view text) {
  const size_t dot = text.find('.');
  if (dot == 0 || dot == std::string_view::npos || dot + 1 == text.size()) return 0;
  return (text[dot - 1] - '0') * 10 + (text[dot + 1] - '0');
}

}  // namespace

GlCapabilities::GlCapabilities(const Driver& driver)
    : api_(driver.api()),
      get_string_(reinterpret_cast<PFNGLGETSTRINGPROC>(need_function(driver, "glGetString"))),
      version_(parse_version(text(GL_VERSION))),
      extensions_(text(GL_EXTENSIONS)) {
  if (is_desktop() && version_ < 33)
    throw SetupError("desktop GL 3.3 is needed, but this is " + text(GL_VERSION));
}

ApiLevel GlCapabilities::level() const {
  if (is_desktop()) return ApiLevel::DesktopGl;
  return is_es2() ? ApiLevel::WebGl1 : ApiLevel::WebGl2;
}

std::string_view GlCapabilities::level_name() const {
  if (is_desktop()) return "GL 3.3";
  return is_es2() ? "WebGL 1" : "GL ES 3.0";
}

bool GlCapabilities::has_es3_function(int version, std::string_view extension) const {
  return is_desktop() ? version_ >= version || has_extension(extension) : !is_es2();
}

bool GlCapabilities::can_invalidate() const { return has_es3_function(43, "GL_ARB_invalidate_subdata"); }

void GlCapabilities::require_glsl_es(bool glsl_300) const {
  if (!is_desktop() || (glsl_300 ? has_es3_function(43, "GL_ARB_ES3_compatibility")
                                 : has_es3_function(41, "GL_ARB_ES2_compatibility")))
    return;
  throw Unsupported({SkipReason::Optional, Feature::PlainGles}, "this desktop GL does not compile GLSL ES");
}

bool GlCapabilities::offers_compression(Extension extension) const {
  const bool s3tc = has_extension("GL_EXT_texture_compression_s3tc") ||
                    (has_extension("GL_EXT_texture_compression_dxt1") &&
                     has_extension("GL_ANGLE_texture_compression_dxt3") &&
                     has_extension("GL_ANGLE_texture_compression_dxt5"));
  if (extension == Extension::CompressedS3tc) return s3tc;
  if (extension == Extension::CompressedS3tcSrgb)
    return s3tc && (is_desktop() ? has_extension("GL_EXT_texture_sRGB")
                                 : has_extension("GL_EXT_texture_compression_s3tc_srgb") ||
                                       has_extension("GL_NV_sRGB_formats"));
  if (extension == Extension::CompressedBptc)
    return has_extension(is_desktop() ? "GL_ARB_texture_compression_bptc"
                                      : "GL_EXT_texture_compression_bptc");
  if (extension == Extension::CompressedEtc1) return has_extension("GL_OES_compressed_ETC1_RGB8_texture");
  if (extension == Extension::CompressedAstc) return has_extension("GL_KHR_texture_compression_astc_ldr");
  return has_es3_function(43, "GL_ARB_ES3_compatibility");
}

std::optional<std::string> GlCapabilities::indexed_suffix() const {
  if (is_es2()) return {};
  if (version_ >= (is_desktop() ? 40 : 32)) return "";
  if (has_extension("GL_OES_draw_buffers_indexed")) return "OES";
  if (has_extension("GL_EXT_draw_buffers_indexed")) return "EXT";
  return {};
}

bool GlCapabilities::offers(Extension extension) const {
  const bool desktop = is_desktop();
  const bool float_buffers =
      desktop || (!is_es2() && (version_ >= 32 || has_extension("GL_EXT_color_buffer_float")));
  switch (extension) {
    case Extension::BlendMinmax: return !is_es2() || has_extension("GL_EXT_blend_minmax");
    case Extension::TextureFloat: return desktop || has_extension("GL_OES_texture_float");
    case Extension::TextureHalfFloat: return desktop || has_extension("GL_OES_texture_half_float");
    case Extension::ColorBufferHalfFloat:
      // This is not offered on GL ES 2, where drivers disagree on the type for reading a half-float buffer.
      return float_buffers || (!is_es2() && has_extension("GL_EXT_color_buffer_half_float"));
    case Extension::ColorBufferFloatWebgl1:
    case Extension::ColorBufferFloat: return float_buffers;
    case Extension::FloatBlend: return desktop || has_extension("GL_EXT_float_blend");
    case Extension::BlendFuncExtended: return desktop || has_extension("GL_EXT_blend_func_extended");
    case Extension::DrawBuffersIndexed: return indexed_suffix().has_value();
    case Extension::CompressedEtc:
    case Extension::CompressedEtc1:
    case Extension::CompressedS3tc:
    case Extension::CompressedS3tcSrgb:
    case Extension::CompressedBptc:
    case Extension::CompressedAstc: break;
  }
  return offers_compression(extension);
}

void GlCapabilities::require_format(SizedFormat format) const {
  if (format == SizedFormat::Rgb565 && is_desktop() && version_ < 41 &&
      !has_extension("GL_ARB_ES2_compatibility"))
    throw Unsupported({SkipReason::Optional, Feature::OptionalFramebuffers}, "the driver has no RGB565");
}

bool GlCapabilities::has_extension(std::string_view name) const { return has_word(extensions_, name); }

std::string GlCapabilities::text(GLenum name) const {
  const GLubyte* value = get_string_(name);
  return value != nullptr ? reinterpret_cast<const char*>(value) : "";
}

Gl::Gl(const Driver& driver) : GlCapabilities(driver), driver_(driver) {
  if (!is_es2()) {
    GetIntegerv(GL_MAX_SAMPLES, &max_samples_);
    return;
  }
  std::array<GLint, 2> range{};
  GLint bits = 0;
  GetShaderPrecisionFormat(GL_FRAGMENT_SHADER, GL_HIGH_FLOAT, range.data(), &bits);
  has_highp_ = bits > 0;
}

GlEntryPoint Gl::find(const std::string& name, bool exists) const {
  return {name, exists ? driver_.function(name.c_str()) : nullptr, &listener_, exists};
}

GlEntryPoint Gl::core(const std::string& name) const {
  return {name, need_function(driver_, name), &listener_, true};
}

GlEntryPoint Gl::indexed(const std::string& name) const {
  const std::optional<std::string> suffix = indexed_suffix();
  return find(name + suffix.value_or(""), suffix.has_value());
}

std::vector<Error> Gl::take_errors() const {
  std::vector<Error> errors = std::exchange(held_errors_, {});
  for (int i = 0; i < kMostErrorFlags; ++i) {
    const GLenum error = GetError();
    if (error == GL_NO_ERROR) return errors;
    if (error == GL_CONTEXT_LOST) break;
    errors.push_back(static_cast<Error>(error));
  }
  throw TargetLost("the GL context was lost");
}

bool Gl::raises_no_error(const std::function<void()>& work) const {
  std::vector<Error> earlier = take_errors();
  work();
  const bool none = take_errors().empty();
  held_errors_ = std::move(earlier);
  return none;
}

void Gl::read_pack_buffer(Pixels& pixels) const {
  if (listener_ != nullptr) listener_->before_mapping(pixels);
  const void* mapped = MapBufferRange(GL_PIXEL_PACK_BUFFER, 0, pixels.bytes().size(), GL_MAP_READ_BIT);
  if (mapped == nullptr) return;
  std::memcpy(pixels.bytes().data(), mapped, pixels.bytes().size());
  UnmapBuffer(GL_PIXEL_PACK_BUFFER);
}

}  // namespace alphacts
