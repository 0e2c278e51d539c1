// The oddities of samplers and of shader output. Every fragment shader is wrapped in code that uniforms
// switch on, because what applies depends on the formats that are bound at a draw.
#include <regex>
#include <string>

#include "suite/selftest/oddities/oddities.h"

namespace odd {
namespace {

constexpr const char* kPrelude = R"(
uniform bool odd_half_texels, odd_byte_texels, odd_half_output, odd_clamped_output;
uniform float odd_output_rounding;
uniform vec2 odd_shift;

// `rounding` is 0.5 for the nearest half float, and 0 for the next one towards zero.
vec4 odd_half(vec4 value, float rounding) {
  vec4 unit = exp2(floor(log2(max(abs(value), exp2(-14.0)))) - 10.0);
  return sign(value) * floor(abs(value) / unit + rounding) * unit;
}

vec4 odd_texel(vec4 texel) {
  if (odd_byte_texels) texel = floor(texel * 255.0 + 0.5) / 255.0;
  return odd_half_texels ? odd_half(texel, 0.5) : texel;
}

vec4 odd_output(vec4 value) {
  if (odd_clamped_output) value = clamp(value, 0.0, 1.0);
  return odd_half_output ? odd_half(value, odd_output_rounding) : value;
}

#define texture2D(sampler, at) odd_texel(texture2D(sampler, (at) + odd_shift))
#define texture(sampler, at) odd_texel(texture(sampler, (at) + odd_shift))
#define main odd_main
)";

std::string wrapped(std::string source) {
  static const std::regex kOutput(R"(out vec4 (\w+))");
  std::string exports;
  const auto add_export = [&](const std::string& name) {
    exports += name + " = odd_output(" + name + ");\n";
  };
  for (std::sregex_iterator output(source.begin(), source.end(), kOutput), end; output != end; ++output)
    add_export((*output)[1]);
  if (exports.empty()) add_export("gl_FragColor");
  source.insert(source.find(';', source.find("precision ")) + 1, kPrelude);
  return source + "#undef main\nvoid main() {\nodd_main();\n" + exports + "}\n";
}

GLint of_bound_texture(GLenum name) {
  GLint value = 0;
  REAL(glGetTexLevelParameteriv)(GL_TEXTURE_2D, 0, name, &value);
  return value;
}

GLint uniform(const char* name) {
  return REAL(glGetUniformLocation)(wrapper::integer(GL_CURRENT_PROGRAM), name);
}

void set_switch(const char* name, bool on) { REAL(glUniform1i)(uniform(name), on ? 1 : 0); }

void prepare_sampler() {
  const GLint red_bits = of_bound_texture(GL_TEXTURE_RED_SIZE);
  set_switch("odd_half_texels",
             oddities().half_sampler && red_bits < 32 && of_bound_texture(GL_TEXTURE_ALPHA_SIZE) < 32);
  set_switch("odd_byte_texels", oddities().byte_sampler && red_bits > 0 && red_bits < 8);

  GLint filter = 0;
  REAL(glGetTexParameteriv)(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, &filter);
  const GLint width = of_bound_texture(GL_TEXTURE_WIDTH);
  const GLint height = of_bound_texture(GL_TEXTURE_HEIGHT);
  if (!oddities().coarse_filter || filter != GL_LINEAR || width == 0)
    return REAL(glUniform2f)(uniform("odd_shift"), 0, 0);
  constexpr float kTexelsOff = 0.06F;
  REAL(glUniform2f)
  (uniform("odd_shift"), kTexelsOff / static_cast<float>(width), kTexelsOff / static_cast<float>(height));
}

}  // namespace

void intercept_shaders() {
  INTERCEPT(glShaderSource, [](GLuint shader, GLsizei, const GLchar* const* sources, const GLint*) {
    GLint stage = 0;
    REAL(glGetShaderiv)(shader, GL_SHADER_TYPE, &stage);
    const std::string source = stage == GL_FRAGMENT_SHADER ? wrapped(sources[0]) : sources[0];
    const char* text = source.c_str();
    REAL(glShaderSource)(shader, 1, &text, nullptr);
  });
}

void prepare_shader(const wrapper::Framebuffer& target, bool clamps) {
  const Oddities& on = oddities();
  const bool exports_halves = on.half_export || on.half_export_truncated || on.half_blend;
  set_switch("odd_half_output", exports_halves && target.red_bits < 32);
  set_switch("odd_clamped_output", clamps);
  REAL(glUniform1f)(uniform("odd_output_rounding"), on.half_export_truncated ? 0.0F : 0.5F);
  prepare_sampler();
}

}  // namespace odd
