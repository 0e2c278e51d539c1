#include "suite/selftest/unit/fake_target.h"

#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstdio>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "harness/system/errors.h"
#include "harness/target/features.h"

namespace alphacts {
namespace {

Pixels filled_with(Size size, const Color& color) {
  Pixels pixels(size);
  for (size_t index = 0; index < size.area(); ++index) {
    for (int channel = 0; channel < 4; ++channel)
      pixels.set_component(index, channel, std::round(std::clamp(color[channel], 0.0F, 1.0F) * 255));
  }
  return pixels;
}

Observation observe_clears(const Case& test, bool wrong_alpha) {
  Observation observation;
  Color canvas{};
  ColorMask mask;
  for (size_t index = 0; index < test.steps.size(); ++index) {
    const Step& step = test.steps[index];
    if (std::holds_alternative<ColorMask>(step) && test.description != "ignore mask")
      mask = std::get<ColorMask>(step);
    if (const auto* clear = std::get_if<Clear>(&step)) {
      for (int channel = 0; channel < 4; ++channel) {
        if (mask.write[channel]) canvas[channel] = clear->color[channel];
      }
    }
    if (std::holds_alternative<Check>(step)) {
      observation.checks[index] = filled_with(
          test.size, {canvas[0], canvas[1], canvas[2], wrong_alpha ? 1 - canvas[kAlpha] : canvas[kAlpha]});
    }
  }
  return observation;
}

class FakeTarget final : public Target {
 public:
  explicit FakeTarget(Path folder) : folder_(std::move(folder)) {}

  TargetInfo info() const override {
    const Path file = folder_ / "renderer";
    return {.name = "fake",
            .renderer = std::filesystem::exists(file) ? read_file(file, kMebibyte) : "fake",
            .features = {std::string(name_of(Feature::Highp))}};
  }
  ErrorSource error_source(const Case&) const override { return ErrorSource::WebGl; }
  void record(const Case&, const std::function<void(const Recording&)>&) override {
    throw SetupError("the fake target makes no calls");
  }
  Replay replay(const Path&, double) override { throw SetupError("the fake target runs no programs"); }

  std::vector<Observation> run(std::span<const Case> cases) override {
    std::vector<Observation> observations;
    for (const Case& test : cases) observations.push_back(run_one(test, cases));
    return observations;
  }

 private:
  Observation run_one(const Case& test, std::span<const Case> group) {
    std::string asked = test.description;
    if (asked == "changing victim") asked = is_first_time(test) ? "victim" : "worn out";
    if (asked == "skip")
      return {.stop = Stop{0, Lack(SkipReason::Optional, Feature::Video), "the case asked for a skip"}};
    if (asked == "lose") throw TargetLost("the fake context was lost");
    if (asked == "distrust") throw SetupError("the fake capture is wrong");
    if (asked == "leave" || (asked == "leave once" && is_first_time(test)))
      throw PageLeft("the fake page was hidden", true);
    if (asked == "hang") pause();
    if (asked == "crash later") {
      while (!std::filesystem::exists(folder_ / "slow started")) usleep(1000);
      alarm(1);
    }
    if (asked == "slow") {
      make_folder(folder_ / "slow started");
      sleep(3);
    }
    if (asked == "crash" || (asked == "worn out" && poisoned_) ||
        (asked == "crash once" && is_first_time(test)) || (asked == "crash in company" && group.size() > 1)) {
      std::fputs("the fake target's last words\n", stderr);
      std::raise(SIGKILL);  // The sanitizers would catch any other signal.
    }
    if (asked == "poison") poisoned_ = true;
    const bool wrong = asked == "fail" || (asked == "flake" && is_first_time(test)) ||
                       (asked == "victim" && poisoned_) ||
                       (asked == "clash" && std::ranges::count(group, "rival", &Case::description) > 0);
    return observe_clears(test, wrong);
  }

  bool is_first_time(const Case& test) const {
    return std::filesystem::create_directory(folder_ / (test.name + ".seen"));
  }

  Path folder_;
  bool poisoned_ = false;
};

}  // namespace

TargetKind fake_target_kind(const Path& folder) {
  return {.name = "fake", .open = [folder](const TargetOptions&, const Path&) {
            return std::make_unique<FakeTarget>(folder);
          }};
}

}  // namespace alphacts
