// What the shipped covering arrays and tiers promise.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <vector>

#include "harness/case/case_writer.h"
#include "harness/system/text.h"
#include "reference/model/prediction.h"
#include "suite/select/selection.h"

namespace alphacts {
namespace {

std::vector<CaseEntry> family(const std::string& name) {
  return select_cases(Library({}), {.filters = {"alpha.combined." + name + ".*"}}).cases;
}

// The first `count` names, which a later round of values leaves as they are.
std::string digest_of(const CaseFile& file, std::span<const Choice* const> rows, size_t count) {
  std::string names;
  for (const Choice* row : rows.first(std::min(count, rows.size()))) {
    for (size_t axis = 0; axis < row->size(); ++axis)
      names += file.axes()[axis].values[(*row)[axis]].label + ".";
  }
  return fmt::format("{:016x}", stable_hash(names));
}

// What the first `count` cases do.
std::string digest_of_steps(const CaseFile& file, size_t count) {
  uint64_t digest = 0;
  const std::vector<CaseEntry> entries = file.entries("", Tier::Standard);
  for (const CaseEntry& entry : std::span(entries).first(std::min(count, entries.size()))) {
    Case test = file.load(entry.combination);
    test.description.clear();
    test.rules.clear();
    digest = 31 * digest + stable_hash(to_line(case_json(test, LargePictures::LeftOut)));
  }
  return fmt::format("{:016x}", digest);
}

// These names are in other people's baselines, and must go on meaning the same calls. If this fails, undo the
// edit, and add values under "later".
TEST(Families, KeepTheirNamesAndContents) {
  struct Pinned {
    const char* name;
    size_t standard;
    const char* standard_digest;
    size_t higher;
    const char* higher_digest;
    const char* steps_digest;  // This one also changes with the way that cases are written out.
  };
  const Pinned table[] = {
      {"frames", 368, "ecf231a8096fc083", 956, "8ea2d75ef458de15", "1545a5a67ef9ace7"},
      {"operators", 191, "2241af992f024ba8", 1134, "0bfb49592aba2799", "230055ef4cdd558e"},
      {"orders", 1656, "c306a8eaef767863", 1308, "adde070cd75800c9", "6c63c94b291b96a3"},
      {"sources", 316, "6d461a16beaf86ca", 691, "7cf77308b781a53d", "cdebcbb43c89e426"},
      {"transfers", 1334, "2ad0dd7e6db25972", 6282, "12bc28289507ea08", "90179517296279c8"},
      {"unblended", 74, "6c016e2d653ac4d7", 138, "760e7734877c695b", "b209f78b1994ebaf"},
      {"uploads", 646, "29c73bb24346e656", 1332, "a3132d71cf5a865a", "50ff1fac879751a0"},
      {"writes", 1811, "50629b66dfd27003", 12855, "dea5b0084153cbd2", "708f03fa9de1198e"},
  };
  for (const Pinned& pinned : table) {
    const auto file = family(pinned.name).front().file;
    const std::vector<const Choice*> rows = file->covering_rows(true);
    const auto higher = std::span(rows).subspan(file->covering_rows(false).size());
    EXPECT_EQ(digest_of(*file, rows, pinned.standard), pinned.standard_digest) << pinned.name;
    EXPECT_EQ(digest_of(*file, higher, pinned.higher), pinned.higher_digest) << pinned.name;
    EXPECT_EQ(digest_of_steps(*file, pinned.standard), pinned.steps_digest) << pinned.name;
  }
}

// Whether a driver that computed the ideal values of `faulty` would fail a check of `right`.
bool shows(const Case& right, const Case& faulty) {
  const Prediction legal = predict(right);
  const Prediction seen = predict(faulty);
  return !std::ranges::equal(legal.checks, seen.checks, [](const auto& ranges, const auto& values) {
    const Image& allowed = ranges.second.values;
    const Image& actual = values.second.values;
    if (allowed.size != actual.size) return false;
    for (size_t index = 0; index < allowed.size.area(); ++index) {
      for (int channel = 0; channel < 4; ++channel) {
        if (!contains(allowed.planes[channel][index], actual.planes[channel][index].ideal)) return false;
      }
    }
    return true;
  });
}

// The two operations' draws differ in their red.
size_t draw_with_red(const Case& test, float red) {
  const auto found = std::ranges::find_if(test.steps, [&](const Step& step) {
    const auto* draw = std::get_if<Draw>(&step);
    return draw != nullptr && draw->rect && draw->color[0] == red;
  });
  return found - test.steps.begin();
}

TEST(Families, AnOrderShowsADrawThatIsLostOrDoubled) {
  std::set<std::string> orders;
  std::set<std::string> showing_loss;
  std::set<std::string> showing_doubling;
  for (const CaseEntry& entry : family("orders")) {
    const std::vector<AxisPick> picks = entry.file->axis_values(entry.combination);
    // After these, nothing may remain of the draw.
    const bool is_erased =
        picks[2].label == "same" && (picks[1].label == "resize" || picks[1].label == "invalidate");
    if (is_erased || (picks[0].label != "draw" && picks[1].label != "draw")) continue;
    const Case test = entry.file->load(entry.combination);
    const auto draw = static_cast<std::ptrdiff_t>(draw_with_red(test, picks[0].label == "draw" ? 0.4F : 0));
    Case lost = test;
    lost.steps.erase(lost.steps.begin() + draw);
    Case doubled = test;
    doubled.steps.insert(doubled.steps.begin() + draw, test.steps[draw]);

    const std::string order = join({picks[0].label, picks[1].label, picks[2].label}, " ");
    orders.insert(order);
    if (shows(test, lost)) showing_loss.insert(order);
    if (shows(test, doubled)) showing_doubling.insert(order);
  }
  EXPECT_GT(orders.size(), 60U);
  EXPECT_THAT(showing_loss, testing::ContainerEq(orders));

  EXPECT_THAT(showing_doubling, testing::ContainerEq(orders));
}

TEST(Tiers, SmokeTouchesEveryKindOfStep) {
  std::set<size_t> missing;
  for (size_t kind = 0; kind < std::variant_size_v<Step>; ++kind) missing.insert(kind);
  for (const CaseEntry& entry : select_cases(Library({}), {.tier = Tier::Smoke}).cases) {
    for (const Step& step : entry.file->load(entry.combination).steps) missing.erase(step.index());
  }
  EXPECT_THAT(missing, testing::IsEmpty()) << "these are indices into Step";
}

}  // namespace
}  // namespace alphacts
