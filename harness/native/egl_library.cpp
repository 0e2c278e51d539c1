#include "harness/native/egl_library.h"

#include <fmt/core.h>

#include "harness/native/driver.h"
#include "harness/system/errors.h"

namespace alphacts {

EglLibrary::EglLibrary(const std::string& path)
    : get_proc_address_(reinterpret_cast<PFNEGLGETPROCADDRESSPROC>(
          path.empty() ? load_entry_point({"libEGL.so.1", "libEGL.so"}, "eglGetProcAddress",
                                          " (Debian packages: libegl1 libegl-mesa0 libgl1-mesa-dri)")
                       : load_entry_point({path}, "eglGetProcAddress", ""))) {}

void* EglLibrary::need_address(const char* name) const {
  void* address = find<void*>(name);
  if (address != nullptr) return address;
  throw SetupError(
      fmt::format("eglGetProcAddress does not give {}: alphacts needs EGL 1.5 or "
                  "EGL_KHR_client_get_all_proc_addresses",
                  name));
}

std::string EglLibrary::query(EGLDisplay display, EGLint name) const {
  const char* text = need<PFNEGLQUERYSTRINGPROC>("eglQueryString")(display, name);
  if (text == nullptr) take_error();
  return text != nullptr ? text : "";
}

std::string EglLibrary::take_error() const {
  constexpr std::string_view kNames[] = {
      "SUCCESS",           "NOT_INITIALIZED",   "BAD_ACCESS",          "BAD_ALLOC",   "BAD_ATTRIBUTE",
      "BAD_CONFIG",        "BAD_CONTEXT",       "BAD_CURRENT_SURFACE", "BAD_DISPLAY", "BAD_MATCH",
      "BAD_NATIVE_PIXMAP", "BAD_NATIVE_WINDOW", "BAD_PARAMETER",       "BAD_SURFACE", "CONTEXT_LOST"};
  const EGLint error = need<PFNEGLGETERRORPROC>("eglGetError")();
  const bool known = error >= EGL_SUCCESS && error <= EGL_CONTEXT_LOST;
  return known ? fmt::format("EGL_{}", kNames[error - EGL_SUCCESS]) : fmt::format("error {:#x}", error);
}

}  // namespace alphacts
