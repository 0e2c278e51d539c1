// The case files of a run, and the selection of cases from them.
#pragma once

#include <set>

#include "harness/case/case_file.h"
#include "harness/case/rule_catalogue.h"
#include "harness/system/problems.h"

namespace alphacts {

// A folder with this file and a case.json is a bundle of `alphacts bug`. Its cases run only if it is named.
constexpr const char* kConditionsFile = "conditions.json";

// Finds the shipped cases relative to the program, in a build tree or an installation. Throws InputError.
Path shipped_cases_folder();
RuleCatalogue shipped_rules();

struct NameStart {
  std::string text;
  bool is_whole_name = false;
};

// Files are read only when one of their cases could be wanted.
class Library {
 public:
  // Files and folders; none means the shipped cases. Throws InputError.
  // With `also_allowed`, the files that their cases name must lie in one of those folders, in a given folder
  // or that of a given file, or among the shipped cases.
  explicit Library(const std::vector<std::string>& paths, AllowedFolders also_allowed = {});

  bool is_shipped() const { return shipped_; }
  // Whether every path names a file.
  bool lists_files() const { return lists_files_; }

  // The cases whose names start with one of `starts`, sorted by name. In the full tier, a whole name also
  // reaches a
  // combination that its file's covering array lacks.
  std::vector<CaseEntry> entries(const std::vector<NameStart>& starts, Tier tier, Problems& problems,
                                 CoveringRows rows = CoveringRows::OfTheTier) const;
  std::optional<CaseEntry> find(const std::string& name, Tier tier = Tier::Full) const;
  // A shipped file is called cases/..., wherever it is installed.
  std::string display_path(const CaseFile& file) const;

 private:
  struct File {
    Path path;
    std::string stem;
    mutable std::shared_ptr<const CaseFile> content;
  };

  void add_folder(const Path& folder);
  void add_file(const Path& file, const Path& root);

  bool shipped_;
  bool lists_files_;
  Path shipped_folder_;
  AllowedFolders allowed_;
  std::vector<File> files_;
  std::set<Path> seen_;
};

}  // namespace alphacts
