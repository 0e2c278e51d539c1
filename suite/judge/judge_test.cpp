#include "suite/judge/judge.h"

#include "suite/judge/pixel_inputs.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::HasSubstr;

// The verdict if the last step saw `seen` in a 1 by 1 canvas.
Verdict verdict_on(const std::string& steps, const Color& seen, const std::string& keys = "",
                   Grading grading = Grading::Lenient) {
  const Case test = case_of(steps, keys + R"("size": [1, 1],)");
  Observation observation;
  Pixels& pixel = observation.checks[test.steps.size() - 1] = Pixels({1, 1});
  for (int channel = 0; channel < 4; ++channel) pixel.set_component(0, channel, seen[channel]);
  return judge(test, predict(test), observation, grading);
}

constexpr const char* kHalfRed = R"({"clear": [0.5, 0, 0, 1]}, {"check": {"via": "readPixels"}})";

TEST(Judge, TheRangeAloneDecides) {
  EXPECT_EQ(verdict_on(kHalfRed, {127, 0, 0, 255}).status, Status::Pass);
  EXPECT_EQ(verdict_on(kHalfRed, {128, 0, 0, 255}).worst_error, 0.5F);
  EXPECT_EQ(verdict_on(kHalfRed, {128, 0, 0, 254}).status, Status::Fail);
  EXPECT_EQ(verdict_on(kHalfRed, {129, 0, 0, 255}).message,
            "step 2: 1 of 1 pixels are wrong; the first is at (0, 0)\nlegal:  (127..128, 0, 0, 255)\nactual: "
            "(129, 0, 0, 255)");
}

TEST(Judge, ACaseThatJudgedNothingWarnsAndSaysWhatItSaw) {
  const Verdict result = verdict_on(R"({"clear": [1, 0, 0, 0]}, {"check": {"via": "page"}})", {1, 2, 3, 255});
  EXPECT_EQ(result.status, Status::Warn);
  EXPECT_THAT(result.unjudged.at(0), HasSubstr("page gives (1, 2, 3, 255)"));
}

TEST(Judge, APixelThatIsNamedWithoutExpectIsRecordedAndStillJudged) {
  const std::string steps = R"({"clear": [0.5, 0, 0, 1]}, {"check": {"via": "readPixels", "at": [0, 0]}})";
  EXPECT_THAT(verdict_on(steps, {127, 0, 0, 255}).unjudged.at(0),
              HasSubstr("readPixels gives (127, 0, 0, 255)"));
  EXPECT_EQ(verdict_on(steps, {9, 0, 0, 255}).status, Status::Fail);
}

TEST(Judge, TheInputsOfAPageNameItsStyleAndLayers) {
  const Case test = case_of(R"({"check": {"via": "page"}})",
                            R"("opacity": 0.5, "under": [{"data": [0, 9, 0, 9]}], "style": {"scale": 2},)");
  EXPECT_THAT(
      describe_inputs(test, 0, {}),
      testing::Contains(R"(setting: {"under": ["a WebGL canvas"], "style": {"scale": 2}, "opacity": 0.5})"));
}

TEST(Judge, AnErrorThatWasNotPredictedFailsAnyCase) {
  const Case test = case_of(kHalfRed);
  EXPECT_EQ(
      judge(test, predict(test), {.checks = {{1, Pixels(test.size)}}, .errors = {{0, {Error::InvalidValue}}}})
          .message,
      "step 1: getError gives INVALID_VALUE instead of NO_ERROR");
}

TEST(Judge, TheChannelsOfAnEdgeAreCoveredTogether) {
  const std::string edge =
      R"({"draw": {"color": [1, 0.4, 0, 1], "vertices": [[0, 0], [1, 0], [0, 1]]}}, {"check": {"via": "readPixels"}})";
  const std::string aliased = R"("context": {"antialias": false},)";
  EXPECT_EQ(verdict_on(edge, {0, 0, 0, 0}, aliased).status, Status::Pass);
  EXPECT_EQ(verdict_on(edge, {255, 102, 0, 255}, aliased).status, Status::Pass);
  EXPECT_EQ(verdict_on(edge, {255, 102, 0, 0}, aliased).status, Status::Fail);
  EXPECT_EQ(verdict_on(edge, {128, 51, 0, 128}, aliased).status, Status::Fail);
  EXPECT_EQ(verdict_on(edge, {128, 51, 0, 128}).status, Status::Pass);
  EXPECT_EQ(verdict_on(edge, {64, 26, 0, 64}).status, Status::Pass);
  EXPECT_EQ(verdict_on(edge, {128, 51, 0, 255}).status, Status::Fail);
}

TEST(Judge, NotANumberIsNeverLegal) {
  const Case test = case_of(R"({"check": {"via": "getParameter", "parameter": "BLEND_COLOR"}})");
  Pixels pixel({1, 1}, {PixelFormat::Rgba, PixelType::Float});
  pixel.set_component(0, 2, NAN);
  EXPECT_EQ(judge(test, predict(test), {.checks = {{0, pixel}}}).status, Status::Fail);
}

TEST(Judge, ASkipNeverReplacesAFailureThatCameBeforeIt) {
  const Case test = case_of(R"({"check": {"via": "readPixels"}}, {"check": {"via": "toBlob"}})");
  Observation observation{.stop = Stop{1, Lack(SkipReason::NotApplicable, "dom"), "no DOM"},
                          .checks = {{0, Pixels(test.size)}}};
  EXPECT_EQ(judge(test, predict(test), observation).status, Status::Skip);
  observation.checks[0].set_component(5, kAlpha, 1);
  EXPECT_EQ(judge(test, predict(test), observation).status, Status::Fail);
}

TEST(Judge, ItCountsWhatWasSeenWhatCouldBeWrongAndWhatWasNarrow) {
  const Evidence evidence =
      verdict_on(R"({"framebuffer": {"name": "f", "samples": 4}}, {"enable": "SAMPLE_ALPHA_TO_COVERAGE"},
      {"draw": {"color": [1, 0.5, 0, 0.5]}}, {"check": {"via": "readPixels"}})",
                 {}, R"("context": {"version": 2},)")
          .evidence;
  EXPECT_EQ((std::array{evidence.seen, evidence.judged, evidence.narrow}), (std::array<size_t, 3>{4, 3, 1}));
}

TEST(Judge, NoErrorAloneDoesNotMakeUndefinedPixelsAPass) {
  const std::string no_error = R"({"check": {"via": "getError"}})";
  EXPECT_EQ(verdict_on(no_error, {}).status, Status::Pass);
  EXPECT_EQ(
      verdict_on(R"({"clear": [1, 0, 0, 0]},)" + no_error + R"(, {"check": {"via": "page"}})", {}).status,
      Status::Warn);
}

TEST(Judge, WhatNeedsAnAllowanceWarnsWithItsReasonAndAnythingFurtherFails) {
  const std::string dithered = std::string(R"({"enable": "DITHER"},)") + kHalfRed;
  EXPECT_EQ(verdict_on(dithered, {128, 0, 0, 255}).status, Status::Pass);
  EXPECT_EQ(verdict_on(dithered, {130, 0, 0, 255}).status, Status::Fail);
  const Verdict warned = verdict_on(dithered, {129, 0, 0, 255});
  EXPECT_EQ(warned.status, Status::Warn);
  EXPECT_EQ(warned.allowances, Allowances{Allowance::Dither});
  EXPECT_THAT(warned.message, HasSubstr("actual: (129, 0, 0, 255)\naccepted: dithering moved"));
  const Verdict strict = verdict_on(dithered, {129, 0, 0, 255}, "", Grading::Strict);
  EXPECT_EQ(strict.status, Status::Fail);
  EXPECT_THAT(strict.message, HasSubstr("only a Warn without --strict"));
}

TEST(Judge, TwoLegalResultsOfTheSameWorkWarnOnlyWhereATileMayBeDeeper) {
  const auto status_on = [](const std::string& format, const std::string& toggle, float second_red) {
    const Case test = case_of(
        R"({"framebuffer": {"name": "f", "format": ")" + format + R"("}}, {")" + toggle + R"(": "BLEND"},
        {"draw": {"color": [0.5, 0, 0, 0]}}, {"check": {"via": "readPixels", "label": "a"}},
        {"check": {"via": "readPixels", "sameAs": "a"}})",
        R"("size": [1, 1],)");
    Observation observation{.checks = {{3, Pixels({1, 1})}, {4, Pixels({1, 1})}}};
    observation.checks[3].set_component(0, 0, 127);
    observation.checks[4].set_component(0, 0, second_red);
    return judge(test, predict(test), observation).status;
  };
  EXPECT_EQ(status_on("RGBA4", "enable", 128), Status::Warn);
  EXPECT_EQ(status_on("RGBA4", "enable", 153), Status::Fail);
  EXPECT_EQ(status_on("RGBA4", "disable", 128), Status::Fail);
  EXPECT_EQ(status_on("RGBA8", "enable", 128), Status::Fail);
}

TEST(Judge, ItGoesOnAfterAFailureSoThatASecondFaultShows) {
  const Case test = case_of(R"({"check": {"via": "readPixels"}}, {"check": {"via": "readPixels"}})");
  Observation observation{.checks = {{0, Pixels(test.size)}, {1, Pixels(test.size)}}};
  observation.checks[0].set_component(0, 0, 9);
  const Verdict one = judge(test, predict(test), observation);
  observation.checks[1].set_component(0, 0, 9);
  const Verdict two = judge(test, predict(test), observation);
  EXPECT_EQ(two.message, one.message);
  EXPECT_EQ(two.failure->later_steps, std::vector{1});
  EXPECT_NE(two.failure->digest, one.failure->digest);
}

TEST(Judge, NotBelowComparesTheSumsOfTheChannelsThatShouldRise) {
  const Case test =
      case_of(R"({"framebuffer": {"name": "f", "samples": 4}}, {"enable": "SAMPLE_ALPHA_TO_COVERAGE"},
      {"draw": {"color": [1, 1, 0, 0.25]}}, {"check": {"via": "readPixels", "label": "a"}}, {"clear": [0, 0, 0, 0]},
      {"draw": {"color": [1, 0.3, 0, 0.75]}}, {"check": {"via": "readPixels", "notBelow": "a"}})",
              R"("context": {"version": 2}, "size": [2, 1],)");
  const auto verdict_with = [&](float left, float right) {
    Observation observation{.checks = {{3, Pixels(test.size)}, {6, Pixels(test.size)}}};
    for (const int channel : {0, 1}) observation.checks[3].set_component(0, channel, 128);
    observation.checks[6].set_component(0, 0, left);
    observation.checks[6].set_component(1, 0, right);
    return judge(test, predict(test), observation);
  };
  EXPECT_EQ(verdict_with(64, 64).status, Status::Pass);
  EXPECT_THAT(verdict_with(64, 63).message, HasSubstr("1 of 2 pixels are below step 4, and so is their sum"));
}

TEST(Judge, AWarningDoesNotHideThatTheCaseWasCutShort) {
  const Case test = case_of(
      R"({"enable": "DITHER"}, {"clear": [0, 0, 0, 0]}, {"check": {"via": "readPixels"}}, {"check": {"via": "toBlob"}})");
  Observation observation{.stop = Stop{3, Lack(SkipReason::NotApplicable, "dom"), "no DOM"},
                          .checks = {{2, Pixels(test.size)}}};
  observation.checks[2].set_component(0, 0, 1);
  const Verdict verdict = judge(test, predict(test), observation);
  EXPECT_EQ(verdict.status, Status::Skip);
  EXPECT_EQ(verdict.allowances, Allowances{Allowance::Dither});
}

}  // namespace
}  // namespace alphacts
