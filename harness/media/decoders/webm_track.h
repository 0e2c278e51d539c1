// The first video track of a WebM file, by way of libwebm.
#pragma once

#include <webm/dom_types.h>

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace alphacts {

struct WebmFrame {
  double time = 0;                 // In seconds.
  std::span<const uint8_t> color;  // A part of the file.
  std::vector<uint8_t> alpha;      // A frame of a second stream, whose luma is the alpha.
};

struct WebmTrack {
  std::string codec;
  webm::Video video;
  std::vector<WebmFrame> frames;
};

// Throws std::invalid_argument if the file is broken or has no frame of video.
WebmTrack read_webm_track(std::span<const uint8_t> file);

}  // namespace alphacts
