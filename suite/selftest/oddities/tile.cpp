// The oddities of blending and of conversion to fixed point. As on a tiling GPU, the target is loaded into a
// float tile, written there, and then converted back, here on the CPU. Multisampled targets and those with
// several attachments are left to the driver.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <vector>

#include "suite/selftest/oddities/oddities.h"

namespace odd {
namespace {

using wrapper::integer;
using wrapper::is_enabled;

struct Box {
  GLint x, y, width, height;

  bool holds(GLint column, GLint row) const {
    return column >= x && column < x + width && row >= y && row < y + height;
  }
};

Box box(GLenum name) {
  std::array<GLint, 4> values{};
  REAL(glGetIntegerv)(name, values.data());
  return {values[0], values[1], values[2], values[3]};
}

bool dithers() { return (oddities().dither || oddities().dither_es2) && is_enabled(GL_DITHER); }

// An ordered dither's threshold, from just above 0 to below 1.
double threshold_at(GLint x, GLint y) {
  constexpr int kOrder[4][4] = {{0, 8, 2, 10}, {12, 4, 14, 6}, {3, 11, 1, 9}, {15, 7, 13, 5}};
  return (kOrder[y % 4][x % 4] + 0.1) / 16;
}

// The whole number that is stored for `units`.
double rounded(double units, GLint bits, bool dithered, double threshold) {
  // The float error of the trip through the tile must not move a value that is exact.
  const bool exact = std::abs(units - std::round(units)) < 0.004;
  if (dithered && oddities().dither_es2 && exact && bits > 2 && threshold < 0.25)
    return std::max(std::round(units) - 1, 0.0);
  if (exact) return std::round(units);
  if (dithered) return std::floor(units + threshold);
  if (oddities().round_down) return std::floor(units);
  return oddities().round_up ? std::ceil(units) : std::round(units);
}

double encode_srgb(double linear) {
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * std::pow(linear, 1 / 2.4) - 0.055;
}
double decode_srgb(double encoded) {
  return encoded <= 0.04045 ? encoded / 12.92 : std::pow((encoded + 0.055) / 1.055, 2.4);
}

// Replaces each value with one that the bound framebuffer holds exactly.
void convert(std::vector<GLfloat>& rgba, GLint width, bool srgb) {
  const std::array bits{integer(GL_RED_BITS), integer(GL_GREEN_BITS), integer(GL_BLUE_BITS),
                        integer(GL_ALPHA_BITS)};
  std::array<GLboolean, 4> mask{};
  REAL(glGetBooleanv)(GL_COLOR_WRITEMASK, mask.data());
  const Box reached = box(is_enabled(GL_SCISSOR_TEST) ? GL_SCISSOR_BOX : GL_VIEWPORT);
  const bool dithered = dithers();
  for (size_t index = 0; index < rgba.size(); ++index) {
    const size_t channel = index % 4;
    if (bits[channel] == 0) continue;
    const auto x = static_cast<GLint>(index / 4 % width);
    const auto y = static_cast<GLint>(index / 4 / width);
    const bool encoded = srgb && channel < 3;
    const double most = (1 << bits[channel]) - 1;
    const double value = std::clamp<double>(rgba[index], 0, 1);
    const double units = (encoded ? encode_srgb(value) : value) * most;
    const bool written = mask[channel] == GL_TRUE && reached.holds(x, y);
    const double stored =
        (written ? rounded(units, bits[channel], dithered, threshold_at(x, y)) : std::round(units)) / most;
    rgba[index] = static_cast<GLfloat>(encoded ? decode_srgb(stored) : stored);
  }
}

// A float framebuffer as large as the viewport, which the harness always sets to the whole target.
class Tile {
 public:
  Tile() {
    REAL(glGenTextures)(1, &texture_);
    REAL(glGenFramebuffers)(1, &framebuffer_);
  }
  Tile(const Tile&) = delete;
  Tile& operator=(const Tile&) = delete;
  ~Tile() {
    bind(read_, target_);
    REAL(glDeleteFramebuffers)(1, &framebuffer_);
    REAL(glDeleteTextures)(1, &texture_);
  }

  // Leaves the tile bound.
  void load(GLint format) const {
    define(format, nullptr);
    copy(target_, framebuffer_);
    bind(framebuffer_, framebuffer_);
  }

  void store(bool srgb) const {
    std::vector<GLfloat> rgba(size_t{4} * size_.width * size_.height);
    REAL(glReadPixels)(0, 0, size_.width, size_.height, GL_RGBA, GL_FLOAT, rgba.data());
    bind(target_, target_);
    convert(rgba, size_.width, srgb);
    define(GL_RGBA32F, rgba.data());
    copy(framebuffer_, target_);
  }

 private:
  static void bind(GLuint read, GLuint draw) {
    REAL(glBindFramebuffer)(GL_READ_FRAMEBUFFER, read);
    REAL(glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, draw);
  }

  void define(GLint format, const GLfloat* rgba) const {
    const GLint in_use = integer(GL_TEXTURE_BINDING_2D);
    REAL(glBindTexture)(GL_TEXTURE_2D, texture_);
    REAL(glTexImage2D)(GL_TEXTURE_2D, 0, format, size_.width, size_.height, 0, GL_RGBA, GL_FLOAT, rgba);
    REAL(glBindTexture)(GL_TEXTURE_2D, in_use);
    bind(framebuffer_, framebuffer_);
    REAL(glFramebufferTexture2D)(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture_, 0);
  }

  void copy(GLuint from, GLuint to) const {
    const bool scissored = is_enabled(GL_SCISSOR_TEST);
    REAL(glDisable)(GL_SCISSOR_TEST);
    bind(from, to);
    REAL(glBlitFramebuffer)
    (0, 0, size_.width, size_.height, 0, 0, size_.width, size_.height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
    wrapper::set_enabled(GL_SCISSOR_TEST, scissored);
  }

  Box size_ = box(GL_VIEWPORT);
  GLuint read_ = integer(GL_READ_FRAMEBUFFER_BINDING);
  GLuint target_ = integer(GL_DRAW_FRAMEBUFFER_BINDING);
  GLuint texture_ = 0;
  GLuint framebuffer_ = 0;
};

bool needs_tile(const wrapper::Framebuffer& target, bool blends) {
  if (target.floating || target.multisampled || integer(GL_DRAW_BUFFER1) != GL_NONE) return false;
  const Oddities& on = oddities();
  // softpipe would keep an exported half float as it is for the next blend, which is a fault of its own.
  const bool exports_halves = on.half_export || on.half_export_truncated;
  return exports_halves || on.round_down || on.round_up || dithers() || (blends && on.half_blend);
}

void write_through_tile(const wrapper::Framebuffer& target, bool blends, const std::function<void()>& write) {
  // A fixed-point target clamps the blend colour, and the tile would not.
  std::array<GLfloat, 4> constant{};
  REAL(glGetFloatv)(GL_BLEND_COLOR, constant.data());
  const auto clamped = [&](int channel) { return std::clamp(constant[channel], 0.0F, 1.0F); };
  REAL(glBlendColor)(clamped(0), clamped(1), clamped(2), clamped(3));
  const Tile tile;
  tile.load(blends && oddities().half_blend ? GL_RGBA16F : GL_RGBA32F);
  write();
  tile.store(target.srgb);
  REAL(glBlendColor)(constant[0], constant[1], constant[2], constant[3]);
}

void clear_with(const std::function<void()>& clear) {
  const wrapper::Framebuffer target = wrapper::bound_framebuffer();
  if (needs_tile(target, false)) return write_through_tile(target, false, clear);
  clear();
}

}  // namespace

void intercept_writes() {
  INTERCEPT(glDrawArrays, [](GLenum mode, GLint first, GLsizei count) {
    const wrapper::Framebuffer target = wrapper::bound_framebuffer();
    const bool blends = is_enabled(GL_BLEND);
    const bool tiled = needs_tile(target, blends);
    prepare_shader(target, tiled);
    const auto draw = [=] { REAL(glDrawArrays)(mode, first, count); };
    if (tiled) return write_through_tile(target, blends, draw);
    draw();
  });
  INTERCEPT(glClear, [](GLbitfield bits) { clear_with([=] { REAL(glClear)(bits); }); });
  INTERCEPT(glClearBufferfv, [](GLenum buffer, GLint index, const GLfloat* color) {
    clear_with([=] { REAL(glClearBufferfv)(buffer, index, color); });
  });
}

}  // namespace odd
