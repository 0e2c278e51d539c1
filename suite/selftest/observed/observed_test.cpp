// Holds the ranges to pixels that real GPUs gave. Each file here lists checks of shipped cases, with what was
// read, whether that is legal, and the allowance that it needs.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "harness/system/files.h"
#include "harness/system/json.h"
#include "suite/judge/compare.h"
#include "suite/select/library.h"

namespace alphacts {
namespace {

bool fits(const Json& observed, const Case& test, const Allowances& granted) {
  const Expectation expectation =
      predict_allowing(test, granted).checks.at(observed.at("step").get<size_t>() - 1);
  Pixels seen(expectation.values.size, {PixelFormat::Rgba, PixelType::Float});
  const Json& values = observed.at("rgba");
  EXPECT_EQ(values.size(), seen.element_count());
  for (size_t i = 0; i < seen.element_count(); ++i) seen.set_element(i, values.at(i));
  return compare(expectation, seen).wrong == 0;
}

Allowances allowances_other_than(std::string_view left_out) {
  Allowances others;
  for (const auto& [allowance, name] : all_named<Allowance>()) {
    if (name != left_out) others.insert(allowance);
  }
  return others;
}

TEST(ObservedPixels, OfAnNvidiaH200GetTheirVerdicts) {
  const Library shipped({});
  const Json all = Json::parse(read_file(ALPHACTS_OBSERVED "/nvidia_h200.json", size_t{1} << 20));
  ASSERT_FALSE(all.empty());
  for (const Json& observed : all) {
    SCOPED_TRACE(observed.at("case"));
    const CaseEntry entry = shipped.find(observed.at("case")).value();
    const Case test = entry.file->load(entry.combination);
    const std::string needed = observed.value("allowance", "");
    EXPECT_EQ(fits(observed, test, {}), observed.at("legal") && needed.empty());
    EXPECT_EQ(fits(observed, test, allowances_other_than("")), observed.at("legal"));
    EXPECT_TRUE(needed.empty() || !fits(observed, test, allowances_other_than(needed)));
  }
}

}  // namespace
}  // namespace alphacts
