#include "reference/model/browser/ycbcr.h"

#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

constexpr float kRedShare = 0.299F;
constexpr float kBlueShare = 0.114F;
constexpr float kGreenShare = 1 - kRedShare - kBlueShare;

// Video spreads luma over 219 steps and chroma over 224, which is coarser than JPEG's 255.
constexpr float kLumaError = 1.5F / 219;
constexpr float kChromaError = 1.5F / 224;

// A chroma sample stands for two pixels, and interpolation also reaches the next sample.
constexpr int kChromaReach = 3;

// Red minus luma, and blue minus luma.
std::array<float, 2> color_differences(const RangePixel& pixel) {
  const float luma = kRedShare * pixel[0].ideal + kGreenShare * pixel[1].ideal + kBlueShare * pixel[2].ideal;
  return {pixel[0].ideal - luma, pixel[2].ideal - luma};
}

// How far the two colour differences of a pixel may move.
std::array<Range, 2> chroma_shifts(const Image& image, Point pixel) {
  const std::array<float, 2> own = color_differences(image.at(index_of(pixel, image.size)));
  std::array<Range, 2> shifts{exactly(0), exactly(0)};
  for_each_pixel(clip(grown({pixel, {1, 1}}, kChromaReach), image.size), [&](Point at) {
    const std::array<float, 2> other = color_differences(image.at(index_of(at, image.size)));
    for (size_t i = 0; i < shifts.size(); ++i) shifts[i] = either(shifts[i], exactly(other[i] - own[i]));
  });
  return {widen(shifts[0], 2 * (1 - kRedShare) * kChromaError),
          widen(shifts[1], 2 * (1 - kBlueShare) * kChromaError)};
}

}  // namespace

Image through_ycbcr(const Image& straight) {
  Image decoded = straight;
  for_each_pixel({{}, straight.size}, [&](Point at) {
    const auto [red, blue] = chroma_shifts(straight, at);
    const Range green = signed_product(red, exactly(-kRedShare / kGreenShare)) +
                        signed_product(blue, exactly(-kBlueShare / kGreenShare));
    const std::array shifts{red, green, blue};
    RangePixel pixel = straight.at(index_of(at, straight.size));
    for (int channel = 0; channel < kAlpha; ++channel)
      pixel[channel] = kBytes.round(clamp01(widen(pixel[channel] + shifts[channel], kLumaError)));
    decoded.set(index_of(at, straight.size), pixel);
  });
  return decoded;
}

}  // namespace alphacts
