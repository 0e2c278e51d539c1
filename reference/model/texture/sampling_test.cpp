#include "reference/model/texture/sampling.h"

#include "suite/selftest/unit/range_pixels.h"

namespace alphacts {
namespace {

// Two texels side by side. Green is the same in both.
Texture two_texels(Filter filter) {
  Image image = Image::filled({2, 1}, byte_pixel({200, 77, 0, 255}).at(0));
  image.set(1, byte_pixel({40, 77, 100, 51}).at(0));
  return {.filter = filter, .levels = {{0, {std::make_shared<StoredImage>(StoredImage{{{}, image}})}}}};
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
    EXPECT_EQ(legal_bytes(stretch(two_texels(row.filter), {4, 1}), row.pixel), row.legal)
        << name_of(row.filter);
}

TEST(Sampling, AMipmapMayContributeUnlessTheTextureIsMagnified) {
  Texture texture = two_texels(Filter::NearestMipmapNearest);
  generate_mipmaps(texture);
  EXPECT_EQ(legal_bytes(stretch(texture, {2, 1})), "(40..200, 77, 0..100, 51..255)");
  EXPECT_EQ(legal_bytes(stretch(texture, {4, 2})), "(200, 77, 0, 255)");
}

TEST(Sampling, OnlyADeepTargetShowsTheErrorOfSrgbDecoding) {
  const auto seen_by = [](SizedFormat target) {
    return legal_bytes(as_decoded_for(storage_of(target), storage_of(SizedFormat::Srgb8Alpha8),
                                      byte_pixel({200, 0, 30, 150})));
  };
  EXPECT_EQ(seen_by(SizedFormat::Rgba8), "(200, 0, 30, 150)");
  // One unit for decoding, and then the half floats around that.
  EXPECT_EQ(seen_by(SizedFormat::Rgba16f), "(198..202, 0..2, 28..32, 149..151)");
}

TEST(Sampling, AFixedPointTexelMayArriveAsAHalfFloat) {
  const auto red_seen_by_floats = [](SizedFormat source) {
    const Image seen =
        as_decoded_for(storage_of(SizedFormat::Rgba32f), storage_of(source), byte_pixel({200, 0, 0, 255}));
    return to_text(seen.at(0)[0]);
  };
  EXPECT_EQ(red_seen_by_floats(SizedFormat::Rgba8), "0.78418..0.784668");  // 1606 and 1607 in 2048
  EXPECT_EQ(red_seen_by_floats(SizedFormat::Rgba32f), "0.784314");
}

TEST(Sampling, AnSrgbTargetShowsThatANarrowTexelWasExpandedToAByte) {
  const auto red_seen_by = [](SizedFormat target) {
    const Image texel = Image::filled({1, 1}, {exactly(1.0F / 31), exactly(0), exactly(0), exactly(1)});
    return to_text(as_decoded_for(storage_of(target), storage_of(SizedFormat::Rgb565), texel).at(0)[0]);
  };
  EXPECT_EQ(red_seen_by(SizedFormat::Rgba8), "0.0322581");
  EXPECT_EQ(red_seen_by(SizedFormat::Srgb8Alpha8), "0.0313726..0.0352941");  // 8 and 9 in 255
}

}  // namespace
}  // namespace alphacts
