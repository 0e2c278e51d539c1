// A range can be right and still let a gross fault through. A shipped case with such ranges must say why.
#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "harness/system/text.h"
#include "reference/model/context/prediction.h"
#include "suite/judge/compare.h"
#include "suite/select/selection.h"

namespace alphacts {
namespace {

bool has_wide_check(const CaseEntry& entry) {
  const Prediction prediction = predict(entry.file->load(entry.combination));
  return std::ranges::any_of(prediction.checks, [](const auto& check) { return is_too_wide(check.second); });
}

TEST(Widths, AShippedCaseIsNarrowOrSaysWhyNot) {
  const bool is_thorough = std::getenv("ALPHACTS_THOROUGH") != nullptr;
  std::vector<std::string> unexplained;
  std::map<std::string, bool> needs_its_reason;  // By file.
  for (const CaseEntry& entry :
       select_cases(Library({}), {.tier = is_thorough ? Tier::Full : Tier::Standard}).cases) {
    const bool wide = has_wide_check(entry);
    if (!entry.file->why_wide(entry.combination).empty()) {
      needs_its_reason[entry.file->stem()] |= wide;
    } else if (wide) {
      unexplained.push_back(entry.name);
    }
  }
  EXPECT_EQ(join(unexplained, "\n"), "") << "choose values that give narrower ranges, or give \"whyWide\"";
  // A file's wide cases may all be in the full tier.
  if (!is_thorough) return;
  EXPECT_THAT(needs_its_reason, testing::Each(testing::Pair(testing::_, true)));
}

TEST(Widths, AMipmapOfDistantTexelsIsWideAndOneOfCloseTexelsIsNot) {
  const auto is_wide = [](const std::string& data) {
    const std::string text =
        R"({"size": [1, 1], "steps": [{"upload": {"texture": "t", "size": [2, 1], "filter": "LINEAR_MIPMAP_LINEAR", "data": )" +
        data + R"(}},
        {"generateMipmap": "t"}, {"draw": {"texture": "t"}}, {"check": {"via": "readPixels"}}]})";
    return has_wide_check(std::make_shared<const CaseFile>(text, "a.json", "alpha.a")->entries().front());
  };
  EXPECT_TRUE(is_wide("[255, 0, 0, 255, 0, 255, 0, 0]"));
  EXPECT_FALSE(is_wide("[255, 0, 0, 255, 230, 20, 0, 0]"));
}

}  // namespace
}  // namespace alphacts
