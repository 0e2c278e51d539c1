#include "suite/triage/experiment/title.h"

#include "suite/selftest/unit/inline_cases.h"
#include "suite/triage/experiment/trace.h"

namespace alphacts {
namespace {

// The title of a fault in the last call of a kind, that needs these subjects.
std::string title_needing(const Case& test, TargetPlatform platform, CallKind kind,
                          const std::set<std::string>& subjects) {
  const Trace trace = trace_of(test, platform, nullptr, false);
  Trigger trigger{*std::ranges::find(trace.rbegin(), trace.rend(), kind, &Call::kind)};
  std::ranges::copy_if(trigger.call.facts, std::back_inserter(trigger.conditions),
                       [&](const Fact& fact) { return subjects.contains(fact.dimension->subject); });
  return title_of(trigger, platform, "crashes");
}

TEST(Title, AReadIsFromItsFramebufferAndAClearIsToIt) {
  const Case test = case_of(R"({"clear": "red"}, {"check": {"via": "readPixels"}})",
                            R"("native": {"surface": "pbuffer"},)");
  const TargetPlatform driver{.is_web = false, .canvas_samples = 2};
  EXPECT_EQ(title_needing(test, driver, CallKind::Reading, {"multisampling", "surface"}),
            "glReadPixels from a 2-sample pbuffer crashes");
  EXPECT_EQ(title_needing(test, driver, CallKind::Clearing, {"surface"}), "glClear to a pbuffer crashes");
}

TEST(Title, EveryConditionHasItsPlace) {
  const Case test =
      case_of(R"({"source": {"name": "s", "from": "svg", "pattern": "source"}}, {"enable": "BLEND"},
      {"flush": true}, {"upload": {"texture": "t", "source": "s"}}, {"check": {"via": "getError"}})",
              R"("context": {"alpha": false},)");
  EXPECT_EQ(title_needing(test, {}, CallKind::Uploading,
                          {"earlier flush", "GL_BLEND", "format", "source", "alpha"}),
            "texImage2D of an SVG image with alpha: false, BLEND enabled and an RGB8 framebuffer bound, "
            "after flush, crashes");
}

}  // namespace
}  // namespace alphacts
