// A loaded EGL library.
#pragma once

#define EGL_NO_X11
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <string>

namespace alphacts {

// Every function comes from eglGetProcAddress, so a vendor's library needs to export nothing else.
class EglLibrary {
 public:
  // An empty path means the system's. Throws SetupError.
  explicit EglLibrary(const std::string& path);

  template <class Function>
  Function find(const char* name) const {
    return reinterpret_cast<Function>(get_proc_address_(name));
  }
  // Throws SetupError if the library lacks it.
  template <class Function>
  Function need(const char* name) const {
    return reinterpret_cast<Function>(need_address(name));
  }

  // Empty where the query is not supported.
  std::string query(EGLDisplay display, EGLint name) const;
  // The name of the last error, which is cleared.
  std::string take_error() const;

 private:
  void* need_address(const char* name) const;

  PFNEGLGETPROCADDRESSPROC get_proc_address_;
};

}  // namespace alphacts
