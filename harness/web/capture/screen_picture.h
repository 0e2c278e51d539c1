// A picture of a page or of a whole screen, and how one is had from a PNG file or a user's program.
#pragma once

#include <span>
#include <string>

#include "harness/system/files.h"
#include "reference/webgl/pixels.h"

namespace alphacts {

struct ScreenPicture {
  Pixels pixels;            // RGBA bytes, top row first.
  std::string color_space;  // What its file declares. It is never applied, because converting is not exact.
};

// `origin` names the file in errors. Throws SetupError.
ScreenPicture picture_from_png(std::span<const uint8_t> file, std::string_view origin);

// Runs a shell command that writes a PNG to its standard output. Throws SetupError.
ScreenPicture picture_from_command(const std::string& command, const Path& scratch);

}  // namespace alphacts
