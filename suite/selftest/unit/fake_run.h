// A fixture with a folder of case files and the options that run them on the fake target.
#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>
#include <vector>

#include "suite/run/runner.h"

namespace alphacts {

class FakeRun : public testing::Test {
 protected:
  FakeRun();

  Path path(const std::string& name) const { return folder_.path() / name; }
  // Returns the file's path.
  std::string write(const std::string& name, std::string_view text) const;
  std::string read(const std::string& name) const { return read_file(path(name), 16 * kMebibyte); }

  // One case for each behaviour of fake_target.h; any other word passes. They are named alpha.a, alpha.b and
  // so on.
  void write_cases(const std::vector<std::string>& behaviours) const;
  std::vector<CaseEntry> entries() const;

  // Goes through a whole run, as `alphacts run` does.
  RunRecord run() const;
  static std::vector<std::string> statuses(const RunRecord& record);

  RunOptions options;

 private:
  TemporaryFolder folder_;
};

}  // namespace alphacts
