#include "suite/selftest/unit/fake_run.h"

#include <fmt/core.h>

#include <string>
#include <string_view>
#include <vector>

#include "suite/selftest/unit/fake_target.h"

namespace alphacts {

FakeRun::FakeRun() {
  make_folder(path("cases"));
  options.selection.paths = {path("cases")};
  options.worker.target.kind = fake_target_kind(folder_.path());
  options.jobs = 1;
}

std::string FakeRun::write(const std::string& name, std::string_view text) const {
  make_folder(path(name).parent_path());
  write_file(path(name), text);
  return path(name);
}

void FakeRun::write_cases(const std::vector<std::string>& behaviours) const {
  constexpr const char* kCase = R"({{"description": "{}", "rules": ["clear.stages"], "size": [1, 1],
      "steps": [{{"clear": [1, 0.6, 0, 0.2]}}, {{"check": {{"via": "readPixels"}}}}]}})";
  char letter = 'a';
  for (const std::string& behaviour : behaviours)
    write(fmt::format("cases/{}.json", letter++), fmt::format(kCase, behaviour));
}

std::vector<CaseEntry> FakeRun::entries() const {
  return select_cases(Library(options.selection.paths), options.selection).cases;
}

RunRecord FakeRun::run() const {
  Runner runner(options);
  runner.start();
  runner.run_all([](const Result&) {});
  return runner.finish();
}

std::vector<std::string> FakeRun::statuses(const RunRecord& record) {
  std::vector<std::string> texts;
  texts.reserve(record.results.size());
  for (const Result& result : record.results) texts.push_back(status_text(result));
  return texts;
}

}  // namespace alphacts
