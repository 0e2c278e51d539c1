// How many of the tuples that one covering array promises have been reached.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/case/case_file.h"
#include "suite/triage/coverage/events.h"

namespace alphacts {

struct TupleCount {
  size_t axes = 0;  // 2 for pairs.
  size_t reached = 0;
  size_t legal = 0;
};

struct Gaps {
  std::vector<std::string> values;  // "format=rgb565": nothing at all reaches it.
  std::vector<std::string> tuples;  // Other than those with such a value, the smallest first.
};

class FamilyCoverage {
 public:
  // `file` has a covering array. The full tier counts its higher strength too. Throws InputError.
  FamilyCoverage(std::shared_ptr<const CaseFile> file, Tier tier);

  const CaseFile& file() const { return *file_; }
  // Absent if only the family's own cases count for it, by their names.
  std::optional<EventKind> kind() const { return kind_; }

  // `events` are those of the case.
  void add(const CaseEntry& entry, const std::vector<Event>& events);

  std::vector<TupleCount> counts() const;
  Gaps gaps() const;

 private:
  Choice choice_of(const Labels& labels) const;
  void reach(const Choice& choice);

  std::shared_ptr<const CaseFile> file_;
  std::optional<EventKind> kind_;
  std::vector<std::map<std::string, size_t, std::less<>>> values_by_label_;  // By axis.
  // The first tables are those of single axes.
  std::vector<TupleTable> legal_;
  std::vector<TupleTable> reached_;
};

// One for each covering array among the shipped cases and among `cases`. Throws InputError.
std::vector<FamilyCoverage> measure_coverage(const std::vector<CaseEntry>& cases, Tier tier,
                                             bool has_antialiasing = true);

}  // namespace alphacts
