#include "harness/media/texture_file.h"

#include <string>
#include <vector>

#include "harness/system/text.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

std::string words(std::initializer_list<uint32_t> numbers) {
  std::string bytes;
  for (const uint32_t number : numbers) {
    for (int shift = 0; shift < 32; shift += 8) bytes += static_cast<char>(number >> shift);
  }
  return bytes;
}

// ETC2 of 5 by 4 with two levels, and four bytes of metadata.
const std::string kKtx1 = "\xABKTX 11\xBB\r\n\x1A\n" +
                          words({0x04030201, 0, 1, 0, 0x9274, 0x1907, 5, 4, 0, 0, 1, 2, 4, 0}) + words({16}) +
                          std::string(16, 'a') + words({8}) + std::string(8, 'b');

// A cube map of 8 by 8, whose faces are each one block of one letter.
std::string ktx2(uint32_t format, uint32_t supercompression = 0) {
  std::string file = "\xABKTX 20\xBB\r\n\x1A\n" + words({format, 1, 8, 8, 0, 0, 6, 1, supercompression}) +
                     std::string(32, '\0') + words({104, 0, 96, 0, 96, 0});
  for (const char letter : {'a', 'b', 'c', 'd', 'e', 'f'}) file += std::string(16, letter);
  return file;
}

std::string image_text(const std::string& file, int level, int face) {
  const TextureImage image = texture_image(as_bytes(file), level, face, 64);
  return std::string(name_of(image.format)) + " " + std::to_string(image.size.width) + " " +
         std::string(as_text(image.bytes));
}

TEST(TextureFiles, LevelsAndFacesAreFound) {
  EXPECT_EQ(image_text(kKtx1, 0, 3), "COMPRESSED_RGB8_ETC2 5 aaaaaaaaaaaaaaaa");
  EXPECT_EQ(image_text(kKtx1, 1, 0), "COMPRESSED_RGB8_ETC2 2 bbbbbbbb");
  EXPECT_EQ(image_text(ktx2(171), 2, 0), "COMPRESSED_RGBA_ASTC_8x8_KHR 8 aaaaaaaaaaaaaaaa");
  EXPECT_EQ(image_text(ktx2(184), 0, 5), "COMPRESSED_SRGB8_ALPHA8_ASTC_12x12_KHR 8 ffffffffffffffff");
}

TEST(TextureFiles, WhatCannotBeUploadedIsRefusedWithItsCause) {
  const auto refusal = [](const std::string& file, int level = 0) {
    return error_from([&] { image_text(file, level, 0); });
  };
  EXPECT_EQ(refusal(kKtx1, 2), "it has only 2 levels");
  EXPECT_THAT(refusal(ktx2(0)), testing::HasSubstr("Basis Universal"));
  EXPECT_THAT(refusal(ktx2(171, 2)), testing::HasSubstr("supercompressed"));
  EXPECT_THAT(refusal(ktx2(97)), testing::HasSubstr("Vulkan format 97"));
  for (size_t length = 8; length < kKtx1.size(); ++length)
    EXPECT_EQ(refusal(kKtx1.substr(0, length), 1), "it is cut short");
}

}  // namespace
}  // namespace alphacts
