#include "suite/report/causes.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/system/text.h"
#include "suite/diagnose/diagnose.h"

namespace alphacts {
namespace {

constexpr size_t kMostValuesListed = 4;
constexpr size_t kManyCases = 5;

using Indices = std::vector<size_t>;

bool has_wrong_pixels(const Result& result) {
  return result.failure && result.failure->kind == FailureKind::Range;
}

std::string family_of(const Result& result) {
  std::string_view name = result.name;
  for (size_t i = 0; i < result.axes.size(); ++i) name = name.substr(0, name.rfind('.'));
  return std::string(name);
}

using CasesByTitle = std::map<std::string, Indices>;

// Among many cases, a fault of the read-back itself would show in far more than one of an earlier stage can
// explain. So a behaviour that merely describes the picture needs twice the cases to win.
size_t weight_of(const CasesByTitle::value_type& entry) {
  const size_t cases = entry.second.size();
  return cases >= kManyCases && is_merely_descriptive(entry.first) ? cases : 2 * cases;
}

// The title of `best`, unless a behaviour that really differs explains the same cases as well.
std::optional<std::string> settled_title(const CasesByTitle& explained,
                                         const CasesByTitle::value_type& best) {
  std::set<std::string> rivals;
  for (const auto& other : explained) {
    if (other.second == best.second && weight_of(other) == weight_of(best)) rivals.insert(other.first);
  }
  const std::set<std::string> all = rivals;
  std::erase_if(rivals, [&](const std::string& title) {
    return as_seen_in_alpha(title) != title && all.contains(as_seen_in_alpha(title));
  });
  return rivals.size() == 1 ? std::optional(*rivals.begin()) : std::nullopt;
}

// One case often fits several behaviours by chance, so the behaviour that explains most of the run is taken
// first. It is not named if it could be a lucky corner of a larger fault: if more failures are unexplained
// than it explains, or if it follows another and is merely descriptive or shows only in that one's files.
void diagnose(std::vector<Result>& results) {
  std::set<size_t> open;
  size_t unexplained = 0;
  for (size_t i = 0; i < results.size(); ++i) {
    results[i].diagnosis.clear();
    if (!has_wrong_pixels(results[i])) continue;
    results[i].explanations.empty() ? void(++unexplained) : void(open.insert(i));
  }
  std::set<std::string> claimed_families;
  while (!open.empty()) {
    CasesByTitle explained;
    for (const size_t i : open) {
      for (const std::string& title : results[i].explanations) explained[title].push_back(i);
    }
    const auto& best = *std::ranges::max_element(explained, {}, weight_of);
    const Indices& most = best.second;
    const bool side_effect =
        (!claimed_families.empty() && is_merely_descriptive(best.first)) ||
        std::ranges::all_of(most, [&](size_t i) { return claimed_families.contains(family_of(results[i])); });
    const auto title =
        side_effect || most.size() <= unexplained ? std::nullopt : settled_title(explained, best);
    for (const size_t i : most) {
      results[i].diagnosis = title.value_or("");
      claimed_families.insert(family_of(results[i]));
      open.erase(i);
    }
    if (!title) unexplained += most.size();
  }
}

// An axis counts if most of the cases have it and they take few of its values.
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
  if (result.observed == Status::Crash) return "the implementation crashes";
  if (result.observed == Status::Timeout) return "the implementation hangs";
  if (!result.failure) return "failed";
  switch (result.failure->kind) {
    case FailureKind::Invariance: return "the same work gives different pixels";
    case FailureKind::WrongError: return "the wrong GL error";
    case FailureKind::WrongSize: return "a picture has the wrong size";
    case FailureKind::Range:
    case FailureKind::Stopped: break;
  }
  return "wrong pixels";
}

std::vector<Cause> find_causes(std::vector<Result>& results) {
  diagnose(results);
  std::map<std::string, Cause> by_title;
  for (size_t i = 0; i < results.size(); ++i) {
    const Result& result = results[i];
    if (!is_red(result.status)) continue;
    const bool diagnosed = result.status == Status::Fail && !result.diagnosis.empty();
    std::string title(diagnosed ? result.diagnosis : symptom_of(result));
    if (!diagnosed && result.status == Status::Fail && has_wrong_pixels(result))
      title += ", which no single known behaviour explains";
    by_title.try_emplace(title, Cause{title, diagnosed}).first->second.cases.push_back(i);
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
