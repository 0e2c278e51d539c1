#include "suite/gate/pattern_list.h"

#include <gtest/gtest.h>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

bool list_matches(std::string_view line, const std::string& name) {
  PatternList list;
  list.add_text(line, "skips.txt");
  return list.match(name) != nullptr;
}

TEST(PatternList, ReadsRustsSpellings) {
  EXPECT_TRUE(list_matches(R"(\<page\>)", "alpha.page.flat"));
  EXPECT_FALSE(list_matches(R"(\<page\>)", "alpha.pages.flat"));
  EXPECT_TRUE(list_matches("^alpha.**flat$", "alpha.page.flat"));
  EXPECT_TRUE(list_matches("(?<group>page|mask)", "alpha.mask"));
  EXPECT_TRUE(list_matches(R"(a\**$)", "alpha"));
}

TEST(PatternList, RefusesAClassThatWouldMatchOtherNames) {
  for (const char* line : {"[a-z&&[^g]]", "[a-z--g]", "[[:alpha:]&&x]"})
    EXPECT_THROW(list_matches(line, "alpha"), InputError) << line;
  EXPECT_TRUE(list_matches("^[[:alpha:].]+$", "alpha.page"));
  EXPECT_FALSE(list_matches("[a]&&", "alpha"));
}

}  // namespace
}  // namespace alphacts
