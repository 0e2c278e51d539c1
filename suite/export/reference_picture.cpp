#include "suite/export/reference_picture.h"

#include <algorithm>
#include <cmath>
#include <vector>

namespace alphacts {
namespace {

// Pixels up to the first bound are always shown, and those above the second never.
constexpr int kUsualBound = 3;
constexpr int kWidestBound = 16;
constexpr uint8_t kCoverGrey = 128;

struct LegalBytes {
  std::array<uint8_t, 4> middle{0, 0, 0, 255};
  int reach = 0;  // How far from the middle a legal value can be.
};

LegalBytes legal_bytes(const RangePixel& pixel) {
  LegalBytes legal;
  for (int channel = 0; channel < kAlpha; ++channel) {
    const auto low = static_cast<int>(std::floor(std::clamp(pixel[channel].low, 0.0F, 255.0F)));
    const auto high = static_cast<int>(std::ceil(std::clamp(pixel[channel].high, 0.0F, 255.0F)));
    legal.middle[channel] = static_cast<uint8_t>((low + high) / 2);
    legal.reach = std::max(legal.reach, high - legal.middle[channel]);
  }
  return legal;
}

// At least half of the pixels that can be shown at all are within it.
std::optional<int> bound_for(std::span<const LegalBytes> pixels) {
  std::vector<int> reaches;
  for (const LegalBytes& pixel : pixels) {
    if (pixel.reach <= kWidestBound) reaches.push_back(pixel.reach);
  }
  if (reaches.empty()) return {};
  std::ranges::sort(reaches);
  return std::max(reaches[reaches.size() / 2], kUsualBound);
}

}  // namespace

std::optional<ReferencePicture> reference_picture(std::span<const Expectation> expectations) {
  const Image ranges = either(expectations.front().values, expectations.back().values).flipped();
  std::vector<LegalBytes> pixels;
  for (size_t index = 0; index < ranges.size.area(); ++index) pixels.push_back(legal_bytes(ranges.at(index)));
  const std::optional<int> bound = bound_for(pixels);
  if (!bound) return {};

  ReferencePicture picture{Pixels(ranges.size)};
  for (size_t index = 0; index < pixels.size(); ++index) {
    LegalBytes pixel = pixels[index];
    if (pixel.reach > *bound) {
      pixel = {{kCoverGrey, kCoverGrey, kCoverGrey, 255}};
      if (!picture.cover) picture.cover.emplace(ranges.size);
      std::ranges::copy(pixel.middle, &picture.cover->bytes()[4 * index]);
    }
    std::ranges::copy(pixel.middle, &picture.expected.bytes()[4 * index]);
    picture.most_difference = std::max(picture.most_difference, pixel.reach);
    if (pixel.reach > 0) ++picture.most_pixels;
  }
  return picture;
}

}  // namespace alphacts
