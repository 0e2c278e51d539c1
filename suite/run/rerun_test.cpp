
#include "suite/selftest/unit/fake_run.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::EndsWith;
using Rerun = FakeRun;

TEST_F(Rerun, AFailureThatRecursAloneStaysRed) {
  write_cases({"fail", "crash", "pass"});
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Fail", "Crash", "Pass"));
  EXPECT_TRUE(record.results[0].run_again);
  EXPECT_FALSE(record.results[2].run_again);
}

TEST_F(Rerun, AFailureThatNeverRecursIsAFlake) {
  write_cases({"pass", "flake", "crash once"});
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Pass", "Flake", "Flake"));
  EXPECT_THAT(record.results[2].message, EndsWith("flaky: Crash at first, Pass in a fresh process"));
}

TEST_F(Rerun, AFailureThatNeedsAnEarlierCaseStaysRedAndNamesIt) {
  write_cases({"pass", "pass", "poison", "pass", "pass", "pass", "victim"});
  const Result victim = run().results.back();
  EXPECT_EQ(victim.status, Status::Fail);
  EXPECT_THAT(victim.message, EndsWith("Pass by itself, but Fail again after alpha.c"));
}

TEST_F(Rerun, PastTheLimitFailuresStayRedUnconfirmed) {
  write_cases({"fail", "flake"});
  options.rerun_limit = 1;
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Fail", "Fail"));
  EXPECT_THAT(record.notes, ElementsAre(EndsWith("--rerun-limit left 1 more unconfirmed")));
}

TEST_F(Rerun, FailFastGoesPastAFlakeAndStopsAtAFailure) {
  write_cases({"flake", "pass", "fail", "pass", "pass"});
  options.fail_fast = true;
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Flake", "Pass", "Fail"));
  EXPECT_THAT(record.problems, ElementsAre("--fail-fast left 2 cases out"));
}

TEST_F(Rerun, AFailureThatNeedsItsGroupStaysRedAndNamesThePartner) {
  options.worker.target.kind.group_size = 5;
  write_cases({"clash", "pass", "flake", "rival", "pass"});
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Fail", "Pass", "Flake", "Pass", "Pass"));
  EXPECT_THAT(record.results[0].message, EndsWith("Fail again in a group with alpha.d"));
  EXPECT_THAT(record.results[0].repeat, EndsWith("--filter alpha.a --filter alpha.d"));
}

TEST_F(Rerun, ADeathInAGroupThatNoCaseCausesAloneIsAFlake) {
  options.worker.target.kind.group_size = 3;
  write_cases({"skip", "pass", "crash once"});
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Skip", "Flake", "Pass"));
  EXPECT_THAT(record.results[1].message,
              testing::HasSubstr("the fake target's last words\nflaky: Crash of the worker"));
  EXPECT_FALSE(record.is_green());
}

TEST_F(Rerun, ADeathThatTheGroupCausesAgainIsRed) {
  options.worker.target.kind.group_size = 3;
  write_cases({"pass", "crash in company"});
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Crash", "Pass"));
  EXPECT_THAT(record.results[0].repeat, EndsWith("--filter alpha.a --filter alpha.b"));
  options.gate.baseline = write("known.txt", "alpha.a,Crash\n");
  EXPECT_THAT(statuses(run()), ElementsAre("ExpectedFail", "Pass"));
}

TEST_F(Rerun, ADeathOfAGroupThatNeedsEarlierCasesIsRed) {
  options.worker.target.kind.group_size = 2;
  write_cases({"poison", "pass", "pass", "worn out"});
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Pass", "Pass", "Crash", "Pass"));
  EXPECT_THAT(record.results[2].message, EndsWith("after the 2 cases from alpha.a to alpha.b"));
}

TEST_F(Rerun, EarlierCasesAreNotReplayedForADeathThatMayHaveComeFromOutside) {
  options.worker.target.kind.group_size = 2;
  options.worker.target.kind.may_be_ended_from_outside = true;
  write_cases({"poison", "pass", "pass", "worn out"});
  EXPECT_THAT(statuses(run()), ElementsAre("Pass", "Pass", "Flake", "Pass"));
}

TEST_F(Rerun, AFailureThatComesBackAsACrashIsNoFlake) {
  write_cases({"poison", "changing victim"});
  EXPECT_THAT(statuses(run()), ElementsAre("Pass", "Fail"));
}

TEST_F(Rerun, ADeathBetweenCasesStaysWithTheLastOne) {
  options.jobs = 2;
  write_cases({"crash later", "slow"});
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Flake", "Pass"));
  EXPECT_THAT(record.results[0].message, testing::HasSubstr("Alarm clock"));
}

TEST_F(Rerun, MoreFlakesThanAllowedAreRedAndEndTheReruns) {
  write_cases({"flake", "flake", "flake", "flake"});
  options.max_flakes = 1;
  options.rerun_limit = 2;
  const RunRecord record = run();
  EXPECT_THAT(statuses(record), ElementsAre("Flake", "Flake", "Flake", "Fail"));
  EXPECT_THAT(record.all_problems(), ElementsAre("3 flakes are more than --max-flakes 1"));
}

}  // namespace
}  // namespace alphacts
