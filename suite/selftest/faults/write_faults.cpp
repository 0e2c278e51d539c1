// Masks, clears, the scissor, coverage and blits.
#include <algorithm>

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

constexpr std::array<GLboolean, 4> kAllChannels{GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE};

template <Write kWrite>
void ignore_mask() {
  distort([](Write write, const Framebuffer&, Pipeline& pipeline) {
    pipeline.mask = write == kWrite ? kAllChannels : pipeline.mask;
  });
}

void ignore_mask_in_fast_clears() {
  distort([](Write write, const Framebuffer&, Pipeline& pipeline) {
    const bool fast =
        std::ranges::all_of(pipeline.clear_color, [](GLfloat value) { return value == 0 || value == 1; });
    if (write == Write::Clear && fast && !pipeline.scissor) pipeline.mask = kAllChannels;
  });
}

void premultiply_clears() {
  distort([](Write, const Framebuffer&, Pipeline& pipeline) {
    for (int channel = 0; channel < 3; ++channel) pipeline.clear_color[channel] *= pipeline.clear_color[3];
  });
}

// The channels that the mask leaves out never arrive.
void mask_resolves() {
  INTERCEPT(glBlitFramebuffer, [](GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h,
                                  GLbitfield bits, GLenum filter) {
    REAL(glBlitFramebuffer)(a, b, c, d, e, f, g, h, bits, filter);
    std::array<GLboolean, 4> mask{};
    REAL(glGetBooleanv)(GL_COLOR_WRITEMASK, mask.data());
    REAL(glColorMask)(mask[0] ^ 1, mask[1] ^ 1, mask[2] ^ 1, mask[3] ^ 1);
    REAL(glClearBufferfv)(GL_COLOR, 0, std::array<GLfloat, 4>{}.data());
    REAL(glColorMask)(mask[0], mask[1], mask[2], mask[3]);
  });
}

void flip_blits() {
  INTERCEPT(glBlitFramebuffer, [](GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h,
                                  GLbitfield bits, GLenum filter) {
    REAL(glBlitFramebuffer)(a, b, c, d, e, h, g, f, bits, filter);
  });
}

// A state cache that compares only the colour bits of the mask.
void miss_change_of_alpha_mask() {
  INTERCEPT(glColorMask, [](GLboolean red, GLboolean green, GLboolean blue, GLboolean alpha) {
    std::array<GLboolean, 4> cached{};
    REAL(glGetBooleanv)(GL_COLOR_WRITEMASK, cached.data());
    if (alpha == GL_TRUE || cached != std::array{red, green, blue, cached[3]})
      REAL(glColorMask)(red, green, blue, alpha);
  });
}

}  // namespace

Faults write_faults() {
  constexpr const char* kMaskIgnored = "the colour mask is ignored";
  return {
      {"clear_ignores_mask", kMaskIgnored, ignore_mask<Write::Clear>},
      {"clear_buffer_ignores_mask", kMaskIgnored, ignore_mask<Write::ClearBuffer>},
      {"draw_ignores_mask", kMaskIgnored, ignore_mask<Write::Draw>},
      {"fast_clear_ignores_mask", kMaskIgnored, ignore_mask_in_fast_clears},
      {"scissored_clear_writes_alpha", kMaskIgnored,
       [] {
         distort([](Write write, const Framebuffer&, Pipeline& p) {
           p.mask[3] |= static_cast<int>(write == Write::Clear && p.scissor);
         });
       }},
      {"rgba4_renderbuffer_writes_alpha", kMaskIgnored,
       [] {
         distort([](Write, const Framebuffer& t, Pipeline& p) {
           p.mask[3] |= static_cast<int>(t.alpha_bits == 4 && t.renderbuffer);
         });
       }},
      {"multisampled_draw_writes_alpha", kMaskIgnored,
       [] {
         distort([](Write write, const Framebuffer& t, Pipeline& p) {
           p.mask[3] |= static_cast<int>(write == Write::Draw && t.multisampled);
         });
       }},
      {"alpha_mask_change_missed", kMaskIgnored, miss_change_of_alpha_mask},
      {"pbuffer_mask_is_bgra", "the colour mask has red and blue swapped",
       [] {
         distort([](Write, const Framebuffer& t, Pipeline& p) {
           std::swap(p.mask[0], p.mask[t.window ? 2 : 0]);
         });
       }},
      {"indexed_mask_sets_all", "a per-buffer colour mask sets every buffer",
       [] {
         INTERCEPT(glColorMaski, [](GLuint, GLboolean r, GLboolean g, GLboolean b, GLboolean a) {
           REAL(glColorMask)(r, g, b, a);
         });
       }},
      {"clear_buffer_ignores_scissor", "the scissor is ignored",
       [] {
         distort(
             [](Write write, const Framebuffer&, Pipeline& p) { p.scissor &= write != Write::ClearBuffer; });
       }},
      {"clear_premultiplies", "a clear premultiplies its colour", premultiply_clears},
      {"clear_buffer_is_opaque", "a clear writes alpha 1",
       [] {
         distort([](Write write, const Framebuffer&, Pipeline& p) {
           p.clear_color[3] = write == Write::ClearBuffer ? 1 : p.clear_color[3];
         });
       }},
      {"faint_clear_alpha_flushed", "precision only: no value is more than 3 steps outside its range",
       [] {
         distort([](Write, const Framebuffer& t, Pipeline& p) {
           p.clear_color[3] *= p.clear_color[3] < 0.005F && t.alpha_bits == 8 ? 0 : 1;
         });
       }},
      {"multisampled_coverage_ignored", "alpha-to-coverage is ignored",
       [] { distort([](Write, const Framebuffer&, Pipeline& p) { p.coverage = false; }); }},
      {"multisampled_partial_coverage_inverted", "",
       [] {
         INTERCEPT(glSampleCoverage, [](GLfloat value, GLboolean invert) {
           REAL(glSampleCoverage)(value > 0 && value < 1 ? 1 - value : value, invert);
         });
       }},
      {"multisampled_resolve_is_masked", "the colour mask or blending is applied to a blit or resolve",
       mask_resolves},
      {"blit_is_flipped", "the picture is upside down", flip_blits},
  };
}

}  // namespace planted
