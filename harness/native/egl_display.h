// Finds the displays that an EGL library offers.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "harness/native/egl_library.h"
#include "harness/target/native_options.h"

namespace alphacts {

struct EglDisplay {
  // Called only when the display's turn comes: ANGLE and Android keep one display for several requests.
  std::function<EGLDisplay()> open;
  std::string description;
  std::string code;                    // C statements that declare `display` the same way.
  bool is_gpu = false;                 // EGL lists it as a device that is not software.
  std::string includes;                // What `code` needs.
  std::string advice;                  // For when it gives no context.
  EGLDisplay handle = EGL_NO_DISPLAY;  // Once it is open.
};

// The displays that the options allow, best first and not yet open. Throws SetupError if
// the options name one that does not exist.
std::vector<EglDisplay> candidate_displays(const EglLibrary& egl, const NativeOptions& options,
                                           bool software);

// The names of the EGL devices that are not software, by their number for --device.
std::map<int, std::string> gpu_devices(const EglLibrary& egl);

// One line for each EGL device, in the order of --device.
std::vector<std::string> describe_devices(const EglLibrary& egl);

}  // namespace alphacts
