// The one interface through which cases reach an implementation.
#pragma once

#include <functional>
#include <stdexcept>

#include "harness/system/process.h"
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
  std::vector<std::string> extensions;
};

// The calls that a target really made for one case, as source code: C for a native target, else JavaScript.
struct Recording {
  struct Part {
    std::string code;
    std::string observed;  // The array that holds a check's values after `code` has run.
  };
  std::string declarations;  // Includes and helpers, outside any function.
  std::string setup;         // Makes the context.
  std::vector<Part> steps;   // Ends early if the implementation crashed or hung.
  std::string context;       // The variable that holds a WebGL context.
};

// What came of running a reproducer.
struct Replay {
  Finished program;            // A page reports as a program would: 1 if the fault shows, 0 if not.
  std::optional<Pixels> page;  // What a browser showed where the reproducer's canvas is.
};

// Whose errors a target reports.
enum class ErrorSource : uint8_t { WebGl, GlEs, Neither };

// The implementation cannot go on: a browser died or a context was lost.
struct TargetLost : std::runtime_error {
  using runtime_error::runtime_error;
};

class Target {
 public:
  virtual ~Target() = default;

  virtual TargetInfo info() const = 0;
  virtual ErrorSource error_source(const Case& test) const = 0;

  // One observation for each case. Throws TargetLost, or SetupError if the observations cannot be trusted.
  virtual std::vector<Observation> run(std::span<const Case> cases) = 0;

  // Runs a case as the target's first, and reports the recording each time that it is about to make a call
  // that could be its last.
  virtual void record(const Case& test, const std::function<void(const Recording&)>& report) = 0;

  // Runs a reproducer that was built from such a recording. Throws TargetLost or SetupError.
  virtual Replay replay(const Path& file, double seconds) = 0;
};

}  // namespace alphacts
