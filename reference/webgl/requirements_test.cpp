#include "reference/webgl/requirements.h"

#include <gtest/gtest.h>

#include <optional>

namespace alphacts {
namespace {

TEST(Requirements, EachLevelHasItsOwnFramebuffers) {
  using enum SizedFormat;
  using enum Attachment;
  constexpr std::optional<int> kOptional;
  const struct {
    SizedFormat format;
    Attachment attachment;
    std::optional<int> webgl1;
    std::optional<int> webgl2;
    std::optional<int> desktop;
  } table[] = {
      {Rgba8, Texture, 0, 0, 0},
      {Rgba8, Renderbuffer, kOptional, 4, 4},
      {Rgb8, Texture, kOptional, 0, kOptional},
      {Rgba4, Renderbuffer, kOptional, 4, kOptional},
      {Rgb10A2, Renderbuffer, kOptional, 4, 4},
      {Srgb8Alpha8, Renderbuffer, kOptional, 4, 4},
      {Rgba16f, Renderbuffer, 0, 0, 0},
      {Srgb8, Texture, kOptional, kOptional, kOptional},
  };
  for (const auto& row : table) {
    SCOPED_TRACE(name_of(row.format));
    EXPECT_EQ(required_samples(ApiLevel::WebGl1, row.format, row.attachment), row.webgl1);
    EXPECT_EQ(required_samples(ApiLevel::WebGl2, row.format, row.attachment), row.webgl2);
    EXPECT_EQ(required_samples(ApiLevel::DesktopGl, row.format, row.attachment), row.desktop);
  }
}

}  // namespace
}  // namespace alphacts
