#include <algorithm>

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

enum Slot : unsigned char { kSrcRgb, kDstRgb, kSrcAlpha, kDstAlpha };

bool anywhere(const Framebuffer&) { return true; }
bool on_rgba4(const Framebuffer& target) { return target.alpha_bits == 4; }
bool on_rgb10_a2(const Framebuffer& target) { return target.alpha_bits == 2; }
bool on_srgb(const Framebuffer& target) { return target.srgb; }
bool on_half_float(const Framebuffer& target) { return target.floating && target.red_bits == 16; }
bool on_window(const Framebuffer& target) { return target.window; }
bool on_multisampled(const Framebuffer& target) { return target.multisampled; }

template <GLint kAsked, GLint kUsed, bool (*kWhere)(const Framebuffer&), Slot... kSlots>
void swap_factor() {
  distort([](Write, const Framebuffer& target, Pipeline& pipeline) {
    for (const Slot slot : {kSlots...}) {
      if (kWhere(target) && pipeline.factors[slot] == kAsked) pipeline.factors[slot] = kUsed;
    }
  });
}

template <GLint kAsked, GLint kUsed, int kFirstSlot>
void swap_equation() {
  distort([](Write, const Framebuffer&, Pipeline& pipeline) {
    std::replace(pipeline.equations.begin() + kFirstSlot, pipeline.equations.end(), kAsked, kUsed);
  });
}

template <GLint kRedBits>
void read_padding_as_destination_alpha() {
  distort([](Write, const Framebuffer& target, Pipeline& pipeline) {
    if (target.alpha_bits != 0 || target.red_bits != kRedBits) return;
    std::ranges::replace(pipeline.factors, GL_DST_ALPHA, GL_ZERO);
    std::ranges::replace(pipeline.factors, GL_ONE_MINUS_DST_ALPHA, GL_ONE);
    std::ranges::replace(pipeline.factors, GL_SRC_ALPHA_SATURATE, GL_SRC_ALPHA);
  });
}

void ignore_separate_equation() {
  INTERCEPT(glBlendEquationSeparate, [](GLenum rgb, GLenum) { REAL(glBlendEquation)(rgb); });
}

void keep_separate_alpha_factors() {
  static bool separate = false;
  INTERCEPT(glBlendFuncSeparate, [](GLenum a, GLenum b, GLenum c, GLenum d) {
    separate = true;
    REAL(glBlendFuncSeparate)(a, b, c, d);
  });
  INTERCEPT(glBlendFunc, [](GLenum source, GLenum destination) {
    separate = separate && (source != GL_ONE || destination != GL_ZERO);
    if (!separate) return REAL(glBlendFunc)(source, destination);
    GLint source_alpha = 0;
    GLint destination_alpha = 0;
    REAL(glGetIntegerv)(GL_BLEND_SRC_ALPHA, &source_alpha);
    REAL(glGetIntegerv)(GL_BLEND_DST_ALPHA, &destination_alpha);
    REAL(glBlendFuncSeparate)(source, destination, source_alpha, destination_alpha);
  });
}

// A state cache that leaves the constant's alpha out of its comparison.
void miss_change_of_constant_alpha() {
  INTERCEPT(glBlendColor, [](GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha) {
    static std::array<GLfloat, 3> cached{};
    if (cached != std::array{red, green, blue}) REAL(glBlendColor)(red, green, blue, alpha);
    cached = {red, green, blue};
  });
}

void refuse_min_max_with_second_source() {
  distort([](Write, const Framebuffer&, Pipeline& pipeline) {
    constexpr GLint kSrc1Alpha = 0x8589;
    pipeline.blend &= pipeline.equations[0] != GL_MIN || pipeline.factors[kSrcRgb] != kSrc1Alpha;
  });
}

// Each dithered blend loses a little of what was there.
void drift_under_dither() {
  distort([](Write, const Framebuffer& target, Pipeline& pipeline) {
    if (!is_enabled(GL_DITHER) || target.red_bits != 5 || pipeline.factors[kDstRgb] != GL_ONE_MINUS_SRC_ALPHA)
      return;
    pipeline.factors[kDstRgb] = GL_CONSTANT_ALPHA;
    pipeline.constant[3] = 0.97F;
  });
}

void skip_subtraction_from_zero() {
  distort([](Write, const Framebuffer& target, Pipeline& pipeline) {
    if (target.floating && pipeline.equations[0] == GL_FUNC_SUBTRACT && pipeline.factors[kSrcRgb] == GL_ZERO)
      pipeline.factors.fill(GL_ZERO);
  });
}

void blend_two_steps_too_bright() {
  distort_reads([](const Framebuffer& target, GLubyte* pixel) {
    if (REAL(glIsEnabled)(GL_BLEND) == GL_TRUE && target.red_bits == 8 && pixel[1] < 254) pixel[1] += 2;
  });
}

}  // namespace

Faults blend_faults() {
  constexpr const char* kNotOne = "destination alpha is not 1 on a target without alpha";
  return {
      {"dst_alpha_from_padding_rgb8", kNotOne, read_padding_as_destination_alpha<8>},
      {"dst_alpha_from_padding_rgb565", kNotOne, read_padding_as_destination_alpha<5>},
      {"saturate_is_src_alpha", "SRC_ALPHA is used for SRC_ALPHA_SATURATE",
       swap_factor<GL_SRC_ALPHA_SATURATE, GL_SRC_ALPHA, anywhere, kSrcRgb, kDstRgb>},
      {"saturate_scales_alpha", "SRC_ALPHA is used for SRC_ALPHA_SATURATE",
       swap_factor<GL_SRC_ALPHA_SATURATE, GL_SRC_ALPHA, anywhere, kSrcAlpha>},
      {"constant_alpha_is_color", "CONSTANT_COLOR is used for CONSTANT_ALPHA",
       swap_factor<GL_CONSTANT_ALPHA, GL_CONSTANT_COLOR, anywhere, kSrcRgb, kDstRgb>},
      {"one_slot_dst_color", "SRC_COLOR is used for DST_COLOR",
       swap_factor<GL_DST_COLOR, GL_SRC_COLOR, anywhere, kDstRgb>},
      {"one_slot_dst_alpha", "ONE is used for ONE_MINUS_DST_ALPHA",
       swap_factor<GL_ONE_MINUS_DST_ALPHA, GL_ONE, anywhere, kDstAlpha>},
      {"rgba4_inverse_src_color", "ONE_MINUS_SRC_ALPHA is used for ONE_MINUS_SRC_COLOR",
       swap_factor<GL_ONE_MINUS_SRC_COLOR, GL_ONE_MINUS_SRC_ALPHA, on_rgba4, kSrcRgb, kDstRgb>},
      {"rgb10_a2_dst_alpha", "ONE is used for DST_ALPHA",
       swap_factor<GL_DST_ALPHA, GL_ONE, on_rgb10_a2, kSrcRgb, kDstRgb>},
      {"srgb_inverse_constant", "CONSTANT_COLOR is used for ONE_MINUS_CONSTANT_COLOR",
       swap_factor<GL_ONE_MINUS_CONSTANT_COLOR, GL_CONSTANT_COLOR, on_srgb, kDstRgb>},
      {"half_float_src_alpha", "ONE is used for SRC_ALPHA",
       swap_factor<GL_SRC_ALPHA, GL_ONE, on_half_float, kSrcAlpha>},
      {"pbuffer_dst_alpha", "ONE is used for DST_ALPHA",
       swap_factor<GL_DST_ALPHA, GL_ONE, on_window, kSrcRgb, kDstRgb>},
      {"multisampled_dst_color", "ONE_MINUS_DST_ALPHA is used for ONE_MINUS_DST_COLOR",
       swap_factor<GL_ONE_MINUS_DST_COLOR, GL_ONE_MINUS_DST_ALPHA, on_multisampled, kSrcRgb>},
      {"subtract_reversed", "FUNC_REVERSE_SUBTRACT is used for FUNC_SUBTRACT",
       swap_equation<GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, 0>},
      {"alpha_min_is_max", "MAX is used for MIN", swap_equation<GL_MIN, GL_MAX, 1>},
      {"separate_factors_ignored", "alpha is blended with the colour's factors",
       [] {
         INTERCEPT(glBlendFuncSeparate, [](GLenum source, GLenum destination, GLenum, GLenum) {
           REAL(glBlendFunc)(source, destination);
         });
       }},
      {"separate_equation_ignored", "alpha is blended with the colour's equation", ignore_separate_equation},
      {"blend_func_keeps_alpha_factors", "blendFunc keeps the alpha factors of blendFuncSeparate",
       keep_separate_alpha_factors},
      {"constant_alpha_dropped", "the blend colour's alpha is taken as 1",
       [] { distort([](Write, const Framebuffer&, Pipeline& pipeline) { pipeline.constant[3] = 1; }); }},
      {"constant_alpha_change_missed", "", miss_change_of_constant_alpha},
      {"no_blending_on_rgb5_a1", "blending is not applied",
       [] {
         distort([](Write, const Framebuffer& target, Pipeline& pipeline) {
           pipeline.blend &= target.alpha_bits != 1;
         });
       }},
      {"indexed_blend_func_sets_all", "a per-buffer blendFunc sets every buffer",
       [] {
         INTERCEPT(glBlendFunci, [](GLuint, GLenum source, GLenum destination) {
           REAL(glBlendFunc)(source, destination);
         });
       }},
      {"blend_two_steps_off", "precision only: no value is more than 3 steps outside its range",
       blend_two_steps_too_bright},
      {"min_with_second_source_does_not_blend", "blending is not applied", refuse_min_max_with_second_source,
       "blend.min_max_second_source.*"},
      {"dithered_blends_drift", "", drift_under_dither, "dither.transparent_draws.*"},
      {"float_subtraction_from_zero_is_zero", "", skip_subtraction_from_zero, "blend.float_signs.*"},
  };
}

}  // namespace planted
