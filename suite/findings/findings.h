// The faults that are known in released implementations. Each has a record in records/, which
// docs/findings.md describes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/target/target.h"
#include "suite/record/result.h"

namespace alphacts {

struct Finding {
  std::string id;
  std::string implementation;
  std::string target;  // The one that its bundle is made on.
  std::string title;
  std::string matches;  // A regular expression for "renderer; version" of the targets that may have it.
  std::vector<std::string> seen;
  std::string fixed;  // Where, if that is known.
  std::vector<std::string> rules;
  std::string note;
  std::vector<std::string> symptoms;  // Names of FailureKinds.
  std::vector<std::string> cases;     // Globs.
  std::string unconfirmed;            // What is only inferred, if anything.

  // "Seen in A and B. Fixed in C.", and whether it is unconfirmed.
  std::string versions_text() const;
};

const std::vector<Finding>& known_findings();
// Null if this release has no such finding.
const Finding* finding_with_id(std::string_view id);

// The findings that a target may have, whatever its version.
class FindingMatcher {
 public:
  explicit FindingMatcher(const TargetInfo& target, const std::vector<Finding>& findings = known_findings());

  // The one that lists the case, or has it as its reproducer, and has the same symptom. Null if there is
  // none.
  const Finding* find(const Result& result) const;

 private:
  std::vector<const Finding*> possible_;
};

struct SeenFinding {
  const Finding* finding = nullptr;
  std::vector<size_t> cases;  // Indices into the results.
};

// The findings that these results name, the one with the most cases first.
std::vector<SeenFinding> findings_in(const std::vector<Result>& results);

// The files of records/, one after another, which the build turns into a string.
std::string_view finding_records();

}  // namespace alphacts
