#include "suite/select/selection.h"

#include <string>
#include <vector>

#include "suite/selftest/unit/fake_run.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class SelectionTest : public FakeRun {
 protected:
  SelectionTest() {
    write_case("cases/blend/pairs.json", R"("axes": {"n": "1..3"}, "smoke": [{"n": 2}],)");
    write_case("cases/sweep.json", R"("tier": "full",)");
    write("cases/values.axis.json", "[1]");
    write("cases/.hidden/broken.json", "{");
  }

  std::string write_case(const std::string& file, const std::string& keys) const {
    return write(file, "{" + keys + R"("steps": [{"check": {"via": "readPixels"}}]})");
  }

  Selection select(const SelectionOptions& wanted) const {
    return select_cases(Library(wanted.paths.empty() ? options.selection.paths : wanted.paths), wanted);
  }

  std::vector<std::string> names(const SelectionOptions& wanted) const {
    std::vector<std::string> found;
    for (const CaseEntry& entry : select(wanted).cases) found.push_back(entry.name);
    return found;
  }
};

TEST_F(SelectionTest, EachTierIncludesTheOnesBefore) {
  EXPECT_THAT(names({.tier = Tier::Smoke}), ElementsAre("alpha.blend.pairs.2"));
  EXPECT_THAT(names({}), ElementsAre("alpha.blend.pairs.1", "alpha.blend.pairs.2", "alpha.blend.pairs.3"));
  EXPECT_EQ(names({.tier = Tier::Full}).size(), 4U);
}

TEST_F(SelectionTest, AnExactNameOrAFileIsFoundInAnyTierAndAGlobIsNot) {
  EXPECT_THAT(names({.filters = {"alpha.sweep"}}), ElementsAre("alpha.sweep"));
  EXPECT_THAT(names({.paths = {path("cases/sweep.json")}}), ElementsAre("alpha.sweep"));
  EXPECT_THAT(names({.filters = {"*.[13]"}}), ElementsAre("alpha.blend.pairs.1", "alpha.blend.pairs.3"));
  EXPECT_THAT(error_from([&] {
                select({.filters = {"*.[13]", "alpha.s*"}});
              }),
              HasSubstr("alpha.s* matches no case in the standard tier"));
}

TEST_F(SelectionTest, AnEmptySelectionSaysWhy) {
  const auto refusal = [&](const SelectionOptions& wanted) { return error_from([&] { select(wanted); }); };
  EXPECT_THAT(refusal({.filters = {"alpha.s*"}}), HasSubstr("--tier full has some"));
  EXPECT_THAT(refusal({.filters = {"alpha.blnd.*"}}), HasSubstr("did you mean 'alpha.blend.*'"));
  EXPECT_THAT(refusal({.filters = {"alpha.sweep", "alpha.nope"}}), HasSubstr("no case matches alpha.nope"));
  EXPECT_THAT(refusal({.shard = {4, 4}}), HasSubstr("shard 4/4 is empty"));
}

TEST_F(SelectionTest, ShardsTakeTurnsAndShareADigestThatFollowsTheFiles) {
  EXPECT_THAT(names({.shard = {1, 2}}), ElementsAre("alpha.blend.pairs.1", "alpha.blend.pairs.3"));
  EXPECT_THAT(names({.shard = {2, 2}}), ElementsAre("alpha.blend.pairs.2"));
  const std::string digest = select({}).digest;
  EXPECT_EQ(select({.shard = {2, 2}}).digest, digest);
  write_case("cases/blend/pairs.json", R"("axes": {"n": "1..3"}, "size": [2, 2],)");
  EXPECT_NE(select({}).digest, digest);
}

TEST_F(SelectionTest, TwoFilesCannotGiveOneName) {
  write_case("cases/blend/pairs/1.json", "");
  EXPECT_THAT(error_from([&] { select({}); }), HasSubstr("two cases have the name alpha.blend.pairs.1"));
}

}  // namespace
}  // namespace alphacts
