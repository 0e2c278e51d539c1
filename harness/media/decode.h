// The samples of images and videos, from the libraries that browsers use or that define the formats.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "reference/webgl/stored_picture.h"

namespace alphacts {

struct DecodeRequest {
  std::span<const uint8_t> file;
  int max_side = 0;
  double time = 0;  // In seconds, for a video. An animated image gives its first frame.
};

// One picture, or two if the time is on the border of two frames. None for MP4 and for AV1 in WebM, or in a
// build without the web targets. Throws std::invalid_argument with the cause.
std::vector<StoredPicture> decode_media(std::string_view media_type, const DecodeRequest& request);

// Throws std::invalid_argument if this Exif data, or that of this JPEG file, turns or mirrors the picture.
void require_upright(std::span<const uint8_t> exif);

}  // namespace alphacts
