#include "suite/gate/feature_gate.h"

#include <fmt/core.h>

#include <algorithm>

#include "harness/system/problems.h"
#include "harness/system/text.h"
#include "harness/target/features.h"

namespace alphacts {
namespace {

bool probes_show_lack(const TargetInfo& target, const std::string& feature) {
  // A browser's `extensions` are from before its preload script, so only a driver's count.
  const bool listed_by_driver =
      feature.starts_with("GL_") && std::ranges::count(target.extensions, feature) > 0;
  return is_probed_feature(feature) && !target.features.contains(feature) && !listed_by_driver;
}

}  // namespace

FeatureGate::FeatureGate(const FeatureOptions& options, const TargetChoice& target)
    : required_(options.required.begin(), options.required.end()),
      usual_(target.kind.usual_features),
      waived_(target.features_given_up()) {
  std::erase_if(usual_, [&](const std::string& feature) { return waived_.contains(feature); });
  waived_.insert(options.allowed_missing.begin(), options.allowed_missing.end());
  Problems problems;
  for (const std::string& name : required_)
    problems.attempt([&] { require_feature_name(name, "--require"); });
  for (const std::string& name : waived_)
    problems.attempt([&] { require_feature_name(name, "--allow-missing"); });
  problems.raise();
}

void FeatureGate::allow_missing(const std::set<std::string>& features) {
  recorded_lacks_.insert(features.begin(), features.end());
}

bool FeatureGate::demands(const std::string& feature) const {
  return required_.contains(feature) ||
         (usual_.contains(feature) && !waived_.contains(feature) && !recorded_lacks_.contains(feature));
}

std::set<std::string> FeatureGate::lacks(const TargetInfo& target, const std::vector<Result>& results) const {
  std::set<std::string> lacking;
  for (const std::string& feature : required_) {
    if (probes_show_lack(target, feature)) lacking.insert(feature);
  }
  for (const std::string& feature : usual_) {
    // Every browser has a page. Having no way to capture it matters only if some case looks at it.
    if (feature != name_of(Feature::Page) && probes_show_lack(target, feature)) lacking.insert(feature);
  }
  for (const Result& result : results) {
    if (required_.contains(result.feature) || usual_.contains(result.feature)) lacking.insert(result.feature);
  }
  return lacking;
}

std::string FeatureGate::problem_of(const std::string& feature) const {
  if (required_.contains(feature))
    return fmt::format("the target lacks {}, which --require demands", feature);
  return fmt::format(
      "the target lacks {0}, which every current implementation of its kind has; --allow-missing {0} accepts "
      "that",
      feature);
}

std::vector<std::string> FeatureGate::problems(const TargetInfo& target,
                                               const std::vector<Result>& results) const {
  std::vector<std::string> problems;
  for (const std::string& feature : lacks(target, results)) {
    if (!demands(feature)) continue;
    problems.push_back(problem_of(feature));
    const auto skipped = std::ranges::find(results, feature, &Result::feature);
    if (skipped != results.end() && !probes_show_lack(target, feature))
      problems.back() += fmt::format(" ({}: {})", skipped->name, first_line(skipped->message));
  }
  return problems;
}

}  // namespace alphacts
