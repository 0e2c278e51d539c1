#include "suite/selftest/faults/planting.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <string>

#include "suite/selftest/faults/seeded.h"

namespace planted {
namespace {

using wrapper::set_enabled;

void (*change_pipeline)(Write, const Framebuffer&, Pipeline&) = nullptr;
void (*change_pixel)(const Framebuffer&, GLubyte*) = nullptr;

Faults rendering_faults() {
  Faults all;
  for (const Faults& kind :
       {blend_faults(), write_faults(), storage_faults(), order_faults(), geometry_faults(), shader_faults(),
        depth_faults(), image_faults(), route_faults()})
    all.insert(all.end(), kind.begin(), kind.end());
  return all;
}

void plant(const std::string& name) {
  for (const Faults& kind : {rendering_faults(), misbehaviours()}) {
    const auto fault = std::ranges::find(kind, name, &Fault::name);
    if (fault != kind.end()) return fault->plant();
  }
  std::fprintf(stderr, "no planted fault is called %s\n", name.c_str());
  std::abort();
}

void plant_chosen_faults() {
  const char* chosen = std::getenv("ALPHACTS_FAULT");
  if (chosen == nullptr) return plant_seeded_fault();
  std::istringstream names(chosen);
  for (std::string name; std::getline(names, name, ',');) plant(name);
}

Pipeline current_pipeline() {
  Pipeline pipeline{is_enabled(GL_BLEND),
                    is_enabled(GL_SCISSOR_TEST),
                    is_enabled(GL_SAMPLE_ALPHA_TO_COVERAGE),
                    {integer(GL_BLEND_SRC_RGB), integer(GL_BLEND_DST_RGB), integer(GL_BLEND_SRC_ALPHA),
                     integer(GL_BLEND_DST_ALPHA)},
                    {integer(GL_BLEND_EQUATION_RGB), integer(GL_BLEND_EQUATION_ALPHA)}};
  REAL(glGetFloatv)(GL_BLEND_COLOR, pipeline.constant.data());
  REAL(glGetFloatv)(GL_COLOR_CLEAR_VALUE, pipeline.clear_color.data());
  REAL(glGetBooleanv)(GL_COLOR_WRITEMASK, pipeline.mask.data());
  return pipeline;
}

// Only what differs is set, so that per-buffer state survives where it can.
void switch_pipeline(const Pipeline& from, const Pipeline& to) {
  if (from.blend != to.blend) set_enabled(GL_BLEND, to.blend);
  set_enabled(GL_SCISSOR_TEST, to.scissor);
  set_enabled(GL_SAMPLE_ALPHA_TO_COVERAGE, to.coverage);
  if (from.factors != to.factors)
    REAL(glBlendFuncSeparate)(to.factors[0], to.factors[1], to.factors[2], to.factors[3]);
  if (from.equations != to.equations) REAL(glBlendEquationSeparate)(to.equations[0], to.equations[1]);
  if (from.mask != to.mask) REAL(glColorMask)(to.mask[0], to.mask[1], to.mask[2], to.mask[3]);
  REAL(glBlendColor)(to.constant[0], to.constant[1], to.constant[2], to.constant[3]);
  REAL(glClearColor)(to.clear_color[0], to.clear_color[1], to.clear_color[2], to.clear_color[3]);
}

template <class Perform>
void write_distorted(Write write, GLenum mode, const GLfloat* clear_color, Perform perform) {
  const Pipeline asked = current_pipeline();
  Pipeline used = asked;
  used.mode = mode;
  if (clear_color != nullptr) std::copy_n(clear_color, 4, used.clear_color.begin());
  change_pipeline(write, bound_framebuffer(), used);
  switch_pipeline(asked, used);
  perform(used);
  switch_pipeline(used, asked);
}

}  // namespace

void distort(void (*change)(Write, const Framebuffer&, Pipeline&)) {
  change_pipeline = change;
  intercept_draws([](GLenum mode, const DrawCall& draw) {
    write_distorted(Write::Draw, mode, nullptr, [&](const Pipeline&) { draw(); });
  });
  INTERCEPT(glClear, [](GLbitfield bits) {
    write_distorted(Write::Clear, GL_NONE, nullptr, [&](const Pipeline&) { REAL(glClear)(bits); });
  });
  INTERCEPT(glClearBufferfv, [](GLenum buffer, GLint index, const GLfloat* color) {
    if (buffer != GL_COLOR) return REAL(glClearBufferfv)(buffer, index, color);
    write_distorted(Write::ClearBuffer, GL_NONE, color, [&](const Pipeline& used) {
      REAL(glClearBufferfv)(buffer, index, used.clear_color.data());
    });
  });
}

void without(GLenum capability, const std::function<void()>& call) {
  const bool was_on = is_enabled(capability);
  REAL(glDisable)(capability);
  call();
  set_enabled(capability, was_on);
}

void with_pipeline(const std::function<void(Pipeline&)>& change, const std::function<void()>& call) {
  const Pipeline asked = current_pipeline();
  Pipeline used = asked;
  change(used);
  switch_pipeline(asked, used);
  call();
  switch_pipeline(used, asked);
}

void with_mask(const std::array<GLboolean, 4>& mask, const std::function<void()>& call) {
  const std::array<GLboolean, 4> asked = current_pipeline().mask;
  REAL(glColorMask)(mask[0], mask[1], mask[2], mask[3]);
  call();
  REAL(glColorMask)(asked[0], asked[1], asked[2], asked[3]);
}

void replace_text(std::string& source, const std::string& old, const std::string& replacement) {
  if (const size_t at = source.find(old); at != std::string::npos)
    source.replace(at, old.size(), replacement);
}

void distort_reads(void (*change)(const Framebuffer&, GLubyte*)) {
  change_pixel = change;
  INTERCEPT(glReadPixels, [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                             void* data) {
    REAL(glReadPixels)(x, y, width, height, format, type, data);
    const bool tight = integer(GL_PACK_ROW_LENGTH) == 0 && integer(GL_PACK_ALIGNMENT) <= 4;
    if (integer(GL_PIXEL_PACK_BUFFER_BINDING) != 0 || !tight || format != GL_RGBA || type != GL_UNSIGNED_BYTE)
      return;
    const Framebuffer target = bound_framebuffer();
    for (std::ptrdiff_t i = 0; i < std::ptrdiff_t{width} * height; ++i)
      change_pixel(target, static_cast<GLubyte*>(data) + 4 * i);
  });
}

}  // namespace planted

void wrapper::install_interceptions() { planted::plant_chosen_faults(); }

const char* wrapper::library_below() { return "libEGL.so.1"; }

extern "C" {

// One line for each rendering fault: its name, its diagnosis and its cases, with tabs between.
[[gnu::visibility("default")]] const char* alphacts_planted_faults() {
  static std::string lines;
  lines.clear();
  for (const planted::Fault& fault : planted::rendering_faults())
    lines.append(fault.name)
        .append("\t")
        .append(fault.diagnosis)
        .append("\t")
        .append(fault.caught_by)
        .append("\n");
  return lines.c_str();
}
}
