#include "suite/selftest/oddities/oddities.h"

#include <cstdio>
#include <cstdlib>
#include <map>
#include <sstream>
#include <string>

namespace odd {
namespace {

const std::map<std::string, bool Oddities::*>& all_oddities() {
  static const std::map<std::string, bool Oddities::*> kAll{
      {"half_export", &Oddities::half_export},
      {"half_export_truncated", &Oddities::half_export_truncated},
      {"half_arithmetic", &Oddities::half_arithmetic},
      {"short_highp", &Oddities::short_highp},
      {"no_highp", &Oddities::no_highp},
      {"half_sampler", &Oddities::half_sampler},
      {"byte_sampler", &Oddities::byte_sampler},
      {"coarse_filter", &Oddities::coarse_filter},
      {"other_rasterizer", &Oddities::other_rasterizer},
      {"half_blend", &Oddities::half_blend},
      {"coarse_srgb_blend", &Oddities::coarse_srgb_blend},
      {"round_down", &Oddities::round_down},
      {"round_up", &Oddities::round_up},
      {"dither", &Oddities::dither},
      {"dither_es2", &Oddities::dither_es2},
      {"deep_storage", &Oddities::deep_storage},
      {"dirty_memory", &Oddities::dirty_memory},
      {"srgb_resolve", &Oddities::srgb_resolve},
      {"no_extensions", &Oddities::no_extensions},
      {"multisample_blit", &Oddities::multisample_blit},
      {"named_h200", &Oddities::named_h200},
      {"slow_waits", &Oddities::slow_waits}};
  return kAll;
}

Oddities chosen_oddities() {
  const char* list = std::getenv("ALPHACTS_ODDITIES");
  std::istringstream names(list != nullptr ? list : "");
  Oddities chosen;
  for (std::string name; std::getline(names, name, ',');) {
    if (!all_oddities().contains(name)) {
      std::fprintf(stderr, "no oddity is called %s\n", name.c_str());
      std::abort();
    }
    chosen.*all_oddities().at(name) = true;
  }
  return chosen;
}

const GLubyte* as_gl_string(const char* text) { return reinterpret_cast<const GLubyte*>(text); }

const GLubyte* gl_string(GLenum name) {
  const Oddities& on = oddities();
  if (on.no_extensions && name == GL_VERSION) return as_gl_string("OpenGL ES 3.0");
  if (on.no_extensions && name == GL_EXTENSIONS) return as_gl_string("");
  if (on.named_h200 && name == GL_RENDERER) return as_gl_string("NVIDIA H200/PCIe/SSE2");
  if (on.named_h200 && name == GL_VERSION && REAL(eglQueryAPI)() == EGL_OPENGL_ES_API)
    return as_gl_string("OpenGL ES 3.2 NVIDIA 580.178.04");
  if (!on.multisample_blit || name != GL_EXTENSIONS) return REAL(glGetString)(name);
  static const std::string kExtended =
      std::string("GL_NV_framebuffer_multisample ") + reinterpret_cast<const char*>(REAL(glGetString)(name));
  return as_gl_string(kExtended.c_str());
}

void hide_egl_extensions() {
  INTERCEPT(eglQueryString, [](EGLDisplay display, EGLint name) {
    return display != EGL_NO_DISPLAY && name == EGL_EXTENSIONS ? "" : REAL(eglQueryString)(display, name);
  });
}

// The blit raises no error. Its pixels are left out, because no case may rely on them.
void accept_blits_into_multisampled() {
  INTERCEPT(glBlitFramebuffer, [](GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h,
                                  GLbitfield bits, GLenum filter) {
    if (!wrapper::bound_framebuffer().multisampled)
      REAL(glBlitFramebuffer)(a, b, c, d, e, f, g, h, bits, filter);
  });
}

}  // namespace

const Oddities& oddities() {
  static const Oddities kChosen = chosen_oddities();
  return kChosen;
}

}  // namespace odd

void wrapper::install_interceptions() {
  INTERCEPT(glGetString, odd::gl_string);
  // These would slow a benchmark down.
  if (odd::oddities() != odd::Oddities{.named_h200 = odd::oddities().named_h200, .slow_waits = true}) {
    odd::intercept_shaders();
    odd::intercept_writes();
    odd::intercept_storage();
  }
  if (odd::oddities().srgb_resolve) odd::resolve_pbuffers_as_srgb();
  if (odd::oddities().multisample_blit) odd::accept_blits_into_multisampled();
  if (odd::oddities().no_extensions) odd::hide_egl_extensions();
  if (odd::oddities().slow_waits) odd::charge_for_waits();
}

const char* wrapper::library_below() {
  const char* named = std::getenv("ALPHACTS_EGL_BELOW_ODDITIES");
  return named != nullptr ? named : "libEGL.so.1";
}

// The names, one a line.
extern "C" [[gnu::visibility("default")]] const char* alphacts_oddities() {
  static std::string lines;
  lines.clear();
  for (const auto& [name, member] : odd::all_oddities()) lines += name + "\n";
  return lines.c_str();
}
