// The files in a run's output folder.
#pragma once

#include "harness/system/files.h"

namespace alphacts {

constexpr const char* kResultsCsvFile = "results.csv";
constexpr const char* kFailuresCsvFile = "failures.csv";
constexpr const char* kJunitFile = "junit.xml";
constexpr const char* kReportFile = "report.html";
constexpr const char* kResultsJsonFile = "results.json";
constexpr const char* kJournalFile = "journal.jsonl";

// The title of every page that is made from the report's viewer.
constexpr std::string_view kPageMark = "<title>alphacts report</title>";

// Throws if writing a run's files to `folder` would replace a file that no run wrote, or one of `inputs`.
void require_replaceable_outputs(const Path& folder, const std::vector<Path>& inputs);

// Removes all but the journal. Throws OutputError.
void remove_outputs(const Path& folder);

}  // namespace alphacts
