// Which cases a command works on.
#pragma once

#include "reference/model/context/prediction.h"
#include "suite/select/library.h"

namespace alphacts {

constexpr int kMaxShards = 10'000;

struct Shard {
  int index = 1;
  int count = 1;
};

struct SelectionOptions {
  std::vector<std::string> paths;
  // The default is the full tier if cases are chosen by file or exact name, and the standard tier otherwise.
  std::optional<Tier> tier;
  std::vector<std::string> filters;
  Shard shard;
  std::vector<std::string> allowed_folders;  // --allow-files
};

struct Selection {
  std::vector<CaseEntry> cases;  // Of this shard, sorted by name.
  size_t total = 0;              // Over all shards.
  std::string digest;            // Of the names and files of all shards.
  Tier tier = Tier::Standard;
};

// Validates users' cases, but not the shipped cases, which the project's own tests validate. Throws
// InputError with every problem found. A filter that matches nothing is such a problem.
Selection select_cases(const Library& library, const SelectionOptions& options);

// For a Library whose cases go into `output`: an export, a report or a bundle. Without one, nothing is
// confined.
AllowedFolders folders_allowed_into(const std::string& output,
                                    const std::vector<std::string>& allowed_folders);

// "*" is any run of characters and "?" any one. No filter at all matches everything.
bool matches_any(const std::vector<std::string>& filters, const std::string& name);

// `sorted` is in the order of the names.
bool matches_some_case(const std::string& filter, const std::vector<CaseEntry>& sorted);

// Throws InputError, with the place of the step, if the case is invalid.
Prediction predict_entry(const CaseEntry& entry, const Case& test);

// Loads each case and checks that the reference can predict it. With `rules`, unknown rule ids are problems
// too.
void validate(const std::vector<CaseEntry>& entries, const RuleCatalogue* rules, Problems& problems);

// The cases of a file, or the shipped case of a name. Throws InputError.
std::vector<CaseEntry> cases_named_by(const std::string& name_or_file,
                                      const std::vector<std::string>& filters,
                                      const AllowedFolders& also_allowed = {});

}  // namespace alphacts
