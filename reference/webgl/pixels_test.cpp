#include "reference/webgl/pixels.h"

#include <gtest/gtest.h>

#include <array>

namespace alphacts {
namespace {

TEST(Pixels, AHalfFloatIsTheNearestFiniteOne) {
  const struct {
    float given;
    uint16_t bits;
    float stored;
  } table[] = {{1, 0x3C00, 1},
               {-2, 0xC000, -2},
               {2049, 0x6800, 2048},
               {2051, 0x6802, 2052},
               {0x1p-24F, 0x0001, 0x1p-24F},
               {1e9F, 0x7BFF, 65504},
               {-1e9F, 0xFBFF, -65504}};
  Pixels pixel({1, 1}, {PixelFormat::Alpha, PixelType::HalfFloat});
  for (const auto& row : table) {
    pixel.set_component(0, 0, row.given);
    EXPECT_EQ(pixel.element(0), row.bits) << row.given;
    EXPECT_EQ(pixel.component(0, 0), row.stored) << row.given;
  }
}

TEST(Pixels, EachPackedTypeHasItsFields) {
  const struct {
    SizedFormat format;
    uint32_t element;
  } table[] = {{SizedFormat::Rgba4, 0b0011'0010'0100'0001},
               {SizedFormat::Rgb5A1, 0b00011'00010'00100'1},
               {SizedFormat::Rgb10A2, 0b01'0000000100'0000000010'0000000011}};
  for (const auto& row : table) {
    Pixels pixel({1, 1}, transfer_of(row.format));
    for (int channel = 0; channel < 4; ++channel)
      pixel.set_component(0, channel, std::array{3.0F, 2.0F, 4.0F, 1.0F}[channel]);
    EXPECT_EQ(pixel.element(0), row.element) << name_of(row.format);
  }
}

}  // namespace
}  // namespace alphacts
