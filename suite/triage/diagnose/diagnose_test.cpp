#include "suite/triage/diagnose/diagnose.h"

#include <string>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::Contains;
using testing::IsEmpty;

// What would explain it if the last step saw `seen` in a 1 by 1 canvas.
auto explanations_of(const std::string& steps, const Color& seen, const std::string& keys = "") {
  const Case test = case_of(steps, keys + R"("size": [1, 1],)");
  const size_t last = test.steps.size() - 1;
  Observation observation;
  Pixels& pixel = observation.checks[last] = Pixels({1, 1});
  for (int channel = 0; channel < 4; ++channel) pixel.set_component(0, channel, seen[channel]);
  return explanations_for(test, last, predict(test), observation);
}

TEST(Diagnose, NamesOnlyWhatExplainsThePixels) {
  const std::string steps = R"({"clear": [0.4, 0, 0, 0.5]}, {"check": {"via": "page"}})";
  const std::string straight = R"("context": {"premultipliedAlpha": false},)";
  EXPECT_THAT(explanations_of(steps, {229, 127, 127, 255}, straight),
              Contains(Diagnosis(Fault::StraightTakenAsPremultiplied)));
  EXPECT_THAT(explanations_of(steps, {229, 17, 127, 255}, straight), IsEmpty());
}

TEST(Diagnose, NamesTheFactorThatWasUsed) {
  const std::string steps =
      R"({"clear": [0, 0, 0, 0.2]}, {"enable": "BLEND"}, {"blendFunc": ["SRC_ALPHA", "ZERO"]},
      {"draw": {"color": [1, 1, 1, 0.6]}}, {"check": {"via": "readPixels"}})";
  EXPECT_THAT(explanations_of(steps, {51, 51, 51, 31}),
              Contains(Diagnosis(Substitution<Factor>{.asked = Factor::SrcAlpha, .used = Factor::DstAlpha})));
}

TEST(Diagnosis, ComesBackFromItsTitle) {
  for (const Diagnosis& diagnosis : std::vector<Diagnosis>{
           Fault::BlendingNotApplied, Fault::PrecisionOnly,
           Substitution<Factor>{Factor::One, Factor::DstColor},
           Substitution<Equation>{Equation::Min, Equation::Max}, UnknownDiagnosis{"from a later release"}}) {
    EXPECT_EQ(diagnosis_titled(title_of(diagnosis)), diagnosis) << title_of(diagnosis);
  }
  EXPECT_EQ(title_of(Substitution<Equation>{.asked = Equation::Min, .used = Equation::Max}),
            "MAX is used for MIN");
}

}  // namespace
}  // namespace alphacts
