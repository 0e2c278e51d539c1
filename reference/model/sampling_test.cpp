#include "reference/model/sampling.h"

#include "suite/selftest/unit/range_pixels.h"

namespace alphacts {
namespace {

// Two texels side by side. Green is the same in both.
Texture two_texels(Filter filter) {
  Texture texture{{{}, Image::filled({2, 1}, byte_pixel({200, 77, 0, 255}).at(0))}, filter, {}};
  texture.base.image.set(1, byte_pixel({40, 77, 100, 51}).at(0));
  return texture;
}

// LINEAR gets one extra unit, and each of its two weights may be 1/256 off.
TEST(Sampling, EachFilterOverFourPixels) {
  const struct {
    Filter filter;
    size_t pixel;
    const char* legal;
  } table[] = {
      {Filter::Nearest, 1, "(200, 77, 0, 255)"},
      {Filter::Nearest, 2, "(40, 77, 100, 51)"},
      {Filter::Linear, 0, "(200, 77, 0, 255)"},
      {Filter::Linear, 1, "(157..163, 77, 23..27, 201..207)"},  // 160, 25 and 204
      {Filter::Linear, 2, "(77..83, 77, 73..77, 99..105)"},     // 80, 75 and 102
      {Filter::NearestMipmapNearest, 1, "(0, 0, 0, 255)"},      // Incomplete without its mipmaps.
  };
  for (const auto& row : table)
    EXPECT_EQ(legal_bytes(sample(two_texels(row.filter), {4, 1}), row.pixel), row.legal)
        << name_of(row.filter);
}

TEST(Sampling, AMipmapMayContributeUnlessTheTextureIsMagnified) {
  Texture texture = two_texels(Filter::NearestMipmapNearest);
  generate_mipmaps(texture);
  EXPECT_EQ(legal_bytes(sample(texture, {2, 1})), "(40..200, 77, 0..100, 51..255)");
  EXPECT_EQ(legal_bytes(sample(texture, {4, 2})), "(200, 77, 0, 255)");
}

TEST(Sampling, OnlyADeepTargetShowsTheErrorOfSrgbDecoding) {
  const auto seen_by = [](SizedFormat target) {
    return legal_bytes(as_decoded_for(storage_of(target), storage_of(SizedFormat::Srgb8Alpha8),
                                      byte_pixel({200, 0, 30, 150})));
  };
  EXPECT_EQ(seen_by(SizedFormat::Rgba8), "(200, 0, 30, 150)");
  EXPECT_EQ(seen_by(SizedFormat::Rgba16f), "(199..201, 0..1, 29..31, 150)");
}

}  // namespace
}  // namespace alphacts
