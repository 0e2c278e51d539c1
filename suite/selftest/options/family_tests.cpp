// What the shipped covering arrays and tiers promise.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include <nlohmann/json.hpp>
#include <set>
#include <string>
#include <vector>

#include "harness/case/write/case_writer.h"
#include "harness/system/text.h"
#include "reference/model/context/prediction.h"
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
      {"frames", 391, "f9faec7090448e88", 1038, "806b6b3dfb9613de", "af5544b1c8c0d0a1"},
      {"operators", 204, "fab74f70f45eea58", 1250, "019b8ff008e3f807", "b8c466ff1a6bed50"},
      {"orders", 2319, "838dd480e8be9d9e", 1327, "8b4b1bf8032f0185", "3ca7098c6308b0be"},
      {"sources", 336, "59a57091531a2b72", 792, "99cc83b005968f5e", "2a44daf281163285"},
      {"transfers", 1522, "c72ccd18e55aa4f7", 7183, "a752279aaac3e21b", "eeaeb6099e248a44"},
      {"unblended", 82, "6f99c5faa1a9de40", 170, "6c73765bb84c48e3", "66e94c651c9816ee"},
      {"uploads", 683, "e71da9d32e8ebce0", 1518, "4a20af82afd4d89a", "aa85c658f6201b6e"},
      {"writes", 1986, "cfb36aae72f1b861", 13182, "6a467fb6e0104e7a", "0388c7dcfe848128"},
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
  for (size_t kind = 0; kind < std::variant_size_v<StepKinds>; ++kind) missing.insert(kind);
  for (const CaseEntry& entry : select_cases(Library({}), {.tier = Tier::Smoke}).cases) {
    for (const Step& step : entry.file->load(entry.combination).steps) missing.erase(step.index());
  }
  EXPECT_THAT(missing, testing::IsEmpty()) << "these are indices into Step";
}

}  // namespace
}  // namespace alphacts
