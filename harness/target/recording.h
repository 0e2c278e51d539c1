// What a target contributes to a bug report: the calls that it made, and where it made them.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "harness/system/process.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// The kind of reproducer that is built from the recorded calls.
enum class ReproducerKind : uint8_t { CProgram, WebPage, NodeScript };

struct Statement {
  std::string code;  // Whole lines of C or JavaScript.

  // These are set for a call to the case's own context, and are spelled alike for GL and WebGL: "drawArrays",
  // {"TRIANGLES", "0", "3"}. An object is the name of its variable.
  std::string function;
  std::vector<std::string> arguments;
};

// The calls that a target really made for one case, as source code.
struct Recording {
  struct Part {
    std::vector<Statement> statements;
    std::string observed;  // The array that holds a check's values after the statements have run.

    std::string code() const {
      std::string text;
      for (const Statement& statement : statements) text += statement.code;
      return text;
    }
  };

  // An EGL pbuffer that serves as the default framebuffer.
  struct Pbuffer {
    int samples = 0;
    bool alpha = true;
    bool depth = false;
    bool stencil = false;
  };

  ReproducerKind kind = ReproducerKind::CProgram;
  std::string declarations;  // Includes and helpers, outside any function.
  std::string opening;       // In C, the statements that make the context.
  Part setup;                // What comes before the first step.
  std::vector<Part> steps;   // Ends early if the implementation crashed or hung.
  std::string context;       // In JavaScript, the variable that holds the WebGL context.
  std::string library;       // In C, what to link with: "EGL" for -lEGL.
  // If the steps ran in a worker: the page's code, which runs inWorker(given) there and returns its report.
  std::string launch;
  std::optional<Pbuffer> pbuffer;
  // How the target was started, such as its "flags" and "variables".
  std::map<std::string, std::string> environment;
};

// The outcome of running a reproducer.
struct Replay {
  Finished program;            // A page reports as a program would: exit code 1 if the fault shows, 0 if not.
  std::optional<Pixels> page;  // What a browser showed where the reproducer's canvas is.
};

// An argument as a Statement holds it, from the way that a reproducer spells it. `prefix` is what stands
// before each constant there: "GL_" or "gl.".
std::string plain_argument(std::string spelled, const std::string& prefix);

// The variables of this process that steer graphics drivers and browsers, and `more`, as a shell would set
// them.
std::string graphics_variables(Environment more = {});

}  // namespace alphacts
