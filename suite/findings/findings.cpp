#include "suite/findings/findings.h"

#include <fnmatch.h>
#include <re2/re2.h>

#include <algorithm>
#include <map>
#include <nlohmann/json.hpp>
#include <sstream>

#include "harness/system/text.h"

namespace alphacts {
namespace {

std::vector<Finding> parse_records() {
  std::vector<Finding> findings;
  std::istringstream records{std::string(finding_records())};
  for (nlohmann::json record; !(records >> std::ws).eof();) {
    records >> record;
    findings.push_back({record.at("id"), record.at("implementation"), record.at("target"), record.at("title"),
                        record.at("matches"), record.at("seen"), record.value("fixed", ""),
                        record.at("rules"), record.value("note", ""), record.at("symptoms"),
                        record.at("cases"), record.value("unconfirmed", "")});
  }
  return findings;
}

bool lists(const Finding& finding, const std::string& name) {
  return name == "alpha." + replace_all(finding.id, "-", "_") ||
         std::ranges::any_of(finding.cases, [&](const std::string& glob) {
           return fnmatch(glob.c_str(), name.c_str(), 0) == 0;
         });
}

}  // namespace

std::string Finding::versions_text() const {
  return "Seen in " + join(seen, " and ") + "." + (fixed.empty() ? "" : " Fixed in " + fixed + ".") +
         (unconfirmed.empty() ? "" : " Its cause is unconfirmed.");
}

const std::vector<Finding>& known_findings() {
  static const std::vector<Finding> kFindings = parse_records();
  return kFindings;
}

const Finding* finding_with_id(std::string_view id) {
  const auto found = std::ranges::find(known_findings(), id, &Finding::id);
  return found != known_findings().end() ? &*found : nullptr;
}

FindingMatcher::FindingMatcher(const TargetInfo& target, const std::vector<Finding>& findings) {
  for (const Finding& finding : findings) {
    if (RE2::PartialMatch(target.renderer + "; " + target.version, finding.matches))
      possible_.push_back(&finding);
  }
}

const Finding* FindingMatcher::find(const Result& result) const {
  if (!result.failure) return nullptr;
  const auto found = std::ranges::find_if(possible_, [&](const Finding* finding) {
    return std::ranges::count(finding->symptoms, name_of(result.failure->kind)) > 0 &&
           lists(*finding, result.name);
  });
  return found != possible_.end() ? *found : nullptr;
}

std::vector<SeenFinding> findings_in(const std::vector<Result>& results) {
  std::map<std::string_view, std::vector<size_t>> cases_by_id;
  for (size_t i = 0; i < results.size(); ++i) {
    if (!results[i].finding.empty()) cases_by_id[results[i].finding].push_back(i);
  }
  std::vector<SeenFinding> seen;
  for (auto& [id, cases] : cases_by_id) {
    if (const Finding* finding = finding_with_id(id)) seen.push_back({finding, std::move(cases)});
  }
  std::ranges::stable_sort(seen, std::greater(), [](const SeenFinding& one) { return one.cases.size(); });
  return seen;
}

}  // namespace alphacts
