// A loaded GL implementation that can make contexts: EGL or OSMesa.
#pragma once

#include <memory>
#include <stdexcept>
#include <tuple>

#include "harness/system/process.h"
#include "harness/target/features.h"
#include "harness/target/native_options.h"
#include "reference/webgl/geometry.h"
#include "reference/webgl/observation.h"

namespace alphacts {

// The case is skipped from here on.
struct Unsupported : std::runtime_error {
  Unsupported(Lack what, const std::string& message) : runtime_error(message), lack(std::move(what)) {}
  Lack lack;
};

// The driver lacks something that its version or one of its extensions promises. The case fails.
struct Refused : std::runtime_error {
  using runtime_error::runtime_error;
};

// A shader does not compile or link.
struct ShaderRefused : Refused {
  using Refused::Refused;
};

// The format of a pbuffer that serves as the default framebuffer.
struct PbufferFormat {
  bool alpha = true;
  bool multisampled = false;

  // Absent if the case would not notice.
  std::optional<bool> depth;
  std::optional<bool> stencil;

  bool operator==(const PbufferFormat&) const = default;
  bool operator<(const PbufferFormat& other) const {
    return std::tie(alpha, multisampled, depth, stencil) <
           std::tie(other.alpha, other.multisampled, other.depth, other.stencil);
  }
};

// A context may be destroyed while another is current. The driver itself lives as long as its process:
// tearing it down finds no alpha fault and can hang.
class Context {
 public:
  virtual ~Context() = default;

  // A context with a PbufferFormat gets a new default framebuffer of `size`. Throws Refused or TargetLost.
  virtual void make_current(Size size) = 0;
  // C statements that make such a context current, and return 2 from main if they cannot.
  virtual std::string setup_code(Size size) const = 0;
};

class Driver {
 public:
  virtual ~Driver() = default;

  // Never Auto.
  virtual Api api() const = 0;
  virtual std::map<std::string, std::string> details() const = 0;
  // What --device calls the machine's GPUs.
  virtual std::vector<int> gpu_numbers() const { return {}; }
  // May be non-null for a function that the context lacks.
  virtual void* function(const char* name) const = 0;
  virtual bool has_pbuffers() const = 0;
  // Throws Unsupported if there is no such pbuffer, and Refused if the driver offers one and does not make
  // it.
  virtual std::unique_ptr<Context> make_context(std::optional<PbufferFormat> pbuffer) = 0;
  // The includes of a C program, and a macro LOAD(name) that declares a pointer to this driver's function,
  // under the function's own name.
  virtual std::string declarations_code() const = 0;
  // What that program links with: "EGL" for -lEGL.
  virtual std::string library() const = 0;
};

// These throw SetupError. With `software`, no GPU device is looked for.
std::unique_ptr<Driver> open_egl(const NativeOptions& options, bool software);
std::unique_ptr<Driver> open_osmesa();

// The symbol `entry` of the first of `names` that loads. Throws SetupError, which ends with `advice`.
void* load_entry_point(const std::vector<std::string>& names, const char* entry, std::string_view advice);

}  // namespace alphacts
