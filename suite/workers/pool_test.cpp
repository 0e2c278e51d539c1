#include "suite/workers/pool.h"

#include <memory>
#include <string>
#include <vector>

#include "harness/system/errors.h"
#include "suite/selftest/unit/fake_run.h"
#include "suite/selftest/unit/inline_cases.h"
#include "suite/workers/worker_main.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class PoolTest : public FakeRun {
 protected:
  // The results in the order of the cases. Each must come exactly once.
  std::vector<Result> results_of(const std::vector<std::string>& behaviours) {
    write_cases(behaviours);
    const std::vector<CaseEntry> cases = entries();
    std::vector<Job> jobs;
    for (size_t index = 0; index < cases.size(); ++index) jobs.emplace_back(index);
    std::vector<Result> results(cases.size());
    Pool(options.worker, options.jobs, cases).run(jobs, [&](Job job, Result result) {
      Result& slot = results[std::get<size_t>(job)];
      EXPECT_EQ(slot.name, "");
      slot = std::move(result);
      return true;
    });
    return results;
  }

  std::vector<std::string> statuses_of(const std::vector<std::string>& behaviours) {
    return statuses({.results = results_of(behaviours)});
  }
};

TEST_F(PoolTest, EachCaseGetsItsOwnResultWithAnyNumberOfWorkers) {
  for (const int jobs : {1, 3}) {
    options.jobs = jobs;
    EXPECT_THAT(statuses_of({"pass", "fail", "skip", "pass", "fail"}),
                ElementsAre("Pass", "Fail", "Skip", "Pass", "Fail"));
  }
}

// A rerun relies on this when it replays the cases that came before a failure.
TEST_F(PoolTest, OneWorkerKeepsTheOrderOfALongRun) {
  write_cases({"pass", "lose", "pass"});
  const std::vector<CaseEntry> cases = entries();
  std::vector<Job> jobs{size_t{0}, size_t{1}};
  jobs.resize(300, size_t{0});
  jobs.resize(400, size_t{2});
  std::vector<Job> answered;
  Pool(options.worker, 1, cases).run(jobs, [&](Job job, const Result&) {
    answered.push_back(job);
    return true;
  });
  EXPECT_EQ(answered, jobs);
}

TEST_F(PoolTest, ADeathCostsOneCaseAndAnotherWorkerTakesOver) {
  const std::vector<Result> results =
      results_of({"pass", "crash", "pass", "lose", "pass", "pass", "pass", "pass", "pass"});
  EXPECT_THAT(statuses({.results = results}),
              ElementsAre("Pass", "Crash", "Pass", "Crash", "Pass", "Pass", "Pass", "Pass", "Pass"));
  EXPECT_EQ(results[1].message,
            "the process ended with signal 9 (Killed)\nits last output:\nthe fake target's last words");
  EXPECT_EQ(results[3].message, "the fake context was lost");
  EXPECT_EQ(results.front().process, 1);
  EXPECT_EQ(results.back().process, 3);
}

TEST_F(PoolTest, AHangIsEndedAtTheTimeout) {
  options.worker.timeout = 1;
  const Result result = results_of({"hang"}).at(0);
  EXPECT_EQ(result.observed, Status::Timeout);
  EXPECT_EQ(result.message, "no answer within 1 s");
}

TEST_F(PoolTest, AfterADeathInAGroupOnlyTheCulpritIsBlamed) {
  options.worker.target.kind.group_size = 3;
  EXPECT_THAT(statuses_of({"pass", "crash", "fail", "pass"}), ElementsAre("Pass", "Crash", "Fail", "Pass"));
}

TEST_F(PoolTest, CasesThatAUserInterruptsRunAgainWithoutBlame) {
  options.worker.target.kind.group_size = 2;
  const std::vector<Result> results = results_of({"fail", "leave once", "leave once"});
  EXPECT_THAT(statuses({.results = results}), ElementsAre("Fail", "Pass", "Pass"));
  for (const Result& result : results) EXPECT_FALSE(result.unattributed_crash);
}

TEST_F(PoolTest, EndlessInterruptionsEndTheRun) {
  EXPECT_THAT(error_from([&] { results_of({"leave"}); }),
              HasSubstr("interrupted 11 times; the last time, the fake page was hidden"));
}

TEST_F(PoolTest, ATargetThatCannotBeTrustedEndsTheRunAndBlamesNoCase) {
  EXPECT_THROW(results_of({"pass", "distrust"}), SetupError);
}

TEST_F(PoolTest, ATargetThatDoesNotStartSaysWhy) {
  options.worker.target.kind.open = [](const TargetOptions&, const Path&) -> std::unique_ptr<Target> {
    throw SetupError("no such device");
  };
  EXPECT_EQ(error_from([&] { Pool(options.worker, 1).start(1); }), "no such device");
}

TEST_F(PoolTest, AReplacementMustHaveTheSameRenderer) {
  write_cases({"crash", "pass"});
  const std::vector<CaseEntry> cases = entries();
  Pool pool(options.worker, 1, cases);
  pool.start(2);
  write("renderer", "another");
  EXPECT_EQ(pool.run_one(size_t{0}).observed, Status::Crash);
  EXPECT_THAT(error_from([&] { pool.run_one(size_t{1}); }), HasSubstr("changed from fake to another"));
}

TEST_F(PoolTest, ACaseThatIsInNoFileIsSentWhole) {
  const Case test = case_of(R"({"check": {"via": "readPixels"}})", R"("description": "fail",)");
  EXPECT_EQ(Pool(options.worker, 1).run_one(&test).failure->actual, (Color{0, 0, 0, 255}));
}

TEST_F(PoolTest, TheKindCleansUpAndTheScratchFolderGoesEvenAfterACrash) {
  options.worker.target.kind.clean_up = [&](const TargetOptions&, const Path& scratch) {
    write("cleaned", scratch.string());
  };
  results_of({"crash"});
  EXPECT_FALSE(std::filesystem::exists(read("cleaned")));
}

TEST_F(PoolTest, TheTimeoutIsPausedForLargeFramebuffersBesideASmallCanvas) {
  const auto pauses_for = [&](const std::string& size) {
    const Case test = case_of(R"({"framebuffer": {"name": "f", "size": )" + size +
                              R"(}}, {"bind": "canvas"}, {"check": {"via": "readPixels"}})");
    const SupervisedProcess worker(
        [&](const Descriptor& channel, const Path& scratch) {
          worker_main(channel, scratch, options.worker.target, Grading::Lenient, nullptr, {});
        },
        [](const Path&) {}, false);
    worker.channel().write_all(encode_request(RunRequest{{test}}));
    Inbox inbox;
    inbox.receive_line(worker.channel());  // The target's description.
    return std::holds_alternative<PauseTimeout>(
        decode_reply(inbox.receive_line(worker.channel()).value()).value());
  };
  EXPECT_FALSE(pauses_for("[4, 4]"));
  EXPECT_TRUE(pauses_for("[1024, 512]"));
}

}  // namespace
}  // namespace alphacts
