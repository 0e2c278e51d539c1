// One decoder for each type, and what they share. All throw std::invalid_argument with the cause.
#pragma once

#include <optional>

#include "harness/media/decode.h"

namespace alphacts {

StoredPicture decode_avif(const DecodeRequest& request);
StoredPicture decode_gif(const DecodeRequest& request);
StoredPicture decode_jpeg(const DecodeRequest& request);
StoredPicture decode_webp(const DecodeRequest& request);
std::vector<StoredPicture> decode_webm(const DecodeRequest& request);

// Browsers differ on which metadata they obey, and where.
constexpr const char* kNotUpright =
    "its metadata turns, mirrors, crops or stretches the picture; save it with that applied";

// Transparent, and black if it is RGB. It checks the size before it allocates.
StoredPicture empty_picture(uint64_t width, uint64_t height, int max_side);

// One channel as a library returns it. Samples of more than 8 bits take two bytes.
struct SamplePlane {
  const uint8_t* first = nullptr;
  ptrdiff_t bytes_per_row = 0;
  Size block{1, 1};  // The pixels that share a sample.
};

// A plane that is absent gives neutral chroma, or opaque alpha.
void copy_planes(const std::array<SamplePlane, 4>& planes, Rect place, StoredPicture& picture);

// These take the code points of ITU-T H.273.
ColorMatrix matrix_of(unsigned coefficients);
constexpr unsigned kUnspecifiedCode = 2;
constexpr unsigned kSrgbPrimaries = 1;
constexpr unsigned kSrgbTransfer = 13;

// The identity matrix keeps green in the first plane.
inline std::array<SamplePlane, 4> in_rgb_order(const std::array<SamplePlane, 4>& gbra) {
  return {gbra[2], gbra[0], gbra[1], gbra[3]};
}

}  // namespace alphacts
