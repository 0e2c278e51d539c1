#include "suite/workers/pass_line.h"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "suite/record/result_json.h"

namespace alphacts {
namespace {

Result plain_pass() {
  return {.name = "alpha.blend.over",
          .observed = Status::Pass,
          .status = Status::Pass,
          .seconds = 0.00001,
          .worst_error = 0.625F,
          .evidence = Evidence{4096, 3072, 1024},
          .stand_ins = {StandIn::BrowserEmulated, StandIn::AlphaEmulated},
          .timing = {1e-6, 2e-6, 3e-6, 4e-6}};
}

Json after_round_trip(const Result& result) {
  std::string line = to_pass_line(result).value();
  line.pop_back();
  return journal_entry(from_pass_line(line).value());
}

TEST(PassLine, HoldsAllThatTheJournalKeeps) {
  Result result = plain_pass();
  EXPECT_EQ(after_round_trip(result), journal_entry(result));
  result.worst_error.reset();
  result.stand_ins.clear();
  EXPECT_EQ(after_round_trip(result), journal_entry(result));
}

TEST(PassLine, IsNotUsedForAResultThatSaysMore) {
  Result failed = plain_pass();
  failed.observed = Status::Fail;
  EXPECT_FALSE(to_pass_line(failed));
  Result recorded = plain_pass();
  recorded.unjudged = {"step 3 gave 0, 0, 0, 0"};
  EXPECT_FALSE(to_pass_line(recorded));
}

TEST(PassLine, RefusesOtherText) {
  for (const char* text : {"", "pass ", "pass 1 2 3", "pass 1 2 3 x 0 1 1 1 1 alpha.a", R"({"done":true})"})
    EXPECT_FALSE(from_pass_line(text)) << text;
}

}  // namespace
}  // namespace alphacts
