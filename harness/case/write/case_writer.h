// From a case back to the case format. The result is self-contained: no axes, patterns or other files.
#pragma once

#include <cstdint>
#include <string>

#include "harness/system/json.h"
#include "reference/webgl/case.h"

namespace alphacts {

// How the pixels of a large upload are written.
enum class LargePictures : uint8_t {
  AsPng,      // For case files, where that many numbers would exceed the loader's limits.
  AsNumbers,  // For the JavaScript runner.
  LeftOut,    // For messages.
};

Json case_json(const Case& test, LargePictures large_pictures);
// The text of a case file, with one step a line.
std::string case_file_text(const Case& test);
// One line for people to read.
std::string describe(const Step& step);
// The name of the step, which for a state call is WebGL's, and then its arguments unless they have keys.
std::vector<std::string> words_of(const Step& step);

// One line for the kind of canvas, its thread, and the page apart from its backgrounds. Empty for a plain
// canvas element.
std::string describe_setting(const Case& test);

}  // namespace alphacts
