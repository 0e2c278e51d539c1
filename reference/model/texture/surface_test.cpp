#include "reference/model/texture/surface.h"

#include <utility>

#include "suite/selftest/unit/range_pixels.h"

namespace alphacts {
namespace {

constexpr BytePixel kGiven{200, 100, 30, 150};

// A 4-bit unit is 17 bytes, a 5-bit one 8.23, a 6-bit one 4.05 and a 2-bit one 85.
TEST(Surface, EachFormatKeepsItsChannelsAtTheirDepths) {
  const std::pair<SizedFormat, const char*> table[] = {
      {SizedFormat::Rgba8, "(200, 100, 30, 150)"},
      {SizedFormat::Rgb8, "(200, 100, 30, 255)"},
      {SizedFormat::Rg8, "(200, 100, 0, 255)"},
      {SizedFormat::R8, "(200, 0, 0, 255)"},
      {SizedFormat::Rgba4, "(187..204, 85..102, 17..34, 136..153)"},
      {SizedFormat::Rgb5A1, "(197..206, 98..107, 24..33, 0..255)"},
      {SizedFormat::Rgb565, "(197..206, 97..102, 24..33, 255)"},
      {SizedFormat::Rgb10A2, "(199..201, 99..101, 29..31, 85..170)"},
  };
  for (const auto& [format, legal] : table) {
    EXPECT_EQ(legal_bytes(convert(byte_pixel(kGiven), storage_of(format)).image), legal) << name_of(format);
  }
}

TEST(Surface, LuminanceIsRed) {
  const std::pair<PixelFormat, const char*> table[] = {{PixelFormat::Alpha, "(0, 0, 0, 150)"},
                                                       {PixelFormat::Luminance, "(200, 200, 200, 255)"},
                                                       {PixelFormat::LuminanceAlpha, "(200, 200, 200, 150)"}};
  for (const auto& [format, legal] : table) {
    EXPECT_EQ(legal_bytes(convert(byte_pixel(kGiven), storage_of(Transfer{format})).image), legal)
        << name_of(format);
  }
}

// Equation 3.26 gives 147.3, 32.5 and 3.3.
TEST(Surface, AnSrgbUploadIsDecodedExceptForAlpha) {
  EXPECT_EQ(legal_bytes(convert_upload(byte_pixel(kGiven), storage_of(SizedFormat::Srgb8Alpha8)).image),
            "(147..148, 32..33, 3..4, 150)");
}

TEST(Surface, OnlyFixedPointClampsAColour) {
  const Color color{-0.5F, 0.25F, 2, 1.5F};
  EXPECT_EQ(to_text(incoming_color(color, storage_of(SizedFormat::Rgba8))), "(0, 0.25, 1, 1)");
  EXPECT_EQ(to_text(incoming_color(color, storage_of(SizedFormat::Rgba16f))), "(-0.5, 0.25, 2, 1.5)");
}

}  // namespace
}  // namespace alphacts
