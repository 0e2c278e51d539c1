#include "suite/triage/bundle/broken_rules.h"

#include <algorithm>
#include <string_view>

#include "reference/model/context/prediction.h"
#include "suite/triage/experiment/behaviours.h"

namespace alphacts {
namespace {

constexpr size_t kMostRules = 3;

// It applies to a kind of call if the phrase of one of the fault's conditions holds `word`.
struct ConditionRule {
  std::string_view kind;
  std::string_view word;
  const char* rule;
};

// Within a kind, the first that applies is the one. An empty word always applies.
constexpr ConditionRule kPixelRules[] = {{"draw", "attribute of", "attr.conversion"},
                                         {"draw", "gl_PointCoord", "geom.points"},
                                         {"draw", "texelFetch", "tex.fetch-out-of-range"},
                                         {"draw", "SAMPLE_ALPHA_TO_COVERAGE enabled", "ms.a2c-mask"},
                                         {"draw", "DEPTH_TEST enabled", "depth.test"},
                                         {"draw", "STENCIL_TEST enabled", "stencil.test"},
                                         {"draw", "SCISSOR_TEST enabled", "scissor.limits"},
                                         {"draw", "lend", "blend.equations"},
                                         {"draw", "BLEND_", "blend.equations"},
                                         {"draw", "BLEND enabled", "blend.equations"},
                                         {"draw", "", "frag.computed-alpha"},
                                         {"clear", "STENCIL_BUFFER_BIT", "clear.combined"},
                                         {"clear", "", "clear.value"},
                                         {"blit", "scaling", "blit.rectangles"},
                                         {"blit", "", "blit.no-blend"},
                                         {"copy", "", "copy.as-read"},
                                         {"read", "without alpha", "read.missing-alpha-one"},
                                         {"read", "", "read.stored-values"},
                                         {"upload", "crop", "src.bitmap-crop"},
                                         {"upload", "resize", "src.bitmap-resize"},
                                         {"upload", "ImageBitmap", "src.bitmap-option"},
                                         {"upload", "VideoFrame", "src.video-frame"},
                                         {"upload", "video", "src.video"},
                                         {"upload", "SVG", "src.svg"},
                                         {"upload", "PREMULTIPLY_ALPHA_WEBGL set", "unpack.multiplies"},
                                         {"upload", "FLIP_Y_WEBGL set", "unpack.flip-y"},
                                         {"upload", "UNPACK_", "route.pixel-storage"},
                                         {"upload", "", "tex.base-formats"},
                                         {"invalidate", "", "buf.invalidate"},
                                         {"frame", "opacity", "comp.opacity"},
                                         {"frame", "mix-blend-mode", "comp.blend-mode"},
                                         {"frame", "scaling", "comp.scaling"},
                                         {"frame", "transform", "comp.transform"},
                                         {"frame", "filter", "comp.filter"},
                                         {"frame", "CSS mask", "comp.mask"},
                                         {"frame", "clip-path", "comp.clip"},
                                         {"frame", "premultipliedAlpha: false", "comp.straight"},
                                         {"frame", "alpha: false", "comp.opaque"},
                                         {"frame", "", "comp.premultiplied"},
                                         {"export", "", "out.respects-attribute"}};

// For an error where none is due.
constexpr ConditionRule kErrorRules[] = {{"read", "-sample", "read.multisampled-fbo"},
                                         {"read", "", "read.formats"},
                                         {"upload", "PREMULTIPLY_ALPHA_WEBGL set", "unpack.multiplies"},
                                         {"upload", "FLIP_Y_WEBGL set", "unpack.flip-y"},
                                         {"upload", "UNPACK_", "route.pixel-storage"}};

std::vector<std::string> first_that_applies(std::span<const ConditionRule> table, const Trigger& trigger) {
  for (const ConditionRule& entry : table) {
    const auto mentions = [&](const Fact& condition) {
      return condition.phrase.find(entry.word) != std::string::npos;
    };
    if (entry.kind == trigger.operation.kind &&
        (entry.word.empty() || std::ranges::any_of(trigger.conditions, mentions)))
      return {entry.rule};
  }
  return {};
}

std::vector<std::string> derived_rules(const FailingCase& reduced, const Experiment& experiment) {
  const Failure& failure = *reduced.result.failure;
  if (failure.kind == FailureKind::Invariance) return {"inv.repeatable"};
  if (failure.kind == FailureKind::WrongError) {
    const auto errors = predict(reduced.test).errors;
    const auto due =
        std::ranges::find(errors, failure.legal_error, [](const auto& entry) { return entry.second.error; });
    if (due != errors.end()) return {std::string(due->second.rule)};
    return first_that_applies(kErrorRules, experiment.trigger);
  }
  if (failure.wrong_pixels == 0) return rules_at_stake({}, &failure);
  const std::string rule(experiment.effect.diagnosis ? behaviour_of(*experiment.effect.diagnosis).rule : "");
  return !rule.empty() ? std::vector{rule} : first_that_applies(kPixelRules, experiment.trigger);
}

// One fault may break other rules in other cases.
std::vector<std::string> rules_on_record(const Finding& finding, const Case& test) {
  std::vector<std::string> cited;
  std::ranges::copy_if(finding.rules, std::back_inserter(cited),
                       [&](const std::string& id) { return std::ranges::count(test.rules, id) > 0; });
  return cited.empty() ? finding.rules : cited;
}

}  // namespace

std::vector<std::string> broken_rules(const BugFacts& facts) {
  std::vector<std::string> rules = facts.known != nullptr ? rules_on_record(*facts.known, facts.reduced.test)
                                                          : derived_rules(facts.reduced, facts.experiment);
  rules.resize(std::min(rules.size(), kMostRules));
  return rules;
}

}  // namespace alphacts
