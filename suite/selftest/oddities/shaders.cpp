// The oddities of rasterising, of samplers, of arithmetic and of shader output. Every shader is wrapped in
// code that uniforms switch on, because what applies depends on the formats that are bound at a draw.

#include <array>
#include <map>
#include <regex>
#include <string>
#include <vector>

#include "suite/selftest/oddities/oddities.h"

namespace odd {
namespace {

using wrapper::integer;
using wrapper::uniform_location;

constexpr const char* kPrelude = R"(
uniform bool odd_half_output, odd_clamped_output, odd_srgb_output, odd_32_bit_target;
uniform highp float odd_output_rounding;

// `rounding` is 0.5 for the nearest half float, and 0 for the next one towards zero.
highp vec4 odd_half(highp vec4 value, highp float rounding) {
  highp vec4 unit = exp2(floor(log2(max(abs(value), exp2(-14.0)))) - 10.0);
  return sign(value) * floor(abs(value) / unit + rounding) * unit;
}

highp vec4 odd_cut(highp vec4 value) {
  highp vec4 unit = exp2(floor(log2(max(abs(value), exp2(-14.0)))) - odd_fraction_bits);
  return sign(value) * floor(abs(value) / unit) * unit;
}
highp vec3 odd_cut(highp vec3 value) { return odd_cut(value.xyzz).xyz; }
highp vec2 odd_cut(highp vec2 value) { return odd_cut(value.xyyy).xy; }
highp float odd_cut(highp float value) { return odd_cut(vec4(value)).x; }
bool odd_cut(bool value) { return value; }

// A sampler's `how` says whether texels become half floats, whether they become bytes, and how far its
// coordinates are off.
highp vec4 odd_texel(highp vec4 how, highp vec4 texel) {
  if (how.y > 0.0) texel = floor(texel * 255.0 + 0.5) / 255.0;
  return how.x > 0.0 ? odd_half(texel, 0.5) : texel;
}

highp vec2 odd_at(highp vec4 how, highp vec2 at) { return at + how.zw; }
highp vec3 odd_at(highp vec4 how, highp vec3 at) { return at + vec3(how.zw, 0.0); }

// To the nearest sRGB code, and back as decoded_coarsely() in tile.cpp does.
highp vec3 odd_srgb(highp vec3 value) {
  value = mix(12.92 * value, 1.055 * pow(value + 1e-20, vec3(1.0 / 2.4)) - 0.055, step(0.0031308, value));
  value = floor(value * 255.0 + 0.5) / 255.0;
  value = mix(value / 12.92, pow((value + 0.055) / 1.055, vec3(2.4)), step(0.04045, value));
  highp vec3 unit = exp2(floor(log2(value + 1e-20)) - 7.0 + step(0.8, value));
  return floor(value / unit + 0.5) * unit;
}
highp vec4 odd_output(highp vec4 value) {
  if (odd_clamped_output) value = clamp(value, 0.0, 1.0);
  if (odd_srgb_output) value.rgb = odd_srgb(value.rgb);
  return odd_half_output && !(odd_highp_output && odd_32_bit_target) ? odd_half(value, odd_output_rounding) : value;
}

#define odd_texture2D(how, sampler, at) odd_texel(how, texture2D(sampler, odd_at(how, at)))
#define odd_textureCube(how, sampler, at) odd_texel(how, textureCube(sampler, at))
#define odd_texture(how, sampler, at) odd_texel(how, texture(sampler, odd_at(how, at)))
#define odd_textureLod(how, sampler, at, level) odd_texel(how, textureLod(sampler, odd_at(how, at), level))
#define odd_texelFetch(how, sampler, at, level) odd_texel(how, texelFetch(sampler, at, level))
#define main odd_main
)";

std::vector<std::string> captures(const std::string& source, const std::regex& pattern) {
  std::vector<std::string> found;
  for (std::sregex_iterator match(source.begin(), source.end(), pattern), end; match != end; ++match)
    found.push_back((*match)[1]);
  return found;
}

size_t after_directives(const std::string& source) {
  size_t line = 0;
  while (source[line] == '#') line = source.find('\n', line) + 1;
  return line;
}

// The harness puts every operation that it generates in parentheses. Those after `if` and `for` are left
// alone.
void cut_operations(std::string& source) {
  static const std::regex kOperation(R"(([^\w ]|[^fr] )\()");
  const size_t body = source.find("void main");
  std::string text = source.substr(body);
  while (std::regex_search(text, kOperation)) text = std::regex_replace(text, kOperation, "$1odd_cut(");
  source.replace(body, std::string::npos, text);
}

// Returns whether the shader can do without. If not, it is left so that it does not compile.
bool remove_highp(std::string& source) {
  static const std::regex kMacro("GL_FRAGMENT_PRECISION_HIGH");
  static const std::regex kVarying(R"(varying (?:\w+ )?(?:float|vec\d) (\w+);)");
  if (!std::regex_search(source, kMacro) && source.find("highp") != std::string::npos) {
    source += "\n#error this GPU has no highp\n";
    return false;
  }
  source = std::regex_replace(source, kMacro, "ODD_UNDEFINED");
  for (const std::string& name : captures(source, kVarying))
    source.insert(source.find("void main"), "\n#define " + name + " odd_cut(" + name + ")\n");
  return true;
}

void wrap_fragment_shader(std::string& source) {
  static const std::regex kOutput(R"(out vec4 (\w+);)");
  static const std::regex kFloatSampler(R"( sampler\w+ (\w+);)");
  if (oddities().no_highp && !remove_highp(source)) return;
  const bool is_300 = source.starts_with("#version 3");
  const bool is_highp = !oddities().no_highp && source.find("precision highp float") != std::string::npos;
  if (is_highp ? oddities().short_highp && !is_300 : oddities().half_arithmetic || oddities().no_highp)
    cut_operations(source);
  std::string prelude =
      std::string("const highp float odd_fraction_bits = ") + (is_highp ? "16.0;" : "10.0;") +
      "const bool odd_highp_output = " + (is_highp && is_300 ? "true;" : "false;") + kPrelude;
  for (const std::string& name : captures(source, kFloatSampler)) {
    prelude += "uniform highp vec4 odd_how_" + name + ";\n";
    source = std::regex_replace(source, std::regex(R"(\b(tex\w+)\()" + name + ","),
                                "odd_$1(odd_how_" + name + ", " + name + ",");
  }
  std::vector<std::string> outputs = captures(source, kOutput);
  for (const char* built_in : {"gl_FragColor", "gl_FragData[0]"}) {
    if (source.find(built_in) != std::string::npos) outputs.emplace_back(built_in);
  }
  source.insert(after_directives(source), prelude);
  source += "\n#undef main\nvoid main() {\nodd_main();\n";
  for (const std::string& name : outputs)
    source.append(name).append(" = odd_output(").append(name).append(");\n");
  source += "}\n";
}

// The plain quad has no edge that could tie, and its texture coordinates are exact.
void wrap_vertex_shader(std::string& source) {
  if (!oddities().other_rasterizer || source.find("corner") != std::string::npos) return;
  source.insert(after_directives(source), "uniform vec2 odd_nudge;\n#define main odd_main\n");
  source += "\n#undef main\nvoid main() {\nodd_main();\ngl_Position.xy += odd_nudge * gl_Position.w;\n}\n";
}

void prepare_rasterizer(GLenum mode) {
  const bool lines = mode == GL_LINES || mode == GL_LINE_STRIP || mode == GL_LINE_LOOP;
  const float pixels = lines ? 0.75F : 1.0F / 128;
  std::array<GLfloat, 4> viewport{};
  REAL(glGetFloatv)(GL_VIEWPORT, viewport.data());
  REAL(glUniform2f)(uniform_location("odd_nudge"), 2 * pixels / viewport[2], -2 * pixels / viewport[3]);
}

// For the texture that is bound to `target` on the active unit.
std::array<GLfloat, 4> sampler_oddities(GLenum target) {
  const auto of_base = [target](GLenum name) {
    GLint value = 0;
    REAL(glGetTexLevelParameteriv)
    (target == GL_TEXTURE_CUBE_MAP ? GL_TEXTURE_CUBE_MAP_POSITIVE_X : target, 0, name, &value);
    return static_cast<float>(value);
  };
  const float red_bits = of_base(GL_TEXTURE_RED_SIZE);
  const bool halves = (oddities().half_sampler || oddities().no_highp) && red_bits < 32 &&
                      of_base(GL_TEXTURE_ALPHA_SIZE) < 32 && of_base(GL_TEXTURE_DEPTH_SIZE) == 0;
  const bool bytes =
      oddities().byte_sampler && red_bits > 0 && red_bits < 8 && of_base(GL_TEXTURE_COMPRESSED) == 0;
  GLint filter = 0;
  REAL(glGetTexParameteriv)(target, GL_TEXTURE_MAG_FILTER, &filter);
  const bool coarse = oddities().coarse_filter && filter == GL_LINEAR && target != GL_TEXTURE_CUBE_MAP &&
                      of_base(GL_TEXTURE_WIDTH) > 0;
  constexpr float kTexelsOff = 0.06F;
  return {halves ? 1.0F : 0.0F, bytes ? 1.0F : 0.0F, coarse ? kTexelsOff / of_base(GL_TEXTURE_WIDTH) : 0,
          coarse ? kTexelsOff / of_base(GL_TEXTURE_HEIGHT) : 0};
}

void prepare_samplers() {
  static const std::map<GLenum, GLenum> kTargets{{GL_SAMPLER_2D, GL_TEXTURE_2D},
                                                 {GL_SAMPLER_3D, GL_TEXTURE_3D},
                                                 {GL_SAMPLER_CUBE, GL_TEXTURE_CUBE_MAP},
                                                 {GL_SAMPLER_2D_ARRAY, GL_TEXTURE_2D_ARRAY}};
  const GLint program = integer(GL_CURRENT_PROGRAM);
  GLint count = 0;
  REAL(glGetProgramiv)(program, GL_ACTIVE_UNIFORMS, &count);
  for (GLint index = 0; index < count; ++index) {
    std::array<char, 256> name{};
    GLint size = 0;
    GLenum type = GL_NONE;
    REAL(glGetActiveUniform)(program, index, name.size(), nullptr, &size, &type, name.data());
    if (!kTargets.contains(type)) continue;
    GLint unit = 0;
    REAL(glGetUniformiv)(program, uniform_location(name.data()), &unit);
    REAL(glActiveTexture)(GL_TEXTURE0 + unit);
    REAL(glUniform4fv)
    (uniform_location(std::string("odd_how_") + name.data()), 1, sampler_oddities(kTargets.at(type)).data());
    REAL(glActiveTexture)(GL_TEXTURE0);
  }
}

}  // namespace

void intercept_shaders() {
  INTERCEPT(glGetShaderPrecisionFormat, [](GLenum stage, GLenum type, GLint* range, GLint* bits) {
    REAL(glGetShaderPrecisionFormat)(stage, type, range, bits);
    if (oddities().no_highp && stage == GL_FRAGMENT_SHADER && type == GL_HIGH_FLOAT)
      range[0] = range[1] = *bits = 0;
  });
  wrapper::intercept_sources([](GLenum stage, std::string& source) {
    if (stage == GL_VERTEX_SHADER) return wrap_vertex_shader(source);
    wrap_fragment_shader(source);
  });
}

void prepare_shader(GLenum mode, const wrapper::Framebuffer& target, bool clamps) {
  const Oddities& on = oddities();
  const bool exports_halves = on.half_export || on.half_export_truncated || on.half_blend || on.no_highp;
  REAL(glUniform1i)(uniform_location("odd_half_output"), exports_halves ? 1 : 0);
  REAL(glUniform1i)(uniform_location("odd_32_bit_target"), target.red_bits == 32 ? 1 : 0);
  REAL(glUniform1i)(uniform_location("odd_clamped_output"), clamps ? 1 : 0);
  const bool through_srgb = on.coarse_srgb_blend && clamps && target.srgb && wrapper::is_enabled(GL_BLEND);
  REAL(glUniform1i)(uniform_location("odd_srgb_output"), through_srgb ? 1 : 0);
  REAL(glUniform1f)(uniform_location("odd_output_rounding"), on.half_export_truncated ? 0.0F : 0.5F);
  prepare_samplers();
  prepare_rasterizer(mode);
}

}  // namespace odd
