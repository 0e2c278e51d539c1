#include "suite/run/runner.h"

#include "suite/report/outputs.h"
#include "suite/selftest/unit/fake_run.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using testing::HasSubstr;
using GatedRun = FakeRun;

TEST_F(GatedRun, ABaselineExcusesWhatItListsAndNothingElse) {
  write_cases({"fail", "crash", "fail", "pass"});
  options.gate.baseline = write("known.txt", "alpha.a,Fail\nalpha.b,Fail\nalpha.d,Fail\nalpha.typo,Fail\n");
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("ExpectedFail", "Crash", "Fail", "UnexpectedImprovement(Pass)"));
  EXPECT_THAT(record.results[3].message, EndsWith("known.txt:3: alpha.d,Fail"));
  EXPECT_THAT(record.notes, ElementsAre(EndsWith("known.txt:4: alpha.typo names no case")));
  EXPECT_FALSE(record.is_green());
}

TEST_F(GatedRun, AnUpdatedBaselineMakesTheSameRunGreen) {
  write_cases({"fail", "pass", "flake"});
  options.gate.baseline = write("known.txt", "# why\nalpha.b,Fail\n");
  options.gate.update_baseline = true;
  options.max_flakes = 1;
  EXPECT_TRUE(run().is_green());
  EXPECT_THAT(
      read("known.txt"),
      testing::MatchesRegex("# why\nalpha.a,Fail,failure=range steps=2 values=.{8}\n# alphacts format: 2\n"));
}

TEST_F(GatedRun, AFlakeIsRedUnlessAListNamesIt) {
  write_cases({"flake", "crash once"});
  options.gate.flakes = {write("flakes.txt", "\\.a$\n")};
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("KnownFlake", "Flake"));
  EXPECT_THAT(record.all_problems(), ElementsAre(HasSubstr("1 flake is more than")));
}

TEST_F(GatedRun, ABaselineCanAddToTheFlakesList) {
  write_cases({"flake", "fail", "fail"});
  write("more.txt", "\\.b$\n");
  options.gate.baseline = write("known.txt", "# alphacts flakes: \\.a$\n# alphacts flakes: more.txt\n");
  EXPECT_THAT(statuses(run()), ElementsAre("KnownFlake", "KnownFlake", "Fail"));
}

TEST_F(GatedRun, ARunThatWasNotSoundLeavesTheBaselineAlone) {
  const std::string rows = "alpha.a,Fail,see the bug\n";
  options.gate.baseline = write("known.txt", rows);
  options.gate.update_baseline = true;
  write_cases({"skip"});
  EXPECT_FALSE(run().is_green());
  write_cases({"skip", "pass"});
  options.gate.features.required = {"video"};
  EXPECT_THAT(run().problems, ElementsAre(HasSubstr("lacks video, which --require demands (alpha.a: ")));
  options.gate.features = {.allowed_missing = {"video"}};
  EXPECT_EQ(read("known.txt"), rows);
  EXPECT_TRUE(run().is_green());
  EXPECT_THAT(read("known.txt"), testing::StartsWith(rows));
}

TEST_F(GatedRun, ABaselineForAnotherRendererExcusesNothingAndIsNotUpdated) {
  write_cases({"fail"});
  write("renderer", "zink (llvmpipe)");
  const std::string rows = "# recorded on: llvmpipe.*; Mesa\nalpha.a,Fail\n";
  options.gate.baseline = write("known.txt", rows);
  options.gate.update_baseline = true;
  EXPECT_THAT(statuses(run()), ElementsAre("Fail"));
  EXPECT_EQ(read("known.txt"), rows);
  write("renderer", "llvmpipe (LLVM)");
  options.gate.update_baseline = false;
  EXPECT_THAT(statuses(run()), ElementsAre("ExpectedFail"));
}

TEST_F(GatedRun, ListedSkipsDoNotRunAndListedFlakesMayFail) {
  write_cases({"crash", "fail", "pass"});
  options.gate.skips = {write("skips.txt", "\\.a$\n")};
  options.gate.flakes = {write("flakes.txt", "\\.[bc]$\n")};
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Skip", "KnownFlake", "Pass"));
  EXPECT_TRUE(record.is_green());
}

TEST_F(GatedRun, ARunOfNothingButSkipsIsRed) {
  write_cases({"skip", "skip"});
  EXPECT_FALSE(run().is_green());
}

TEST_F(GatedRun, WhatPassedBeforeMustNotBeSkippedOrGone) {
  write_cases({"pass", "pass", "pass", "skip"});
  RunRecord before = run();
  write_outputs(path("before"), {"fake", before}, shipped_rules());
  write_cases({"pass", "skip"});
  std::filesystem::remove(path("cases/c.json"));
  options.gate.previous = path("before");
  EXPECT_THAT(statuses(run()), ElementsAre("Pass", "Missing", "Missing", "Skip"));
}

TEST_F(GatedRun, AnUnexpectedRendererRunsNothing) {
  write_cases({"pass"});
  options.gate.expect_renderer = "radeonsi";
  EXPECT_THAT(error_from([&] { run(); }), HasSubstr("does not match --expect-renderer"));
}

TEST_F(GatedRun, AResumedRunKeepsItsResultsAndRunsOnlyTheRest) {
  // Run again, the flake would pass.
  write_cases({"flake", "fail"});
  options.output = path("out");
  options.rerun_limit = 0;
  options.fail_fast = true;
  EXPECT_THAT(statuses(run()), ElementsAre("Fail"));
  options.fail_fast = false;
  options.resume = true;
  EXPECT_THAT(statuses(run()), ElementsAre("Fail", "Fail"));
  options.resume = false;
  EXPECT_THAT(statuses(run()), ElementsAre("Pass", "Fail"));
}

TEST_F(GatedRun, EachSkipHasOneOfTheKnownReasons) {
  write_cases({"skip", "pass", "pass"});
  options.gate.skips = {write("skips.txt", "\\.b$\n")};
  const RunRecord record = run();
  EXPECT_EQ(record.results[0].skip_reason, SkipReason::Optional);
  EXPECT_EQ(record.results[1].skip_reason, SkipReason::Listed);
  EXPECT_EQ(record.results[2].skip_reason, std::nullopt);
}

TEST_F(GatedRun, ARunInWhichNothingWasJudgedIsRed) {
  write_cases({"skip"});
  write("cases/undefined.json", R"({"steps": [{"clear": [1, 0, 0, 0]}, {"check": {"via": "page"}}]})");
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Skip", "Warn"));
  EXPECT_THAT(record.all_problems(), ElementsAre(EndsWith("so nothing was judged")));
  write_cases({"pass"});
  EXPECT_TRUE(run().is_green());
}

TEST_F(GatedRun, AKnownFailureThatFailsInANewWayIsRedIfItsRowRecordsTheOldWay) {
  const auto write_case = [&](const std::string& name, const std::string& first, const std::string& second) {
    write("cases/" + name + ".json", R"({"description": "fail", "steps": [{"clear": [0, 0, 0, )" + first +
                                         R"(]}, {"check": {"via": "readPixels"}},
        {"clear": [0, 0, 0, )" + second + R"(]}, {"check": {"via": "readPixels"}}]})");
  };
  // The fake target inverts alpha, which leaves 0.5 right.
  for (const char* name : {"same", "steps", "values"}) write_case(name, "0.2", "0.5");
  options.gate.baseline = write("known.txt", "alpha.same,Fail\nalpha.steps,Fail\nalpha.values,Fail\n");
  RunRecord before = run();
  write_outputs(path("before"), {"fake", before}, shipped_rules());
  options.gate.baseline = path("recorded.txt");
  options.gate.update_baseline = true;
  run();
  options.gate.update_baseline = false;

  write_case("steps", "0.2", "0.2");
  write_case("values", "0.4", "0.5");
  const RunRecord recorded = run();
  EXPECT_THAT(statuses(recorded), ElementsAre("ExpectedFail", "Fail", "Fail"));
  EXPECT_THAT(recorded.results[1].change,
              testing::ContainsRegex("steps=2 .* this is failure=range steps=2.4 "));

  options.gate.baseline = path("known.txt");
  options.gate.previous = path("before");
  const RunRecord record = run();
  EXPECT_THAT(record.notes, ElementsAre(EndsWith("alpha.steps is in the baseline, but fails in a new way: it "
                                                 "failed at step 2, and now at steps 2, 4"),
                                        EndsWith("the same steps fail, but with other values")));
  EXPECT_TRUE(record.is_green());
}

}  // namespace
}  // namespace alphacts
