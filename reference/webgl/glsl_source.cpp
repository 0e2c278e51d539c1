#include "reference/webgl/glsl_source.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <charconv>
#include <span>

namespace alphacts {
namespace {

using Tokens = std::span<const std::string_view>;

// Keywords, words kept for later use, and built-in functions. Each has a space on both sides.
constexpr std::string_view kReservedWords =
    " abs acos active all any asin asm atan atomic_uint attribute bool break case cast ceil centroid clamp"
    " class coherent common const continue cos cross default degrees discard distance do dot double else"
    " enum equal exp exp2 extern external false filter fixed flat float floor for fract goto half highp if"
    " in inline inout input int interface invariant inverse layout length log log2 long lowp main max"
    " mediump min mix mod namespace noinline noperspective normalize not out output packed partition patch"
    " pow precision public radians readonly reflect refract resource restrict return round sample short"
    " sign sin sizeof smooth smoothstep sqrt static step struct subroutine superp switch tan template"
    " texelFetch texture texture2D textureCube textureLod textureSize this transpose true trunc typedef"
    " uint uniform union unsigned using varying void volatile while writeonly ";

bool is_word_character(char character) {
  return std::isalnum(static_cast<unsigned char>(character)) != 0 || character == '_';
}

size_t length_through(std::string_view text, std::string_view end) {
  const size_t at = text.find(end, 2);
  return at == std::string_view::npos ? text.size() : at + end.size();
}

// Words, numbers and single other characters, without comments.
std::vector<std::string_view> tokens_of(std::string_view text) {
  std::vector<std::string_view> tokens;
  while (!text.empty()) {
    size_t length = std::max<size_t>(std::ranges::find_if_not(text, is_word_character) - text.begin(), 1);
    if (text.starts_with("//")) {
      length = length_through(text, "\n");
    } else if (text.starts_with("/*")) {
      length = length_through(text, "*/");
    } else if (std::isspace(static_cast<unsigned char>(text[0])) == 0) {
      tokens.push_back(text.substr(0, length));
    }
    text.remove_prefix(length);
  }
  return tokens;
}

// `before` ends where a storage qualifier starts.
std::optional<int> location_in(Tokens before) {
  if (before.size() < 4 || before.back() != ")" || before[before.size() - 4] != "location") return {};
  const std::string_view number = before[before.size() - 2];
  int location = 0;
  const auto [end, error] = std::from_chars(number.data(), number.data() + number.size(), location);
  return error == std::errc{} ? std::optional(location) : std::nullopt;
}

// `rest` follows a storage qualifier. An array or a function's parameter is passed over.
void add_declared(std::vector<GlslVariable>& variables, Tokens rest, std::optional<int> location) {
  if (!rest.empty() && (rest[0] == "lowp" || rest[0] == "mediump" || rest[0] == "highp"))
    rest = rest.subspan(1);
  std::vector<GlslVariable> declared;
  for (size_t name = 1; name + 1 < rest.size(); name += 2) {
    declared.push_back({std::string(rest[0]), std::string(rest[name]), location});
    if (rest[name + 1] == ";") variables.insert(variables.end(), declared.begin(), declared.end());
    if (rest[name + 1] != ",") return;
  }
}

// Such as vec4, mat2x3 and usampler2D.
bool is_type_name(std::string_view name) {
  const auto has_one_of = [&](std::initializer_list<std::string_view> stems, const auto& is_shape) {
    return std::ranges::any_of(stems, [&](std::string_view stem) {
      return name.starts_with(stem) && is_shape(name.substr(stem.size()));
    });
  };
  const auto is_size = [](std::string_view shape) { return shape == "2" || shape == "3" || shape == "4"; };
  const auto is_matrix_size = [&](std::string_view shape) {
    return is_size(shape) || (shape.size() == 3 && shape[1] == 'x');
  };
  const auto is_image_shape = [](std::string_view shape) {
    for (const std::string_view ending : {"Shadow", "Array"}) {
      if (shape.ends_with(ending)) shape.remove_suffix(ending.size());
    }
    return std::ranges::count(
               std::array{"1D", "2D", "3D", "2DRect", "3DRect", "2DMS", "Cube", "Buffer", "ExternalOES"},
               shape) > 0;
  };
  return has_one_of({"vec", "bvec", "ivec", "uvec", "dvec", "hvec", "fvec"}, is_size) ||
         has_one_of({"mat", "dmat"}, is_matrix_size) ||
         has_one_of({"sampler", "isampler", "usampler", "image", "iimage", "uimage"}, is_image_shape);
}

}  // namespace

GlslSource scan_glsl(std::string_view text) {
  const std::vector<std::string_view> all = tokens_of(text);
  const Tokens tokens = all;
  const bool has_version = tokens.size() > 2 && tokens[0] == "#" && tokens[1] == "version";
  GlslSource source{.has_version = has_version,
                    .is_300 = has_version && tokens[2] == "300",
                    .sets_point_size = std::ranges::count(tokens, "gl_PointSize") > 0,
                    .needs_highp = std::ranges::count(tokens, "highp") > 0 &&
                                   std::ranges::count(tokens, "GL_FRAGMENT_PRECISION_HIGH") == 0};
  for (size_t i = 0; i < tokens.size(); ++i) {
    if (tokens[i] == "uniform") add_declared(source.uniforms, tokens.subspan(i + 1), {});
    if (tokens[i] == "in" || tokens[i] == "attribute")
      add_declared(source.inputs, tokens.subspan(i + 1), location_in(tokens.first(i)));
  }
  return source;
}

bool is_reserved_in_glsl(std::string_view name) {
  return kReservedWords.find(" " + std::string(name) + " ") != std::string_view::npos || is_type_name(name) ||
         name.starts_with("gl_") || name.starts_with("GL_") || name.starts_with("webgl_") ||
         name.starts_with("_webgl_") || name.find("__") != std::string_view::npos;
}

}  // namespace alphacts
