#include "suite/report/choose_diagnoses.h"

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

namespace alphacts {
namespace {

constexpr size_t kManyFailures = 5;

// A diagnosis and the indices of the failures that it explains.
struct Candidate {
  Diagnosis diagnosis;
  std::vector<size_t> failures;
};

// Generic diagnoses, such as "alpha reads as 1", fit many failures by chance. So among many failures, a
// specific diagnosis is preferred unless the generic one explains twice as many.
size_t score_of(const Candidate& candidate) {
  const size_t count = candidate.failures.size();
  return count >= kManyFailures && is_generic(candidate.diagnosis) ? count : 2 * count;
}

// The diagnoses that explain any of the `open` failures. They are sorted by title, which breaks ties between
// equal scores.
std::vector<Candidate> candidates_for(const std::vector<ExplainedFailure>& failures,
                                      const std::set<size_t>& open) {
  std::map<Diagnosis, std::vector<size_t>> explained;
  for (const size_t index : open) {
    for (const Diagnosis& diagnosis : failures[index].explanations) explained[diagnosis].push_back(index);
  }
  std::vector<Candidate> candidates;
  candidates.reserve(explained.size());
  for (auto& [diagnosis, indices] : explained) candidates.push_back({diagnosis, std::move(indices)});
  std::ranges::sort(candidates, {}, [](const Candidate& candidate) { return title_of(candidate.diagnosis); });
  return candidates;
}

// Returns the diagnosis of `best`, or nothing if another diagnosis explains the same failures just as well.
// Two diagnoses that with_alpha_factor() makes equal count as one, and the alpha form is returned.
std::optional<Diagnosis> unless_tied(const Candidate& best, const std::vector<Candidate>& candidates) {
  std::set<Diagnosis> tied;
  for (const Candidate& other : candidates) {
    if (other.failures == best.failures && score_of(other) == score_of(best)) tied.insert(other.diagnosis);
  }
  std::vector<Diagnosis> different;
  for (const Diagnosis& diagnosis : tied) {
    const Diagnosis synonym = with_alpha_factor(diagnosis);
    if (synonym == diagnosis || !tied.contains(synonym)) different.push_back(diagnosis);
  }
  if (different.size() != 1) return {};
  return different.front();
}

// A large fault also makes some cases fail in ways that a second diagnosis happens to fit. The second
// diagnosis is suspect if it is generic, or if all its failures are in case files that an earlier diagnosis
// already covers.
bool may_be_side_effect(const Candidate& candidate, const std::vector<ExplainedFailure>& failures,
                        const std::set<std::string>& earlier_families) {
  if (earlier_families.empty()) return false;
  return is_generic(candidate.diagnosis) || std::ranges::all_of(candidate.failures, [&](size_t index) {
           return earlier_families.contains(failures[index].family);
         });
}

}  // namespace

// Takes the diagnosis that explains most failures, sets those aside, and repeats.
std::vector<std::optional<Diagnosis>> choose_diagnoses(const std::vector<ExplainedFailure>& failures) {
  std::set<size_t> open;
  size_t unexplained = 0;
  for (size_t index = 0; index < failures.size(); ++index) {
    if (failures[index].explanations.empty()) {
      ++unexplained;
    } else {
      open.insert(index);
    }
  }

  std::vector<std::optional<Diagnosis>> chosen(failures.size());
  std::set<std::string> earlier_families;
  while (!open.empty()) {
    const std::vector<Candidate> candidates = candidates_for(failures, open);
    const Candidate& best = *std::ranges::max_element(candidates, {}, score_of);
    // If more failures are unexplained than this explains, the real fault is probably an unknown one.
    const bool convincing =
        best.failures.size() > unexplained && !may_be_side_effect(best, failures, earlier_families);
    const std::optional<Diagnosis> diagnosis = convincing ? unless_tied(best, candidates) : std::nullopt;
    for (const size_t index : best.failures) {
      chosen[index] = diagnosis;
      earlier_families.insert(failures[index].family);
      open.erase(index);
    }
    if (!diagnosis) unexplained += best.failures.size();
  }
  return chosen;
}

}  // namespace alphacts
