#include "harness/case/axes/covering_array.h"

#include <fmt/core.h>

#include <set>

#include "harness/system/text.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr const char* kFiveAxes = R"("a": "1..5", "b": "1..4", "c": "1..3", "d": "1..3", "e": "1..2")";
// Together these also rule out a = 1 with c = 1, which neither of them names.
constexpr const char* kTwoExclusions = R"("exclude": [{"a": 1, "e": 1}, {"c": 1, "e": 2}],)";

std::shared_ptr<const CaseFile> file_with(const std::string& axes, const std::string& keys) {
  return std::make_shared<CaseFile>(R"({"axes": {)" + axes + "}," + keys + R"("steps": []})", "a.json", "a");
}

std::vector<std::string> rows_of(const std::string& axes, const std::string& keys,
                                 Tier tier = Tier::Standard) {
  std::vector<std::string> names;
  for (const CaseEntry& entry : file_with(axes, keys)->entries({}, tier)) names.push_back(entry.name);
  return names;
}

// Of the axes whose bits are set in `among`, each tuple of `size` as a name with "*" for the other axes.
std::set<std::string> tuples_in(const std::vector<std::string>& names, int size, unsigned among = 0b11111) {
  std::set<std::string> tuples;
  for (const std::string& name : names) {
    const std::vector<std::string_view> labels = split(name, '.');
    for (unsigned set = 0; set < 32; ++set) {
      if (std::popcount(set) != size || (set & ~among) != 0) continue;
      std::string tuple;
      for (size_t axis = 0; axis < 5; ++axis) tuple += (set >> axis & 1) != 0 ? labels[axis + 1] : "*";
      tuples.insert(tuple);
    }
  }
  return tuples;
}

TEST(CoveringArray, HoldsExactlyTheTuplesOfTheProductInFewerCases) {
  const std::string keys =
      std::string(kTwoExclusions) + R"("cover": {"groups": [{"axes": ["b", "c", "d", "e"]}]},)";
  const auto product = rows_of(kFiveAxes, kTwoExclusions);
  const auto standard = rows_of(kFiveAxes, keys);
  const auto full = rows_of(kFiveAxes, keys, Tier::Full);
  EXPECT_EQ(tuples_in(standard, 2), tuples_in(product, 2));
  EXPECT_EQ(tuples_in(standard, 3, 0b11110), tuples_in(product, 3, 0b11110));
  EXPECT_NE(tuples_in(standard, 3), tuples_in(product, 3));
  EXPECT_EQ(tuples_in(full, 3), tuples_in(product, 3));
  EXPECT_EQ(tuples_in(full, 4, 0b11110), tuples_in(product, 4, 0b11110));
  EXPECT_THAT(standard, testing::IsSubsetOf(full));
  EXPECT_THAT(full, testing::IsSubsetOf(product));
  EXPECT_LT(standard.size(), product.size() / 5);
}

TEST(CoveringArray, KeepsItsCasesInTheirTiersWhenValuesAreAddedLater) {
  const std::string grown = R"("a": "0..5", "b": [1, 2, 9, 3, 4], "c": "1..3", "d": "1..3", "e": "1..3")";
  const std::string keys = R"("exclude": [{"a": 1, "e": 1}, {"b": 9, "d": 1}, {"c": 1, "e": 2}],)";
  const std::string cover = R"("cover": {"later": [{"a": 0, "b": 9}, {"e": 3}]},)";
  for (const Tier tier : {Tier::Standard, Tier::Full}) {
    const auto after = rows_of(grown, keys + cover, tier);
    EXPECT_THAT(rows_of(kFiveAxes, std::string(kTwoExclusions) + R"("cover": {},)", tier),
                testing::IsSubsetOf(after));
    const int strength = tier == Tier::Full ? 3 : 2;
    EXPECT_EQ(tuples_in(after, strength), tuples_in(rows_of(grown, keys), strength));
  }
}

TEST(CoveringArray, TakesAxesWhoseProductIsBeyondAnyNumber) {
  std::string axes = R"("x0": "1..8")";
  for (int i = 1; i < 30; ++i) axes += fmt::format(R"(, "x{}": "1..8")", i);
  EXPECT_LT(rows_of(axes, R"("cover": {},)").size(), 250U);
}

TEST(CoveringArray, LeavesAnyLegalCombinationReachableByName) {
  const auto file = file_with(kFiveAxes, std::string(kTwoExclusions) + R"("cover": {},)");
  EXPECT_THAT(file->choice_of(file->combination_named("a.5.4.3.2.1").value().combination),
              ElementsAre(4, 3, 2, 1, 0));
  for (const char* name : {"a.1.4.3.2.1", "a.6.4.3.2.1", "a.5.4.3.2", "a.5.4.3.2.1.1", "a", "b.5.4.3.2.1"})
    EXPECT_FALSE(file->combination_named(name)) << name;
}

TEST(CoveringArray, RefusesWhatItCannotDo) {
  const std::pair<const char*, const char*> table[] = {
      {R"("cover": {"strength": 9},)", "expected a whole number from 1 to 5"},
      {R"("cover": {"groups": [{"axes": ["a", "z"]}]},)", R"(unknown axis "z")"},
      {R"("cover": {"groups": [{"axes": ["a", "b"]}]},)", "a group of strength 3 needs at least 3 axes"},
      {R"("cover": {"groups": [{"axes": ["a", "b", "a"]}]},)", "this axis is in the group already"},
      {R"("cover": {"later": [{"e": [1, 2]}]},)", R"(the axis "e" needs a value that is not in "later")"},
      {R"("cover": {"later": [{"a": 1}, {"a": 1}]},)", R"("1" is in another entry of "later" too)"},
      {R"("cover": {}, "exclude": [{"e": 1}], "smoke": [{}, {"e": 1}],)",
       "the covering array has no such case"},
      {R"("cover": {}, "exclude": [{"e": 1}, {"e": 2}],)", R"("exclude" leaves no case)"},
  };
  for (const auto& row : table)
    EXPECT_THAT(error_from([&] { rows_of(kFiveAxes, row.first); }), HasSubstr(row.second));
  EXPECT_THAT(error_from([] { rows_of(R"("a": "0..64")", R"("cover": {},)"); }),
              HasSubstr("limit of 64 values"));
  EXPECT_THAT(error_from([] { rows_of(R"("a": "1..64", "b": "1..64", "c": "1..64")", R"("cover": {},)"); }),
              HasSubstr("too much to cover"));
}

}  // namespace
}  // namespace alphacts
