// The one interface through which cases reach an implementation.
#pragma once

#include <functional>
#include <set>
#include <stdexcept>

#include "harness/system/files.h"
#include "harness/target/recording.h"
#include "reference/webgl/case.h"
#include "reference/webgl/observation.h"

namespace alphacts {

// What results record about the implementation.
struct TargetInfo {
  std::string name;
  std::string renderer;
  std::string vendor;
  std::string version;
  std::string os;
  std::map<std::string, std::string> details;
  std::vector<std::string> extensions;  // As the driver or the WebGL 1 context lists them.
  std::set<std::string> features;       // See features.h.
  // The rest is for drivers.
  bool is_gpu = false;
  size_t batch_size = 1;         // How many cases run() should get together.
  std::vector<int> gpu_numbers;  // What --device calls the machine's GPUs.
};

// Whose rules decide the errors that a target reports.
enum class ErrorSource : uint8_t { WebGl, GlEs, Neither };

// The implementation cannot go on: a browser died or a context was lost.
struct TargetLost : std::runtime_error {
  using runtime_error::runtime_error;
};

// The implementation itself has given up waiting for a case.
struct TargetTimedOut : TargetLost {
  using TargetLost::TargetLost;
};

// The url target's page has gone, and may come back.
struct PageLeft : TargetLost {
  PageLeft(const std::string& what, bool announced) : TargetLost(what), was_announced(announced) {}

  // The page said that it was being reloaded, hidden or closed. Otherwise a case may have crashed it.
  bool was_announced;
};

class Target {
 public:
  virtual ~Target() = default;

  virtual TargetInfo info() const = 0;
  virtual ErrorSource error_source(const Case& test) const = 0;

  // One observation for each case. Throws TargetLost, or SetupError if the observations cannot be trusted.
  virtual std::vector<Observation> run(std::span<const Case> cases) = 0;

  // Records the calls that a case makes. Only the first case on a target has all that a reproducer needs,
  // because later ones reuse its shaders. `report` gets the recording so far before each call that could
  // crash or hang, and again at the end.
  virtual void record(const Case& test, const std::function<void(const Recording&)>& report) = 0;

  // Runs a reproducer that was built from such a recording. Throws TargetLost or SetupError.
  virtual Replay replay(const Path& file, double seconds) = 0;
};

}  // namespace alphacts
