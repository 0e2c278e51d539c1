#include "suite/export/exported_case.h"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/web/batching.h"
#include "harness/web/context_sharing.h"
#include "harness/web/wire/packed_numbers.h"
#include "harness/web/wire/wire.h"

namespace alphacts {
namespace {

void append_bounds(std::vector<float>& bounds, const RangePixel& pixel) {
  for (const Range range : pixel) bounds.insert(bounds.end(), {range.low, range.high});
}

bool has_same_bounds(const RangePixel& a, const RangePixel& b) {
  return std::ranges::equal(a, b, [](Range x, Range y) { return x.low == y.low && x.high == y.high; });
}

Json ranges_json(const Expectation& expectation) {
  std::vector<float> runs;
  std::vector<float> bounds;
  for (size_t index = 0; index < expectation.values.size.area(); ++index) {
    const RangePixel pixel = expectation.values.at(index);
    if (index == 0 || !has_same_bounds(pixel, expectation.values.at(index - 1))) {
      runs.push_back(0);
      append_bounds(bounds, pixel);
    }
    ++runs.back();
  }
  Json ranges{{"runs", packed_numbers(runs)}, {"bounds", packed_numbers(bounds)}};
  for (const auto& [index, alternatives] : expectation.alternatives) {
    std::vector<float> listed;
    for (const RangePixel& alternative : alternatives) append_bounds(listed, alternative);
    ranges["alternatives"].push_back({{"pixel", index}, {"bounds", packed_numbers(listed)}});
  }
  return ranges;
}

// The latest check before `step` that has this label, if a script can see it.
std::optional<size_t> labelled_step(const Case& test, size_t step, const std::string& label) {
  while (!label.empty() && step-- > 0) {
    const auto* check = std::get_if<Check>(&test.steps[step]);
    if (check != nullptr && check->label == label && check->via != Via::Page) return step;
  }
  return {};
}

Json check_json(const ExportedCase& exported, size_t step) {
  const auto& check = std::get<Check>(exported.test.steps[step]);
  const Expectation& expectation = exported.prediction.checks.at(step);
  const RowLayout& layout = check.layout;
  Json legal{{"size", {expectation.values.size.width, expectation.values.size.height}}};
  if (layout != RowLayout{})
    legal["layout"] = {layout.alignment, layout.row_length, layout.skip_pixels, layout.skip_rows};
  if (const auto earlier = labelled_step(exported.test, step, check.same_as))
    legal["sameAs"] = {{"step", *earlier},
                       {"onlyWarns", expectation.applicable.contains(Allowance::DeepTile)}};
  if (const auto earlier = labelled_step(exported.test, step, check.not_below)) {
    Json channels = Json::array();
    for (int channel = 0; channel < 4; ++channel) {
      if (ideal_rises(exported.prediction.checks.at(*earlier), expectation, channel))
        channels.push_back(channel);
    }
    legal["notBelow"] = {{"step", *earlier}, {"channels", channels}};
  }
  for (const Expectation& accepted : exported.expectations_at(step)) {
    Json ranges = ranges_json(accepted);
    if (legal["ranges"].empty() || legal["ranges"].back() != ranges)
      legal["ranges"].push_back(std::move(ranges));
  }
  return legal;
}

}  // namespace

ExportedCase::ExportedCase(const CaseEntry& entry)
    : test(entry.file->load(entry.combination)), prediction(predict_entry(entry, test)) {}

bool ExportedCase::is_seen_by_script() const {
  return std::ranges::any_of(test.steps, [](const Step& step) {
    return std::holds_alternative<Check>(step) && !is_page_check(step);
  });
}

std::vector<Expectation> ExportedCase::expectations_at(size_t step) const {
  std::vector<Expectation> expectations{prediction.checks.at(step)};
  Allowances widening = expectations.front().applicable;
  widening.erase(Allowance::DeepTile);
  if (!widening.empty()) expectations.push_back(predict_allowing(test, widening).checks.at(step));
  return expectations;
}

Json steps_json(const Case& test) {
  Json steps = to_runner_json(test);
  steps["sharesContext"] = can_share_context(test);
  pack_bytes(steps);
  Json entry{{"name", test.name}, {"description", test.description}, {"test", std::move(steps)}};
  if (ends_frames(test)) entry["at"] = {kCanvasPosition.x, kCanvasPosition.y};
  return entry;
}

Json entry_json(const ExportedCase& exported) {
  Json legal{{"checks", Json::object()}, {"errors", Json::object()}};
  for (const auto& [step, expectation] : exported.prediction.checks) {
    if (!is_page_check(exported.test.steps[step]))
      legal["checks"][std::to_string(step)] = check_json(exported, step);
  }
  for (const auto& [step, predicted] : exported.prediction.errors)
    legal["errors"][std::to_string(step)] = number_of(predicted.error);
  Json entry = steps_json(exported.test);
  entry["legal"] = std::move(legal);
  return entry;
}

}  // namespace alphacts
