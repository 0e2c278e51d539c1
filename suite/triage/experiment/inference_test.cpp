#include "suite/triage/experiment/inference.h"

#include <gmock/gmock.h>

#include <string>
#include <vector>

#include "harness/system/text.h"

namespace alphacts {
namespace {

// Each word of `state` names a switch that is on. The others are off, which is usual.
TracedCall call_with(const std::string& kind, const std::string& state, const std::string& format = "RGBA8") {
  TracedCall call{kind, kind};
  for (const std::string name : {"blend", "scissor", "dither"}) {
    const bool is_on = has_word(state, name);
    call.facts.push_back({name, is_on ? "on" : "off", !is_on, (is_on ? "" : "no ") + name});
  }
  call.facts.push_back({"format", format, format == "RGBA8", format});
  return call;
}

Trial trial_of(Outcome outcome, Trace trace) { return {.trace = std::move(trace), .outcome = outcome}; }

std::string words_of(const Trigger& trigger) {
  std::string words = trigger.operation.function;
  for (const Fact& condition : trigger.conditions) words += ", " + condition.phrase;
  return words;
}

std::string inferred_from(const std::vector<Trial>& trials) {
  Trigger trigger = infer_trigger(trials.front().trace, trials);
  narrow_to_most_failures(trigger, trials);
  return words_of(trigger);
}

using enum Outcome;

TEST(Inference, AConditionIsNamedOnlyIfATrialPassesWithoutIt) {
  std::vector<Trial> trials{trial_of(Fails, {call_with("draw", "blend scissor dither")}),
                            trial_of(Fails, {call_with("draw", "blend scissor")})};
  EXPECT_EQ(inferred_from(trials), "draw");
  trials.push_back(trial_of(Passes, {call_with("draw", "scissor dither")}));
  EXPECT_EQ(inferred_from(trials), "draw, blend");
  trials.push_back(trial_of(Passes, {call_with("draw", "blend dither")}));
  EXPECT_EQ(inferred_from(trials), "draw, blend, scissor");
  trials.push_back(trial_of(Fails, {call_with("draw", "scissor")}));
  EXPECT_EQ(inferred_from(trials), "draw, scissor");
}

TEST(Inference, UsualStateIsAConditionOnlyIfChangingItIsACure) {
  const Trial failing = trial_of(Fails, {call_with("draw", "")});
  EXPECT_EQ(inferred_from({failing, trial_of(Passes, {call_with("draw", "scissor")})}), "draw");
  EXPECT_EQ(inferred_from({failing, trial_of(Cured, {call_with("draw", "scissor")})}), "draw, no scissor");
}

TEST(Inference, TheCallWhoseStateMattersIsBlamed) {
  EXPECT_EQ(inferred_from({trial_of(Fails, {call_with("draw", "dither"), call_with("clear", "dither")}),
                           trial_of(Fails, {call_with("draw", ""), call_with("clear", "dither")}),
                           trial_of(Cured, {call_with("draw", "dither"), call_with("clear", "")})}),
            "clear, dither");
}

TEST(Inference, ADecisiveCureOutweighsManyOthers) {
  std::vector<Trial> trials{trial_of(Fails, {call_with("read", "dither"), call_with("clear", "")}),
                            trial_of(Cured, {call_with("read", ""), call_with("clear", "")}),
                            trial_of(Cured, {call_with("read", ""), call_with("clear", "")}),
                            trial_of(Cured, {call_with("read", "dither")})};
  EXPECT_EQ(inferred_from(trials), "read, dither");
  trials.back().is_decisive = true;
  EXPECT_EQ(inferred_from(trials), "clear");
}

TEST(Inference, AFewFormatsWithFaultsOfTheirOwnDoNotHideThatTheFormatMatters) {
  std::vector<Trial> trials{trial_of(Fails, {call_with("upload", "", "RGBA16F")}),
                            trial_of(Fails, {call_with("upload", "", "RGBA8_SNORM")}),
                            trial_of(Cured, {call_with("upload", "", "RGBA8")}),
                            trial_of(Cured, {call_with("upload", "", "RGBA4")})};
  EXPECT_EQ(inferred_from(trials), "upload");
  trials.push_back(trial_of(Cured, {call_with("upload", "", "RGB8")}));
  EXPECT_EQ(inferred_from(trials), "upload, RGBA16F");
}

}  // namespace
}  // namespace alphacts
