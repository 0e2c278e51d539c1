#include "suite/report/causes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/system/text.h"
#include "suite/findings/findings.h"
#include "suite/report/choose_diagnoses.h"

namespace alphacts {
namespace {

constexpr size_t kMostValuesListed = 4;

using Indices = std::vector<size_t>;

bool has_wrong_pixels(const Result& result) {
  return result.failure && result.failure->kind == FailureKind::Range;
}

std::string family_of(const Result& result) {
  std::string_view name = result.name;
  for (size_t i = 0; i < result.axes.size(); ++i) name = name.substr(0, name.rfind('.'));
  return std::string(name);
}

void set_diagnoses(std::vector<Result>& results) {
  std::vector<ExplainedFailure> failures;
  for (const Result& result : results) {
    if (has_wrong_pixels(result)) failures.push_back({family_of(result), result.explanations});
  }
  const std::vector<std::optional<Diagnosis>> chosen = choose_diagnoses(failures);
  auto next = chosen.begin();
  for (Result& result : results) result.diagnosis = has_wrong_pixels(result) ? *next++ : std::nullopt;
}

// A result keeps a finding that another release gave it, if this one has none for it.
void set_findings(RunRecord& run) {
  const FindingMatcher findings(run.target);
  for (Result& result : run.results) {
    if (const Finding* finding = findings.find(result)) result.finding = finding->id;
  }
}

// Without its cases.
Cause cause_of(const Result& result) {
  if (!result.cause.empty()) return {result.cause, CauseBasis::Traced};
  // A known finding does not explain why a failure has changed.
  if (const Finding* finding = finding_with_id(result.finding); finding != nullptr && result.change.empty())
    return {finding->title, CauseBasis::Known};
  if (result.status == Status::Fail && result.diagnosis)
    return {title_of(*result.diagnosis), CauseBasis::Diagnosed};
  const bool is_unexplained = result.status == Status::Fail && has_wrong_pixels(result);
  return {std::string(symptom_of(result)) +
          (is_unexplained ? ", which no single known behaviour explains" : "")};
}

// The axis values that `cases` have in common. An axis is listed if more than half of the cases have it, and
// between them they use only a few of its values and not all.
std::string shared_by(const std::vector<Result>& results, const Indices& cases) {
  std::map<std::string, std::set<std::string>> values;
  std::map<std::string, size_t> uses;
  std::map<std::string, size_t> choices;
  std::set<std::string> families;
  for (const size_t i : cases) {
    families.insert(family_of(results[i]));
    for (const auto& [axis, label, size] : results[i].axes) {
      values[axis].insert(label);
      choices[axis] = std::max(choices[axis], size);
      ++uses[axis];
    }
  }
  std::vector<std::string> parts;
  if (cases.size() > 1 && families.size() <= kMostValuesListed)
    parts.push_back("group = " + join({families.begin(), families.end()}, " | "));
  for (const auto& [axis, labels] : values) {
    if (2 * uses[axis] <= cases.size() || labels.size() > kMostValuesListed ||
        labels.size() >= choices[axis] || uses[axis] == 1)
      continue;
    const std::string share = uses[axis] == cases.size() ? "" : fmt::format(" ({} of them)", uses[axis]);
    parts.push_back(fmt::format("{} = {}{}", axis, join({labels.begin(), labels.end()}, " | "), share));
  }
  return join(parts, "; ");
}

}  // namespace

std::string_view symptom_of(const Result& result) {
  if (result.status == Status::UnexpectedImprovement) return "better than the baseline says";
  if (result.status == Status::Missing) return "passed before, and is now skipped or gone";
  if (result.observed == Status::Warn) return "a new Warn: outside the specification, within an allowance";
  if (result.observed == Status::Crash) return "the implementation crashes";
  if (result.observed == Status::Timeout) return "the implementation hangs";
  if (!result.failure) return "failed";
  switch (result.failure->kind) {
    case FailureKind::Invariance: return "the same work gives different pixels";
    case FailureKind::Order: return "a value falls where it should rise";
    case FailureKind::WrongError: return "the wrong GL error";
    case FailureKind::WrongSize: return "a picture has the wrong size";
    case FailureKind::Shader: return "a shader does not compile or link";
    case FailureKind::Refused: return "a required feature is refused";
    case FailureKind::Bleeding: return "the page is painted outside the canvas";
    case FailureKind::Range:
    case FailureKind::Stopped: break;
  }
  return "wrong pixels";
}

std::string_view basis_text(CauseBasis basis) {
  switch (basis) {
    case CauseBasis::Traced: return "Traced on the target; each case meets these conditions";
    case CauseBasis::Known: return "Looks like a known finding";
    case CauseBasis::Diagnosed: return "Diagnosed";
    case CauseBasis::Undiagnosed: break;
  }
  return "Not diagnosed";
}

std::vector<Cause> find_causes(RunRecord& run) {
  std::vector<Result>& results = run.results;
  set_diagnoses(results);
  set_findings(run);
  std::map<std::string, Cause> by_title;
  for (size_t i = 0; i < results.size(); ++i) {
    if (!is_red(results[i].status)) continue;
    const Cause cause = cause_of(results[i]);
    by_title.try_emplace(cause.title, cause).first->second.cases.push_back(i);
  }
  std::vector<Cause> causes;
  for (auto& [title, cause] : by_title) {
    cause.shared = shared_by(results, cause.cases);
    causes.push_back(std::move(cause));
  }
  std::ranges::stable_sort(causes, std::greater(), [](const Cause& cause) { return cause.cases.size(); });
  return causes;
}

}  // namespace alphacts
