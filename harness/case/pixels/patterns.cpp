#include "harness/case/pixels/patterns.h"

#include <algorithm>

namespace alphacts {
namespace {

using Texel = std::array<uint32_t, 4>;

// 85 and 170 are exact in two and in four bits.
constexpr uint32_t kEdgeCaseAlphas[] = {0, 1, 254, 255, 85, 170, 128, 221};

uint32_t scramble(uint32_t value) {
  value = (value ^ (value >> 16)) * 0x45D9F3B;
  value = (value ^ (value >> 15)) * 0x2C1B3C6D;
  return value ^ (value >> 16);
}

Texel varied(uint32_t x, uint32_t y, uint32_t seed, uint32_t alpha_position) {
  const uint32_t noise = scramble(scramble(scramble(seed + 1) + x) + y);
  const uint32_t alpha = alpha_position < 8 ? kEdgeCaseAlphas[alpha_position] : noise >> 24;
  // One diagonal has the values 0 and 255, for which drivers have fast paths.
  Texel texel{0, 255, 32 + (noise & 127), alpha};
  if ((x + y + seed) % 8 != 5) {
    const uint32_t first = noise & 255;
    texel = {first, (first + 53 + ((noise >> 8) & 63)) & 255, (first + 139 + ((noise >> 16) & 63)) & 255,
             alpha};
  }
  std::swap(texel[0], texel[noise % 3]);
  return texel;
}

Texel premultiplied(Texel texel) {
  for (int channel = 0; channel < kAlpha; ++channel) texel[channel] = texel[channel] * texel[kAlpha] / 255;
  return texel;
}

Texel tinted(uint32_t x, uint32_t y, uint32_t seed) {
  const uint32_t grey = 70 + 35 * ((x / 8 + 2 * (y / 8) + seed) % 4);
  Texel texel{grey + 60, grey, grey - 40, kEdgeCaseAlphas[(x + 3 * (y / 2) + seed) % 8]};
  std::rotate(texel.begin(), texel.begin() + seed % 3, texel.begin() + 3);
  return texel;
}

Texel cut_out(Texel texel) {
  texel[kAlpha] = texel[kAlpha] < 128 ? 0 : 255;
  return texel;
}

// Red is `color`. Green and blue are red plus an offset, wrapped around so that they stay on the same side of
// alpha as red: within 0..alpha, or within alpha+1..255.
Texel pair(uint32_t color, uint32_t alpha) {
  const uint32_t first = color <= alpha ? 0 : alpha + 1;
  const uint32_t count = color <= alpha ? alpha + 1 : 255 - alpha;
  const auto rotated = [&](uint32_t by) {
    const uint32_t offset = color - first + by;
    return first + (offset < count ? offset : offset - count);
  };
  return {color, rotated(count / 3), rotated(2 * count / 3), alpha};
}

template <class TexelAt>
Pixels paint(Size size, TexelAt texel_at) {
  Pixels pixels(size);
  uint8_t* out = pixels.bytes().data();
  for (uint32_t y = 0; y < static_cast<uint32_t>(size.height); ++y) {
    for (uint32_t x = 0; x < static_cast<uint32_t>(size.width); ++x) {
      for (const uint32_t value : texel_at(x, y)) *out++ = static_cast<uint8_t>(value);
    }
  }
  return pixels;
}

}  // namespace

template <>
std::span<const Named<Pattern>> all_named() {
  using enum Pattern;
  static constexpr Named<Pattern> kNames[] = {{Source, "source"},
                                              {Destination, "destination"},
                                              {Premultiplied, "premultiplied"},
                                              {Pairs, "pairs"},
                                              {Sweep, "sweep"},
                                              {Tinted, "tinted"},
                                              {Cutout, "cutout"}};
  return kNames;
}

Pixels generate(Pattern pattern, Size size, uint32_t seed) {
  using Coordinate = uint32_t;
  switch (pattern) {
    case Pattern::Source:
      return paint(size, [=](Coordinate x, Coordinate y) { return varied(x, y, 2 * seed, x); });
    case Pattern::Destination:
      return paint(size, [=](Coordinate x, Coordinate y) { return varied(x, y, 2 * seed + 1, y); });
    case Pattern::Premultiplied:
      return paint(size,
                   [=](Coordinate x, Coordinate y) { return premultiplied(varied(x, y, 2 * seed, x)); });
    case Pattern::Pairs:
      return paint(size, [](Coordinate x, Coordinate y) { return pair(x & 255, y & 255); });
    case Pattern::Tinted: return paint(size, [=](Coordinate x, Coordinate y) { return tinted(x, y, seed); });
    case Pattern::Cutout:
      return paint(size, [=](Coordinate x, Coordinate y) {
        return cut_out(varied(x, y, 2 * seed, (x + y + seed) % 8));
      });

    case Pattern::Sweep: break;
  }
  return paint(size, [=](Coordinate x, Coordinate y) {
    return Texel{seed + 3 * x + y, seed + x + 5 * y + 85, seed + 7 * x + 3 * y + 170, seed + x + y};
  });
}

}  // namespace alphacts
