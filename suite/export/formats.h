// The folders that `alphacts export` writes. docs/exporting.md has the contracts that they keep.
#pragma once

#include <map>
#include <span>
#include <string>

#include "suite/export/export_folder.h"
#include "suite/select/library.h"

namespace alphacts {

struct ExportSummary {
  size_t cases = 0;
  size_t pages = 0;
  std::map<std::string, size_t> left_out;  // How many cases, by reason.
};

constexpr const char* kOnlyForDrivers = "their canvas is set up for native targets";

// These throw InputError and OutputError.
ExportSummary export_for_khronos(std::span<const CaseEntry> cases, ExportFolder& folder);
ExportSummary export_for_wpt(std::span<const CaseEntry> cases, ExportFolder& folder);

}  // namespace alphacts
