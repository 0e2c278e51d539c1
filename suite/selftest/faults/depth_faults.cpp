// Depth and stencil, where they meet discard, coverage and the colour mask.

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

// As with early tests, the buffer of `kTest` is updated before the shader can discard.
template <GLenum kTest>
void update_before_discard() {
  intercept_sources([](GLenum, std::string& source) {
    if (source.find("discard;") == std::string::npos) return;
    replace_text(source, "void main", "uniform bool early;\nvoid main");
    replace_text(source, "discard;", "{ if (!early) discard; }");
  });
  intercept_draws([](GLenum, const DrawCall& draw) {
    draw();
    const GLint early = wrapper::uniform_location("early");
    if (early < 0 || !is_enabled(kTest)) return;
    REAL(glUniform1i)(early, 1);
    without(kTest == GL_DEPTH_TEST ? GL_STENCIL_TEST : GL_DEPTH_TEST, [&] { with_mask({}, draw); });
    REAL(glUniform1i)(early, 0);
  });
}

void ignore_stencil_mask_under_coverage() {
  intercept_draws([](GLenum, const DrawCall& draw) {
    const GLint mask = integer(GL_STENCIL_WRITEMASK);
    if (is_enabled(GL_SAMPLE_ALPHA_TO_COVERAGE) && mask != 0) REAL(glStencilMask)(0xFF);
    draw();
    REAL(glStencilMask)(mask);
  });
}

void skip_draws_without_color_writes() {
  intercept_draws([](GLenum, const DrawCall& draw) {
    std::array<GLboolean, 4> mask{};
    REAL(glGetBooleanv)(GL_COLOR_WRITEMASK, mask.data());
    if (mask != std::array<GLboolean, 4>{}) draw();
  });
}

void ignore_mask_in_combined_clears() {
  INTERCEPT(glClear, [](GLbitfield bits) {
    if ((bits & GL_DEPTH_BUFFER_BIT) == 0) return REAL(glClear)(bits);
    with_mask({GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE}, [&] { REAL(glClear)(bits); });
  });
}

void clear_alpha_with_depth() {
  INTERCEPT(glClearBufferfi, [](GLenum buffer, GLint index, GLfloat depth, GLint stencil) {
    REAL(glClearBufferfi)(buffer, index, depth, stencil);
    with_mask({GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE}, [=] {
      REAL(glClearBufferfv)(GL_COLOR, 0, std::array<GLfloat, 4>{0, 0, 0, depth}.data());
    });
  });
}

}  // namespace

Faults depth_faults() {
  constexpr const char* kCoverageIgnored = "alpha-to-coverage is ignored";
  return {
      {"discarded_fragments_write_stencil", "", update_before_discard<GL_STENCIL_TEST>,
       "depth.discard_with_stencil_only.all.*"},
      {"discarded_fragments_write_depth", "", update_before_discard<GL_DEPTH_TEST>, "depth.discard.*"},
      {"masked_draws_are_skipped", "", skip_draws_without_color_writes, "depth.transparent_still_hides.*"},
      {"combined_clear_ignores_mask", "the colour mask is ignored", ignore_mask_in_combined_clears,
       "depth.combined_clear.*"},
      {"depth_clear_writes_alpha", "", clear_alpha_with_depth, "depth.clear_without_color.*"},
      {"multisampled_coverage_ignores_stencil_mask", "", ignore_stencil_mask_under_coverage,
       "depth.coverage.rgba8.*"},
      {"multisampled_coverage_needs_color", kCoverageIgnored,
       [] { distort([](Write, const Framebuffer& t, Pipeline& p) { p.coverage &= t.has_color; }); },
       "depth.without_color.msaa.*"},
      {"multisampled_sample_coverage_replaces_alpha", kCoverageIgnored,
       [] {
         distort(
             [](Write, const Framebuffer&, Pipeline& p) { p.coverage &= !is_enabled(GL_SAMPLE_COVERAGE); });
       },
       "multisample.both_coverages.*"},
  };
}

}  // namespace planted
