#include "suite/triage/experiment/inference.h"

#include "suite/selftest/unit/inline_cases.h"
#include "suite/triage/experiment/title.h"
#include "suite/triage/experiment/trace.h"

namespace alphacts {
namespace {

constexpr TargetPlatform kDriver{.is_web = false};
const std::string kBlending = R"({"enable": "BLEND"},)";
const std::string kScissor = R"({"enable": "SCISSOR_TEST"},)";
const std::string kDither = R"({"enable": "DITHER"},)";
const std::string kDraw = R"({"draw": {"color": "red"}},)";
const std::string kClear = R"({"clear": "red"},)";

// It has only the calls that the steps name.
Trial trial_of(Outcome outcome, const std::string& steps) {
  Trace trace =
      trace_of(case_of(steps + R"({"check": {"via": "readPixels"}})", kWebGl2), kDriver, nullptr, true);
  std::erase_if(trace, [](const Call& call) { return call.is_incidental; });
  return {.trace = std::move(trace), .outcome = outcome};
}

std::string inferred_from(const std::vector<Trial>& trials) {
  return title_of(infer_trigger(trials.front().trace, trials), kDriver, "fails");
}

using enum Outcome;

TEST(Inference, AConditionIsNamedOnlyIfATrialPassesWithoutIt) {
  std::vector<Trial> trials{trial_of(Fails, kBlending + kScissor + kDither + kDraw),
                            trial_of(Fails, kBlending + kScissor + kDraw)};
  EXPECT_EQ(inferred_from(trials), "glDrawArrays fails");
  trials.push_back(trial_of(Passes, kBlending + kDither + kDraw));
  EXPECT_EQ(inferred_from(trials), "glDrawArrays with GL_SCISSOR_TEST enabled fails");
  trials.push_back(trial_of(Passes, kScissor + kDither + kDraw));
  EXPECT_EQ(inferred_from(trials), "glDrawArrays with GL_BLEND enabled and GL_SCISSOR_TEST enabled fails");
  trials.push_back(trial_of(Fails, kScissor + kDraw));
  EXPECT_EQ(inferred_from(trials), "glDrawArrays with GL_SCISSOR_TEST enabled fails");
}

TEST(Inference, UsualStateIsAConditionOnlyIfChangingItRemovesTheFault) {
  const Trial failing = trial_of(Fails, kDraw);
  EXPECT_EQ(inferred_from({failing, trial_of(Passes, kScissor + kDraw)}), "glDrawArrays fails");
  EXPECT_EQ(inferred_from({failing, trial_of(FaultGone, kScissor + kDraw)}),
            "glDrawArrays with GL_SCISSOR_TEST disabled fails");
}

TEST(Inference, TheCallWhoseStateMattersIsBlamed) {
  EXPECT_EQ(
      inferred_from({trial_of(Fails, kDither + kDraw + kClear), trial_of(Fails, kDraw + kDither + kClear),
                     trial_of(FaultGone, kDither + kDraw + R"({"disable": "DITHER"},)" + kClear)}),
      "glClear with GL_DITHER enabled fails");
}

TEST(Inference, ConditionsThatHoldInSeveralWaysAreNamedAsSuch) {
  const auto under = [](Outcome outcome, const std::string& equation, const std::string& factors) {
    return trial_of(outcome, kBlending + R"({"blendEquation": ")" + equation + R"("}, {"blendFunc": [)" +
                                 factors + "]}," + kDraw);
  };
  EXPECT_EQ(
      inferred_from({under(Fails, "MIN", R"("ZERO", "ONE")"), under(Fails, "MAX", R"("ZERO", "ONE")"),
                     under(Fails, "MIN", R"("ONE", "ZERO")"), under(FaultGone, "MIN", R"("ONE", "ONE")"),
                     under(FaultGone, "FUNC_ADD", R"("ZERO", "ONE")")}),
      "glDrawArrays with any blend factor GL_ZERO and the blend equation GL_MIN or GL_MAX fails");
}

TEST(Inference, AFewValuesThatFailAreListedAndNotTakenForTheirClass) {
  const auto on = [](Outcome outcome, const std::string& format) {
    return trial_of(outcome, R"({"framebuffer": {"name": "f", "format": ")" + format + "\"}}," + kDraw);
  };
  std::vector<Trial> trials{on(Fails, "RGB565"), on(Fails, "RGB8"), on(FaultGone, "RGBA8"),
                            on(FaultGone, "RGBA4")};
  EXPECT_EQ(inferred_from(trials), "glDrawArrays to a framebuffer without alpha fails");
  trials.push_back(on(FaultGone, "RG8"));
  EXPECT_EQ(inferred_from(trials), "glDrawArrays to a GL_RGB565 or GL_RGB8 framebuffer fails");
}

}  // namespace
}  // namespace alphacts
