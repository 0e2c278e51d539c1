#include "suite/record/run_record.h"

#include <string>
#include <string_view>
#include <vector>

#include "suite/selftest/unit/fake_run.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class RunRecordTest : public FakeRun {
 protected:
  static std::string text_of(const RunRecord& record) {
    std::string text;
    write_results_json(record, result_lines(record), [&](std::string_view part) { text += part; });
    return text;
  }

  RunRecord shard(int index, int count) {
    options.selection.shard = {index, count};
    return run();
  }
};

TEST_F(RunRecordTest, EverythingThatIsWrittenIsReadBack) {
  write_cases({"pass", "fail", "crash", "skip", "flake"});
  RunRecord record = run();
  record.results[1].explanations = {Fault::MaskIgnored, UnknownDiagnosis{"a later release's"}};
  record.results[1].diagnosis = Fault::MaskIgnored;
  const std::string text = text_of(record);
  EXPECT_EQ(text_of(read_results_json(write("results.json", text))), text);
}

TEST_F(RunRecordTest, AnotherKindOfFileIsRefusedByName) {
  EXPECT_THAT(error_from([&] { read_results_json(write("a.json", R"({"format": 1})")); }),
              HasSubstr("a.json: not a results file"));
}

TEST_F(RunRecordTest, ShardsMergeInAnyOrder) {
  write_cases({"pass", "skip", "pass"});
  const std::vector<RunRecord> merged = merge_shards({shard(2, 2), shard(1, 2)});
  ASSERT_EQ(merged.size(), 1U);
  EXPECT_THAT(statuses(merged[0]), ElementsAre("Pass", "Skip", "Pass"));
  EXPECT_TRUE(merged[0].is_green());
}

TEST_F(RunRecordTest, AMissingRepeatedOrForeignShardIsAProblem) {
  write_cases({"pass", "pass"});
  const RunRecord first = shard(1, 2);
  EXPECT_THAT(merge_shards({first, first}).at(0).problems,
              ElementsAre(HasSubstr("1/2 is given more than once"), HasSubstr("2/2 is missing")));
  write("renderer", "another");
  const std::vector<RunRecord> runs = merge_shards({first, shard(2, 2)});
  ASSERT_EQ(runs.size(), 2U);
  EXPECT_FALSE(runs[0].is_green() || runs[1].is_green());
}

TEST_F(RunRecordTest, TheBoundOnFlakesHoldsForTheShardsTogether) {
  write_cases({"flake", "flake"});
  options.max_flakes = 1;
  const std::vector<RunRecord> shards{read_results_json(write("1.json", text_of(shard(1, 2)))), shard(2, 2)};
  EXPECT_TRUE(shards[0].is_green() && shards[1].is_green());
  EXPECT_THAT(merge_shards(shards).at(0).all_problems(),
              ElementsAre("2 flakes are more than --max-flakes 1"));
}

}  // namespace
}  // namespace alphacts
