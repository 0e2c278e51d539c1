#include <gmock/gmock.h>

#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// The first texel of one block.
std::string decoded(const std::string& extension, const std::string& format, const std::string& bytes) {
  return legal_after(R"({"upload": {"texture": "t", "internalFormat": "COMPRESSED_)" + format +
                         R"(", "data": [)" + bytes + R"(]}}, {"draw": {"texture": "t"}})",
                     R"("extensions": [")" + extension + "\"],");
}

TEST(Compressed, Etc2AlphaIsStoredPunchedThroughOrAbsent) {
  const auto etc2 = [](const std::string& format, const std::string& bytes) {
    return decoded("WEBGL_compressed_texture_etc", format, bytes);
  };
  // A base colour of 0x88 with the step +2; alpha has the base 204 and the step -3 times 2.
  const std::string grey = "136, 136, 136, 0, 0, 0, 0, 0";
  EXPECT_EQ(etc2("RGB8_ETC2", grey), "(138, 138, 138, 255)");
  EXPECT_EQ(etc2("RGBA8_ETC2_EAC", "204, 32, 0, 0, 0, 0, 0, 0," + grey), "(138, 138, 138, 198)");
  EXPECT_THAT(etc2("SRGB8_ALPHA8_ETC2_EAC", "204, 0, 0, 0, 0, 0, 0, 0," + grey), testing::EndsWith(", 204)"));
  EXPECT_EQ(etc2("RGB8_PUNCHTHROUGH_ALPHA1_ETC2", "248, 0, 0, 0, 0, 0, 0, 0"), "(255, 0, 0, 255)");
  EXPECT_EQ(etc2("RGB8_PUNCHTHROUGH_ALPHA1_ETC2", "248, 0, 0, 0, 0, 1, 0, 0"), "(0, 0, 0, 0)");
}

TEST(Compressed, S3tcHasItsThreeKindsOfAlpha) {
  const auto s3tc = [](const std::string& format, const std::string& bytes) {
    return decoded("WEBGL_compressed_texture_s3tc", format, bytes);
  };
  const std::string hole = "0, 0, 255, 255, 3, 0, 0, 0";
  const std::string white = ", 255, 255, 0, 0, 0, 0, 0, 0";
  EXPECT_EQ(s3tc("RGBA_S3TC_DXT1_EXT", hole), "(0, 0, 0, 0)");
  EXPECT_EQ(s3tc("RGB_S3TC_DXT1_EXT", hole), "(0, 0, 0, 0..255)");
  EXPECT_EQ(s3tc("RGBA_S3TC_DXT3_EXT", "6, 0, 0, 0, 0, 0, 0, 0" + white), "(255, 255, 255, 102)");
  // Index 7 is opaque if the end points rise, and otherwise a seventh of the way from the second: 30.
  EXPECT_EQ(s3tc("RGBA_S3TC_DXT5_EXT", "20, 90, 7, 0, 0, 0, 0, 0" + white), "(255, 255, 255, 255)");
  EXPECT_EQ(s3tc("RGBA_S3TC_DXT5_EXT", "90, 20, 7, 0, 0, 0, 0, 0" + white), "(255, 255, 255, 26..34)");
}

TEST(Compressed, ABlockThatIsNotModelledIsRefused) {
  const std::string zeros = "0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0";
  EXPECT_EQ(error_from([&] { decoded("EXT_texture_compression_bptc", "RGBA_BPTC_UNORM_EXT", zeros); }),
            "of BPTC's modes, only 5 and 6 are modelled");
}

TEST(Compressed, AstcInterpolatesAlphaAndLeavesErrorBlocksOpen) {
  const auto astc = [](const std::string& bytes) {
    return decoded("WEBGL_compressed_texture_astc", "RGBA_ASTC_8x8_KHR", bytes);
  };
  // The encoder was given grey 40 at alpha 250 for the first texel.
  EXPECT_EQ(astc("66, 132, 80, 124, 21, 244, 1, 192, 236, 253, 100, 117, 168, 185, 32, 49"),
            "(39..41, 39..41, 39..41, 249..251)");
  const std::string open = "(0..255, 0..255, 0..255, 0..255)";
  EXPECT_EQ(astc("0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0"), open);
  // The same block with the end point mode 7, which is HDR.
  EXPECT_EQ(astc("66, 228, 80, 124, 21, 244, 1, 192, 236, 253, 100, 117, 168, 185, 32, 49"), open);
}

TEST(Compressed, Etc1LeavesTheModesOfEtc2Open) {
  const auto etc1 = [](const std::string& bytes) {
    return decoded("WEBGL_compressed_texture_etc1", "RGB_ETC1_WEBGL", bytes);
  };
  EXPECT_EQ(etc1("136, 136, 136, 0, 0, 0, 0, 0"), "(138, 138, 138, 255)");
  EXPECT_EQ(etc1("14, 51, 56, 107, 225, 121, 156, 119"), "(0..255, 0..255, 0..255, 255)");
}

}  // namespace
}  // namespace alphacts
