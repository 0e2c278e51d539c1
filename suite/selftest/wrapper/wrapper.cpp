#include "suite/selftest/wrapper/wrapper.h"

#include <dlfcn.h>

#include <map>
#include <mutex>
#include <string>

namespace wrapper {
namespace {

std::map<std::string, void*>& replacements() {
  static std::map<std::string, void*> table;
  return table;
}

void* find_real(const char* name) {
  static const auto kFind =
      reinterpret_cast<void* (*)(const char*)>(dlsym(dlopen(library_below(), RTLD_NOW), "eglGetProcAddress"));
  return kFind(name);
}

}  // namespace

// `name` is a literal, so its address will do as a key.
void* real_function(const char* name) {
  static std::map<const char*, void*> found;
  void*& function = found[name];
  return function != nullptr ? function : function = find_real(name);
}

void intercept(const char* name, void* replacement) {
  replacements()[name] = replacement;
  replacements()[std::string(name) + "OES"] = replacement;  // What a function is called before GL ES 3.2.
}

void intercept_draws(void (*around)(GLenum mode, const DrawCall& draw)) {
  static decltype(around) chosen = nullptr;
  chosen = around;
  INTERCEPT(glDrawArrays, [](GLenum mode, GLint first, GLsizei count) {
    chosen(mode, [=] { REAL(glDrawArrays)(mode, first, count); });
  });
  INTERCEPT(glDrawArraysInstanced, [](GLenum mode, GLint first, GLsizei count, GLsizei instances) {
    chosen(mode, [=] { REAL(glDrawArraysInstanced)(mode, first, count, instances); });
  });
  INTERCEPT(glDrawElements, [](GLenum mode, GLsizei count, GLenum type, const void* indices) {
    chosen(mode, [=] { REAL(glDrawElements)(mode, count, type, indices); });
  });
  INTERCEPT(glDrawElementsInstanced,
            [](GLenum mode, GLsizei count, GLenum type, const void* indices, GLsizei instances) {
              chosen(mode, [=] { REAL(glDrawElementsInstanced)(mode, count, type, indices, instances); });
            });
}

void intercept_sources(void (*rewrite)(GLenum stage, std::string& source)) {
  static decltype(rewrite) chosen = nullptr;
  chosen = rewrite;
  INTERCEPT(glShaderSource, [](GLuint shader, GLsizei, const GLchar* const* sources, const GLint*) {
    GLint stage = 0;
    REAL(glGetShaderiv)(shader, GL_SHADER_TYPE, &stage);
    std::string source = sources[0];
    chosen(stage, source);
    const char* text = source.c_str();
    REAL(glShaderSource)(shader, 1, &text, nullptr);
  });
}

GLint integer(GLenum name) {
  GLint value = 0;
  REAL(glGetIntegerv)(name, &value);
  return value;
}

bool is_enabled(GLenum capability) { return REAL(glIsEnabled)(capability) == GL_TRUE; }

void set_enabled(GLenum capability, bool on) {
  if (on) return REAL(glEnable)(capability);
  REAL(glDisable)(capability);
}

GLint of_attachment(GLenum name, int index) {
  const bool window = integer(GL_DRAW_FRAMEBUFFER_BINDING) == 0;
  GLint value = 0;
  REAL(glGetFramebufferAttachmentParameteriv)
  (GL_DRAW_FRAMEBUFFER, window ? GL_BACK : GL_COLOR_ATTACHMENT0 + index, name, &value);
  return value;
}

GLint uniform_location(const std::string& name) {
  return REAL(glGetUniformLocation)(integer(GL_CURRENT_PROGRAM), name.c_str());
}

Framebuffer bound_framebuffer() {
  const GLint kind = of_attachment(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE);
  const bool multisampled = integer(GL_SAMPLES) > 1;
  if (kind == GL_NONE) return {.multisampled = multisampled, .has_color = false};
  const GLint type = of_attachment(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
  return {.red_bits = of_attachment(GL_FRAMEBUFFER_ATTACHMENT_RED_SIZE),
          .alpha_bits = of_attachment(GL_FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE),
          .srgb = of_attachment(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB,
          .floating = type == GL_FLOAT,
          .multisampled = multisampled,
          .renderbuffer = kind == GL_RENDERBUFFER,
          .window = integer(GL_DRAW_FRAMEBUFFER_BINDING) == 0,
          .integers = type == GL_INT || type == GL_UNSIGNED_INT};
}

}  // namespace wrapper

extern "C" [[gnu::visibility("default")]] __eglMustCastToProperFunctionPointerType eglGetProcAddress(
    const char* procname) {
  static std::once_flag installed;
  std::call_once(installed, wrapper::install_interceptions);
  const auto replaced = wrapper::replacements().find(procname);
  void* function =
      replaced != wrapper::replacements().end() ? replaced->second : wrapper::find_real(procname);
  return reinterpret_cast<__eglMustCastToProperFunctionPointerType>(function);
}
