#include "suite/triage/coverage/events.h"

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::IsEmpty;
using testing::Not;

constexpr const char* kRead = R"({"check": {"via": "readPixels"}})";
constexpr const char* kBlend =
    R"({"enable": "BLEND"}, {"blendFunc": ["DST_ALPHA", "ZERO"]}, {"draw": {"color": "red"}}, {"disable": "BLEND"},)";

// For each event of the kind, its labels on `axes`.
std::vector<std::string> events_of(EventKind kind, const std::string& steps,
                                   std::initializer_list<const char*> axes) {
  std::vector<std::string> events;
  for (Event& event : judged_events(case_of(steps, kWebGl2))) {
    if (event.kind != kind) continue;
    std::string& text = events.emplace_back();
    for (const char* axis : axes) text += (text.empty() ? "" : " ") + event.labels[axis];
  }
  return events;
}

TEST(Events, AWriteHasTheLabelsOfItsTargetStateAndObservation) {
  const std::string steps =
      R"({"framebuffer": {"name": "f", "format": "RGB565"}}, {"colorMask": [0, 1, 0, 1]},)" +
      std::string(kBlend) + R"({"framebuffer": {"name": "g"}}, {"blit": {"from": "f"}},)" + kRead;
  EXPECT_THAT(
      events_of(EventKind::Write, steps, {"route", "format", "mask", "src", "destination", "observation"}),
      Contains("color rgb565 ga DST_ALPHA on_new blit"));
}

TEST(Events, AWriteThatNoCheckCanSeeDoesNotCount) {
  const auto routes_after = [](const std::string& steps) {
    return events_of(EventKind::Write,
                     R"({"framebuffer": {"name": "g"}}, {"framebuffer": {"name": "f"}},)" +
                         std::string(kBlend) + steps + kRead,
                     {"route"});
  };
  EXPECT_THAT(routes_after(""), ElementsAre("color"));
  EXPECT_THAT(routes_after(R"({"colorMask": [0, 0, 0, 1]}, {"clear": "blue"},)"),
              ElementsAre("color", "clear"));
  for (const char* hiding :
       {R"({"clear": "blue"},)", R"({"blit": {"from": "g"}},)", R"({"bind": "g"},)",
        R"({"invalidate": true},)", R"({"upload": {"texture": "f", "at": [0, 0], "pattern": "source"}},)"})
    EXPECT_THAT(routes_after(hiding), Not(Contains("color"))) << hiding;
}

TEST(Events, AnOrderIsTwoOperationsWithOnlyStateAndBindsBetween) {
  const std::string steps =
      R"({"framebuffer": {"name": "f"}}, {"clear": "red"}, {"bind": "canvas"}, {"enable": "DITHER"},
                               {"draw": {"color": "blue"}},)" +
      std::string(kRead);
  EXPECT_THAT(events_of(EventKind::Order, steps, {"first", "second", "relation", "dither"}),
              ElementsAre("clear draw other dither", "draw read same dither"));
}

TEST(Events, ACaseThatJudgesNothingHasNone) {
  EXPECT_THAT(
      judged_events(case_of(R"({"clear": "red"}, {"invalidate": true},)" + std::string(kRead), kWebGl2)),
      IsEmpty());
}

}  // namespace
}  // namespace alphacts
