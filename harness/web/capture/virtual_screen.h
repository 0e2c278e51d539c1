// A private Xvfb, whose screen can be read from a file.
#pragma once

#include "harness/system/process.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

// Browser windows are this large, and so is the screen.
constexpr Size kWindowSize{800, 700};

class VirtualScreen {
 public:
  // Throws SetupError.
  explicit VirtualScreen(const Path& scratch);

  // The environment variables that make a program use this screen, at scale 1.
  const Environment& environment() const { return environment_; }
  // RGBA bytes, top row first. Throws SetupError.
  Pixels capture() const;

 private:
  Path image_file_;
  Environment environment_;
};

}  // namespace alphacts
