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
      reinterpret_cast<void* (*)(const char*)>(dlsym(dlopen("libEGL.so.1", RTLD_NOW), "eglGetProcAddress"));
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

Framebuffer bound_framebuffer() {
  const bool window = integer(GL_DRAW_FRAMEBUFFER_BINDING) == 0;
  const auto attachment = [window](GLenum name) {
    GLint value = 0;
    REAL(glGetFramebufferAttachmentParameteriv)
    (GL_DRAW_FRAMEBUFFER, window ? GL_BACK : GL_COLOR_ATTACHMENT0, name, &value);
    return value;
  };
  return {integer(GL_RED_BITS),
          integer(GL_ALPHA_BITS),
          attachment(GL_FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) == GL_SRGB,
          attachment(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) == GL_FLOAT,
          integer(GL_SAMPLES) > 1,
          attachment(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) == GL_RENDERBUFFER,
          window};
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
