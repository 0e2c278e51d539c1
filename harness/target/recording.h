// What a target contributes to a bug report's reproducer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "harness/system/process.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// The kind of reproducer that is built from the recorded calls.
enum class ReproducerKind : uint8_t { CProgram, WebPage, NodeScript };

// The calls that a target really made for one case, as source code.
struct Recording {
  struct Part {
    std::string code;
    std::string observed;  // The array that holds a check's values after `code` has run.
  };

  ReproducerKind kind = ReproducerKind::CProgram;
  std::string declarations;  // Includes and helpers, outside any function.
  std::string setup;         // Makes the context.
  std::vector<Part> steps;   // Ends early if the implementation crashed or hung.
  std::string context;       // In JavaScript, the variable that holds the WebGL context.
  std::string library;       // In C, what to link with: "EGL" for -lEGL.
  // If the steps ran in a worker: the page's code, which runs inWorker(given) there and returns its report.
  std::string launch;
};

// The outcome of running a reproducer.
struct Replay {
  Finished program;            // A page reports as a program would: exit code 1 if the fault shows, 0 if not.
  std::optional<Pixels> page;  // What a browser showed where the reproducer's canvas is.
};

}  // namespace alphacts
