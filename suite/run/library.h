// The case files of a run, and the selection of cases from them.
#pragma once

#include <set>

#include "harness/case/case_file.h"
#include "harness/case/rule_catalogue.h"

namespace alphacts {

// Next to the program, in a build tree or an installation. Throws InputError.
Path shipped_cases_folder();
RuleCatalogue shipped_rules();

// Collects the problems of many files, so that one go lists them all.
class Problems {
 public:
  // Runs `work`, and notes the InputError that it throws, if any.
  bool attempt(const std::function<void()>& work);
  // The cases of one file mostly repeat each other's problems, so only the first at each place is kept.
  void add(const std::string& problem);
  const std::vector<std::string>& all() const { return problems_; }
  // Throws InputError if there are any.
  void raise() const;

 private:
  std::vector<std::string> problems_;
  std::set<std::string> places_;
};

// Files are read only when one of their cases could be wanted.
class Library {
 public:
  // Files and folders; none means the shipped cases. Throws InputError.
  explicit Library(const std::vector<std::string>& paths);

  bool is_shipped() const { return shipped_; }
  // Whether every path names a file.
  bool lists_files() const { return lists_files_; }

  // The cases whose names start with one of `prefixes`, sorted by name.
  std::vector<CaseEntry> entries(const std::vector<std::string>& prefixes, Tier tier,
                                 Problems& problems) const;
  std::optional<CaseEntry> find(const std::string& name) const;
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
  std::vector<File> files_;
  std::set<Path> seen_;
};

}  // namespace alphacts
