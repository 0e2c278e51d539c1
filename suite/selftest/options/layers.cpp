#include "suite/selftest/options/layers.h"

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/case/read/step_reader.h"
#include "harness/case/write/case_writer.h"
#include "harness/system/text.h"
#include "reference/model/interval/range_text.h"
#include "reference/model/validate/budget.h"
#include "suite/cli/known_targets.h"
#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/fuzz/random_cases.h"
#include "suite/triage/reduce/clearest_pixel.h"
#include "suite/triage/reduce/simplifications.h"

namespace alphacts {
namespace {

constexpr uint64_t kRandomCases = 300;

WorkerOptions on_target(const std::string& name) { return {.target = {target_kind_named(name), {}}}; }

std::string predicted_values(const Case& test) {
  std::string text;
  for (const auto& [step, expectation] : predict(test).checks) {
    for (size_t index = 0; index < expectation.values.size.area(); ++index)
      text += to_text(expectation.values.at(index));
  }
  return text;
}

std::vector<Error> predicted_errors(const Case& test) {
  std::vector<Error> errors;
  for (const auto& [step, predicted] : predict(test).errors) errors.push_back(predicted.error);
  return errors;
}

// Every step adds to the pixels that are processed, so that count would say nothing.
std::pair<size_t, size_t> budgeted(const Case& test) {
  const PixelCost cost = require_within_budget(test);
  return {cost.stored, cost.checked};
}

// The text after the case has been written and read again.
std::string rewritten(const Case& test) {
  return case_file_text(parse_case(case_file_text(test), test.name));
}

// The calls that a target makes, or why it refuses the case.
std::string calls_of(Worker& worker, const Case& test) {
  const Recording recording = worker.record(test).value_or(Recording{});
  std::string calls = recording.launch + recording.opening + recording.setup.code();
  for (const Recording::Part& step : recording.steps) calls += step.code();
  return worker.death() ? worker.death()->message : calls;
}

std::string native_calls(const Case& test) {
  // A context keeps its shaders from case to case, so each recording needs a new one.
  Worker worker(on_target("llvmpipe"), {});
  return calls_of(worker, test);
}

// Every value that the option has in a written case. Null stands for a place that leaves it out.
std::set<std::string> values_of(const Json& written, const std::string& option) {
  const std::vector<std::string_view> path = split(option, '.');
  std::vector<const Json*> places;
  if (std::ranges::count(all_step_syntax(), path.front(), &StepSyntax::name) == 0) {
    places.push_back(&written);
  } else {
    for (const Json& step : written.at("steps")) places.push_back(&step);
  }
  for (const std::string_view parent : std::span(path).first(path.size() - 1)) {
    std::erase_if(places, [&](const Json* place) { return !place->contains(parent); });
    for (const Json*& place : places) place = &place->at(parent);
  }
  std::set<std::string> values;
  for (const Json* place : places)
    values.insert(to_line(place->contains(path.back()) ? place->at(path.back()) : Json()));
  return values;
}

std::set<std::string> values_of(const Case& test, const std::string& option) {
  return values_of(case_json(test, LargePictures::AsNumbers), option);
}

// Dropping a whole step does not count, since the reducer can do that to any.
bool reducer_changes(const OptionSample& sample) {
  std::vector<Simplification> edits = setup_simplifications(sample.with);
  edits.emplace_back([](Case& test) { return crop_case(test, {{1, 1}, {1, 1}}); });
  for (size_t step = 0; step < sample.with.steps.size(); ++step) {
    std::ranges::copy(step_simplifications(sample.with, step), std::back_inserter(edits));
  }
  for (const Color& color : colors_of(sample.with)) edits.push_back(recoloring(color, distinct_color(0)));
  const std::set<std::string> before = values_of(sample.with, sample.written_as);
  return std::ranges::any_of(edits, [&](const Simplification& edit) {
    Case edited = sample.with;
    return edit(edited) && values_of(edited, sample.written_as) != before;
  });
}

bool varies_in(const std::vector<Json>& cases, const std::string& option) {
  std::set<std::string> values;
  for (const Json& written : cases) values.merge(values_of(written, option));
  return values.size() > 1;
}

}  // namespace

Layers::Layers() : browser_(on_target("chromium"), {}) {
  for (uint64_t index = 0; index < kRandomCases; ++index) {
    random_cases_.push_back(
        case_json(random_case(1, index, RandomSteps::ForBrowsers), LargePictures::AsNumbers));
  }
  browser_.wait_until_ready();
}

std::set<std::string> Layers::ignoring(const OptionSample& sample) {
  const auto tells_apart = [&](auto view) { return view(sample.with) != view(sample.without); };
  const auto browser_calls = [&](const Case& test) {
    std::string calls = calls_of(browser_, test);
    if (browser_.death()) throw std::runtime_error("the JavaScript runner failed: " + calls);
    return calls;
  };
  const std::pair<const char*, bool> reactions[] = {
      {"model", tells_apart(predicted_values)},
      {"errors", tells_apart(predicted_errors)},
      {"budget", tells_apart(budgeted)},
      {"reducer", reducer_changes(sample)},
      {"fuzzer", varies_in(random_cases_, sample.written_as)},
      {"writer", tells_apart(rewritten) && rewritten(sample.with) == case_file_text(sample.with)},
      {"native", tells_apart(native_calls)},
      {"web", tells_apart(browser_calls)},
  };
  std::set<std::string> names;
  for (const auto& [name, reacts] : reactions) {
    if (!reacts) names.insert(name);
  }
  return names;
}

}  // namespace alphacts
