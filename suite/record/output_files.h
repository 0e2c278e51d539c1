// The names of the files in a run's output folder.
#pragma once

namespace alphacts {

constexpr const char* kResultsCsvFile = "results.csv";
constexpr const char* kFailuresCsvFile = "failures.csv";
constexpr const char* kJunitFile = "junit.xml";
constexpr const char* kReportFile = "report.html";
constexpr const char* kResultsJsonFile = "results.json";
constexpr const char* kJournalFile = "journal.jsonl";

// Those that appear together at the end of a run.
constexpr const char* kOutputFiles[] = {kResultsCsvFile, kFailuresCsvFile, kJunitFile, kReportFile,
                                        kResultsJsonFile};

}  // namespace alphacts
