#include "suite/triage/experiment/title.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

namespace alphacts {
namespace {

Fact worded(const std::string& phrase, Role role = Role::With) { return {.phrase = phrase, .role = role}; }

TEST(Title, AReadIsFromItsFramebufferAndADrawIsToIt) {
  const std::vector<Fact> pbuffer{worded("4-sample", Role::DrawAdjective), worded("pbuffer", Role::DrawNoun)};
  EXPECT_EQ(title_of({{"glReadPixels", "read"}, pbuffer}, "raises GL_INVALID_OPERATION"),
            "glReadPixels from a 4-sample pbuffer raises GL_INVALID_OPERATION");
  EXPECT_EQ(title_of({{"glClear", "clear"}, pbuffer}, "has no effect"),
            "glClear to a 4-sample pbuffer has no effect");
}

TEST(Title, EveryConditionHasItsPlace) {
  const Trigger trigger{
      {"texImage2D", "upload"},
      {worded("after flush", Role::When), worded("BLEND enabled"), worded("RGB8", Role::DrawAdjective),
       worded("SVG image", Role::Source), worded("alpha: false")}};
  EXPECT_EQ(title_of(trigger, "crashes"),
            "texImage2D of an SVG image with BLEND enabled, alpha: false and an RGB8 framebuffer bound, "
            "after flush, crashes");
}

}  // namespace
}  // namespace alphacts
