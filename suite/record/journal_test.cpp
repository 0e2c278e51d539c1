#include "suite/record/journal.h"

#include <string>
#include <vector>

#include "suite/selftest/unit/fake_run.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class JournalTest : public FakeRun {
 protected:
  void write_journal() const {
    Journal journal(path("out"));
    journal.begin(run_);
    journal.append({.name = "alpha.a", .timing = {.target = 0.25}, .process = 7});
    journal.append({.name = "alpha.b"});
  }

  // Resumes, appends `more`, and returns the names that were there before.
  std::vector<std::string> resume(const std::vector<std::string>& more = {}) const {
    std::vector<std::string> names;
    Journal journal(path("out"));
    EXPECT_TRUE(journal.resume(run_, [&](const Result& result) { names.push_back(result.name); }));
    for (const std::string& name : more) journal.append({.name = name});
    return names;
  }

  RunRecord run_{.target = {.name = "fake"}, .digest = "1234"};
};

TEST_F(JournalTest, ThereIsNothingToResumeAtFirst) {
  EXPECT_FALSE(Journal(path("out")).resume(run_, [](const Result&) {}));
}

TEST_F(JournalTest, ResultsComeBackWithTheirWorkerAndTiming) {
  write_journal();
  std::vector<Result> results;
  Journal(path("out")).resume(run_, [&](Result result) { results.push_back(std::move(result)); });
  ASSERT_EQ(results.size(), 2U);
  EXPECT_EQ(results[0].process, 7);
  EXPECT_EQ(results[0].timing.target, 0.25);
}

TEST_F(JournalTest, ABrokenLineIsDroppedAndWritingGoesOnFromThere) {
  write_journal();
  const std::string whole = read("out/journal.jsonl");
  for (const std::string& broken :
       {whole.substr(0, whole.size() - 5), whole.substr(0, whole.size() - 5) + "\n{}\n"}) {
    write("out/journal.jsonl", broken);
    EXPECT_THAT(resume({"alpha.c"}), ElementsAre("alpha.a"));
    EXPECT_THAT(resume(), ElementsAre("alpha.a", "alpha.c"));
  }
}

TEST_F(JournalTest, AnotherRunsJournalIsRefusedAndKept) {
  write_journal();
  const std::string before = read("out/journal.jsonl");
  run_.strict = true;
  EXPECT_THAT(error_from([&] { resume(); }), HasSubstr("from another grading"));
  run_.shard = {1, 2};
  EXPECT_THAT(error_from([&] { resume(); }), HasSubstr("from another selection"));
  run_.target.renderer = "another";
  EXPECT_THAT(error_from([&] { resume(); }), HasSubstr("from another target"));
  EXPECT_EQ(read("out/journal.jsonl"), before);
}

TEST_F(JournalTest, TwoRunsCannotShareAFolder) {
  const Journal first(path("out"));
  EXPECT_THAT(error_from([&] { const Journal second(path("out")); }), HasSubstr("another run is writing"));
}

}  // namespace
}  // namespace alphacts
