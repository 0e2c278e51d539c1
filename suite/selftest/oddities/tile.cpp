// The oddities of blending and of conversion to fixed point. As on a tiling GPU, the target is loaded into a
// float tile, written there, and then converted back, here on the CPU. Multisampled targets and those with
// several attachments are left to the driver.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <map>
#include <vector>

#include "suite/selftest/oddities/oddities.h"

namespace odd {
namespace {

using wrapper::integer;
using wrapper::is_enabled;
using wrapper::of_attachment;

// GL cannot be asked what kind of texture a name is.
std::map<GLuint, GLenum> texture_targets;

struct Size {
  GLint width = 0;
  GLint height = 0;
};

Size size_of_texture_image(GLuint texture) {
  static const std::map<GLenum, GLenum> kBindings{{GL_TEXTURE_2D, GL_TEXTURE_BINDING_2D},
                                                  {GL_TEXTURE_3D, GL_TEXTURE_BINDING_3D},
                                                  {GL_TEXTURE_CUBE_MAP, GL_TEXTURE_BINDING_CUBE_MAP},
                                                  {GL_TEXTURE_2D_ARRAY, GL_TEXTURE_BINDING_2D_ARRAY}};
  const GLenum target = texture_targets.at(texture);
  const GLenum image =
      target == GL_TEXTURE_CUBE_MAP ? of_attachment(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) : target;
  const GLint level = of_attachment(GL_FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL);
  const GLint in_use = integer(kBindings.at(target));
  Size size;
  REAL(glBindTexture)(target, texture);
  REAL(glGetTexLevelParameteriv)(image, level, GL_TEXTURE_WIDTH, &size.width);
  REAL(glGetTexLevelParameteriv)(image, level, GL_TEXTURE_HEIGHT, &size.height);
  REAL(glBindTexture)(target, in_use);
  return size;
}

Size size_of(const wrapper::Framebuffer& target) {
  Size size;
  if (target.window) {
    EGLSurface surface = REAL(eglGetCurrentSurface)(EGL_DRAW);
    REAL(eglQuerySurface)(REAL(eglGetCurrentDisplay)(), surface, EGL_WIDTH, &size.width);
    REAL(eglQuerySurface)(REAL(eglGetCurrentDisplay)(), surface, EGL_HEIGHT, &size.height);
    return size;
  }
  const GLint object = of_attachment(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME);
  if (!target.renderbuffer) return size_of_texture_image(object);
  REAL(glBindRenderbuffer)(GL_RENDERBUFFER, object);
  REAL(glGetRenderbufferParameteriv)(GL_RENDERBUFFER, GL_RENDERBUFFER_WIDTH, &size.width);
  REAL(glGetRenderbufferParameteriv)(GL_RENDERBUFFER, GL_RENDERBUFFER_HEIGHT, &size.height);
  return size;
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

// The model that fits an H200's results best. Codes 250 to 255 give 244, 246, 250, 252, 254 and 256, over
// 256.
GLfloat decoded_coarsely(double loaded) {
  // llvmpipe's own decoding is approximate, and the two errors must not add up.
  const double linear = decode_srgb(std::round(255 * encode_srgb(loaded)) / 255);
  if (linear <= 0) return 0;
  const double unit = std::ldexp(1.0, std::ilogb(linear) - (linear > 0.8 ? 6 : 7));
  return static_cast<GLfloat>(std::round(linear / unit) * unit);
}

// Replaces each value with one that the bound framebuffer holds exactly. `loaded` is what the tile held
// before the write.
void convert(std::vector<GLfloat>& rgba, const std::vector<GLfloat>& loaded, GLint width, bool srgb) {
  const std::array bits{of_attachment(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE),
                        of_attachment(GL_FRAMEBUFFER_ATTACHMENT_GREEN_SIZE),
                        of_attachment(GL_FRAMEBUFFER_ATTACHMENT_BLUE_SIZE),
                        of_attachment(GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE)};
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
    const bool written = rgba[index] != loaded[index];
    const double stored =
        (written ? rounded(units, bits[channel], dithered, threshold_at(x, y)) : std::round(units)) / most;
    rgba[index] = static_cast<GLfloat>(encoded ? decode_srgb(stored) : stored);
  }
}

// A float framebuffer as large as the target. It borrows the target's depth and stencil buffers.
class Tile {
 public:
  explicit Tile(const wrapper::Framebuffer& target)
      : size_(size_of(target)), srgb_(target.srgb), window_(target.window) {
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
  void load(GLint format) {
    for (const GLenum attachment : {GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT}) borrow(attachment);
    define(format, nullptr);
    bind(target_, framebuffer_);
    const GLint read_buffer = integer(GL_READ_BUFFER);
    REAL(glReadBuffer)(window_ ? GL_BACK : GL_COLOR_ATTACHMENT0);
    copy(target_, framebuffer_);
    REAL(glReadBuffer)(read_buffer);
    bind(framebuffer_, framebuffer_);
    loaded_ = contents();
  }

  void decode_coarsely() {
    for (size_t index = 0; index < loaded_.size(); ++index) {
      if (index % 4 < 3) loaded_[index] = decoded_coarsely(loaded_[index]);
    }
    define(GL_RGBA32F, loaded_.data());
  }

  void store() const {
    std::vector<GLfloat> rgba = contents();
    bind(target_, target_);
    convert(rgba, loaded_, size_.width, srgb_);
    define(GL_RGBA32F, rgba.data());
    copy(framebuffer_, target_);
  }

 private:
  static void bind(GLuint read, GLuint draw) {
    REAL(glBindFramebuffer)(GL_READ_FRAMEBUFFER, read);
    REAL(glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, draw);
  }

  void borrow(GLenum attachment) const {
    if (window_) return;
    GLint renderbuffer = 0;
    bind(target_, framebuffer_);
    REAL(glGetFramebufferAttachmentParameteriv)
    (GL_READ_FRAMEBUFFER, attachment, GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME, &renderbuffer);
    REAL(glFramebufferRenderbuffer)(GL_DRAW_FRAMEBUFFER, attachment, GL_RENDERBUFFER, renderbuffer);
  }

  std::vector<GLfloat> contents() const {
    std::vector<GLfloat> rgba(size_t{4} * size_.width * size_.height);
    REAL(glReadPixels)(0, 0, size_.width, size_.height, GL_RGBA, GL_FLOAT, rgba.data());
    return rgba;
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

  Size size_;
  bool srgb_;
  bool window_;
  std::vector<GLfloat> loaded_;
  GLuint read_ = integer(GL_READ_FRAMEBUFFER_BINDING);
  GLuint target_ = integer(GL_DRAW_FRAMEBUFFER_BINDING);
  GLuint texture_ = 0;
  GLuint framebuffer_ = 0;
};

bool needs_tile(const wrapper::Framebuffer& target, bool blends) {
  if (!target.has_color || target.floating || target.integers || target.multisampled) return false;
  if (integer(GL_DRAW_BUFFER0) == GL_NONE || is_enabled(GL_RASTERIZER_DISCARD)) return false;
  for (const GLenum other : {GL_DRAW_BUFFER1, GL_DRAW_BUFFER2, GL_DRAW_BUFFER3}) {
    if (integer(other) != GL_NONE) return false;
  }
  // A pbuffer's depth and stencil cannot be borrowed.
  if (target.window && (is_enabled(GL_DEPTH_TEST) || is_enabled(GL_STENCIL_TEST))) return false;
  const Oddities& on = oddities();
  // softpipe would keep an exported half float as it is for the next blend, which is a fault of its own.
  const bool exports_halves = on.half_export || on.half_export_truncated || on.no_highp;
  return exports_halves || on.round_down || on.round_up || dithers() ||
         (blends && (on.half_blend || (on.coarse_srgb_blend && target.srgb)));
}

void write_through_tile(const wrapper::Framebuffer& target, bool blends, const std::function<void()>& write) {
  // A fixed-point target clamps the blend colour, and the tile would not.
  std::array<GLfloat, 4> constant{};
  REAL(glGetFloatv)(GL_BLEND_COLOR, constant.data());
  const auto clamped = [&](int channel) { return std::clamp(constant[channel], 0.0F, 1.0F); };
  REAL(glBlendColor)(clamped(0), clamped(1), clamped(2), clamped(3));
  // A later primitive of the same draw must still find alpha 1 where the target has none.
  std::array<GLboolean, 4> mask{};
  REAL(glGetBooleanv)(GL_COLOR_WRITEMASK, mask.data());
  REAL(glColorMaski)(0, mask[0], mask[1], mask[2], target.alpha_bits == 0 ? GL_FALSE : mask[3]);
  Tile tile(target);
  tile.load(blends && oddities().half_blend ? GL_RGBA16F : GL_RGBA32F);
  if (blends && target.srgb && oddities().coarse_srgb_blend) tile.decode_coarsely();
  write();
  tile.store();
  REAL(glColorMaski)(0, mask[0], mask[1], mask[2], mask[3]);
  REAL(glBlendColor)(constant[0], constant[1], constant[2], constant[3]);
}

void clear_with(const std::function<void()>& clear) {
  const wrapper::Framebuffer target = wrapper::bound_framebuffer();
  if (needs_tile(target, false)) return write_through_tile(target, false, clear);
  clear();
}

}  // namespace

void intercept_writes() {
  INTERCEPT(glBindTexture, [](GLenum target, GLuint texture) {
    texture_targets[texture] = target;
    REAL(glBindTexture)(target, texture);
  });
  wrapper::intercept_draws([](GLenum mode, const wrapper::DrawCall& draw) {
    const wrapper::Framebuffer target = wrapper::bound_framebuffer();
    const bool blends = is_enabled(GL_BLEND);
    const bool tiled = needs_tile(target, blends);
    prepare_shader(mode, target, tiled);
    if (tiled) return write_through_tile(target, blends, draw);
    draw();
  });
  INTERCEPT(glClear, [](GLbitfield bits) {
    REAL(glClear)(bits & ~GL_COLOR_BUFFER_BIT);
    clear_with([=] { REAL(glClear)(bits & GL_COLOR_BUFFER_BIT); });
  });
  INTERCEPT(glClearBufferfv, [](GLenum buffer, GLint index, const GLfloat* color) {
    if (buffer != GL_COLOR) return REAL(glClearBufferfv)(buffer, index, color);
    clear_with([=] { REAL(glClearBufferfv)(buffer, index, color); });
  });
}

}  // namespace odd
