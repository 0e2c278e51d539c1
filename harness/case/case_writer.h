// From a case back to the case format. The text is self-contained: no axes, patterns or other files.
#pragma once

#include "reference/webgl/case.h"

namespace alphacts {

// As numbers, a large picture would exceed what the loader accepts.
enum class LargePictures : uint8_t { AsPng, AsNumbers, LeftOut };

// A case file with one step a line.
std::string to_json(const Case& test, LargePictures large_pictures = LargePictures::AsPng);

// One line for people to read: long data is left out.
std::string describe(const Step& step);

// A JSON string. Bytes that are not UTF-8 are replaced.
std::string json_quote(std::string_view text);

}  // namespace alphacts
