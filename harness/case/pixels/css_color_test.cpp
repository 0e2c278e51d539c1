#include "harness/case/pixels/css_color.h"

#include <gtest/gtest.h>

namespace alphacts {
namespace {

TEST(CssColor, EverySpellingOfOneColour) {
  for (const char* text : {"RebeccaPurple", "#639", "#663399", "#663399FF", "rgb(102, 51, 153)",
                           "rgba(40%,20%,60%,1)", " rgb(102 51 153 / 100%) "}) {
    EXPECT_EQ(to_css(parse_css_color(text).value()), "rgba(102, 51, 153, 1)") << text;
  }
  EXPECT_EQ(parse_css_color("transparent"), Color{});
}

TEST(CssColor, NothingElseIsOne) {
  for (const char* text :
       {"", "#", "#12345", "#ggg", "rgb(1, 2)", "rgb(1, 2, 3, 4, 5)", "rgb(nan, 0, 0)", "red; x: y"}) {
    EXPECT_FALSE(parse_css_color(text)) << text;
  }
}

}  // namespace
}  // namespace alphacts
