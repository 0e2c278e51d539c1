// What a run prints. A terminal gets colour and a progress bar, and a pipe gets plain lines.
#pragma once

#include <map>

#include "harness/case/rule_catalogue.h"
#include "suite/record/run_record.h"
#include "suite/report/causes.h"

namespace alphacts {

void print_target(const TargetInfo& target);

class Progress {
 public:
  explicit Progress(size_t total) : total_(total) {}
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { erase_bar(); }

  void add(const Result& result);
  // Prints a line in place of the bar.
  void say(const std::string& line);
  // Such as "120 of 5000 cases. Pass: 118, Fail: 2."
  std::string text() const;

 private:
  void erase_bar();

  size_t total_;
  size_t done_ = 0;
  size_t red_ = 0;
  std::map<Status, size_t> counts_;
  double started_ = seconds_now();
  double last_shown_ = started_;
  bool bar_shown_ = false;
};

void print_summary(const RunRecord& run, const std::vector<Cause>& causes, const RuleCatalogue& rules);
// A line for each of the commonest reasons.
std::string skips_text(const RunRecord& run);
// The verdict and the counts, without colour.
std::string verdict_text(const RunRecord& run);
// The summary's last lines.
void print_verdict(const RunRecord& run);

// The cases on which runs disagree.
void print_differences(const std::vector<RunRecord>& runs, const std::vector<std::string>& labels);

}  // namespace alphacts
