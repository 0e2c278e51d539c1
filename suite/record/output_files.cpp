#include "suite/record/output_files.h"

#include <fmt/core.h>

#include <fstream>

#include "harness/system/errors.h"
#include "harness/system/own_files.h"

namespace alphacts {
namespace {

// results.csv vouches for failures.csv, so it is removed after that.
constexpr const char* kOutputFiles[] = {kFailuresCsvFile, kResultsCsvFile, kJunitFile, kReportFile,
                                        kResultsJsonFile};

// Its format has no room for a mark. A comment of the user's shows that it has become a baseline.
bool is_failures_csv_of_a_run(const Path& folder) {
  std::ifstream file(folder / kFailuresCsvFile);
  for (std::string line; std::getline(file, line);) {
    if (!line.starts_with("alpha.") && !line.starts_with("# alpha.")) return false;
  }
  return holds_data(folder / kResultsCsvFile);
}

}  // namespace

void require_replaceable_outputs(const Path& folder, const std::vector<Path>& inputs) {
  for (const char* name : kOutputFiles) require_no_input(folder / name, inputs);
  require_no_input(folder / kJournalFile, inputs);
  require_replaceable(folder / kResultsCsvFile, {"; tool: alphacts "});
  require_replaceable(folder / kJunitFile, {"<testsuite name=\"alphacts "});
  require_replaceable(folder / kReportFile, {kPageMark});
  require_replaceable(folder / kResultsJsonFile, {R"("tool":"alphacts )", R"("tool": "alphacts )"});
  require_replaceable(folder / kJournalFile, {R"({"version":"alphacts )"});
  if (holds_data(folder / kFailuresCsvFile) && !is_failures_csv_of_a_run(folder))
    refuse_to_replace(folder / kFailuresCsvFile);
}

void remove_outputs(const Path& folder) {
  for (const char* name : kOutputFiles) {
    std::error_code error;
    std::filesystem::remove(folder / name, error);
    if (error)
      throw OutputError(
          fmt::format("{}: cannot remove the earlier {}: {}", folder.string(), name, error.message()));
  }
}

}  // namespace alphacts
