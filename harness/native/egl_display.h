// Loads an EGL library and finds a display on it.
#pragma once

#define EGL_NO_X11
#define EGL_EGL_PROTOTYPES 0
#include <EGL/egl.h>
#include <EGL/eglext.h>

#include <vector>

#include "harness/target/native_options.h"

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

struct EglDisplay {
  EGLDisplay handle = EGL_NO_DISPLAY;
  std::string description;
  std::string code;     // C statements that declare `display` the same way.
  bool is_gpu = false;  // EGL lists it as a device that is not software.
};

// The displays that the options allow, best first and not yet initialised. Throws SetupError if
// the options name one that does not exist.
std::vector<EglDisplay> candidate_displays(const EglLibrary& egl, const NativeOptions& options,
                                           bool software);

// The names of the EGL devices that are not software.
std::vector<std::string> gpu_devices(const EglLibrary& egl);

// One line for each EGL device, in the order of --device.
std::vector<std::string> describe_devices(const EglLibrary& egl);

}  // namespace alphacts
