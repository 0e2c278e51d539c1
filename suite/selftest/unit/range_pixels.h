// For tests of one stage of the model, which work on a single pixel.
#pragma once

#include <gtest/gtest.h>

#include <array>
#include <string>

#include "reference/model/interval/precision.h"
#include "reference/model/interval/range_text.h"

namespace alphacts {

using BytePixel = std::array<int, 4>;

struct PixelRow {
  BytePixel given;
  const char* legal;
};

inline Image byte_pixel(const BytePixel& bytes) {
  RangePixel pixel;
  for (int channel = 0; channel < 4; ++channel)
    pixel[channel] = exactly(kBytes.from_units(static_cast<float>(bytes[channel])));
  return Image::filled({1, 1}, pixel);
}

// What reading one pixel as linear bytes could give.
inline std::string legal_bytes(const Image& image, size_t index = 0) {
  RangePixel pixel = image.at(index);
  for (Range& range : pixel) range = kBytes.to_units(range);
  return to_text(pixel);
}

}  // namespace alphacts
