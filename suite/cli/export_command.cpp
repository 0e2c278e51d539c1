#include <fmt/core.h>

#include "harness/system/errors.h"
#include "suite/cli/commands.h"
#include "suite/gate/pattern_list.h"
#ifdef ALPHACTS_WEB
#include "suite/export/formats.h"
#endif

namespace alphacts {

template <>
std::span<const Named<ExportFormat>> all_named() {
  static constexpr Named<ExportFormat> kNames[] = {{ExportFormat::Khronos, "khronos"},
                                                   {ExportFormat::Wpt, "wpt"}};
  return kNames;
}

#ifdef ALPHACTS_WEB

int export_command(const SelectionOptions& options, const std::vector<std::string>& skips_files,
                   ExportFormat format, const std::string& output) {
  Selection selection =
      select_cases(Library(options.paths, folders_allowed_into(output, options.allowed_folders)), options);
  PatternList skips;
  for (const std::string& file : skips_files) skips.add_file(file);
  const size_t skipped = std::erase_if(
      selection.cases, [&](const CaseEntry& entry) { return skips.match(entry.name) != nullptr; });
  if (skipped > 0) fmt::print("cases left out: {}, because a skips list names them\n", skipped);
  ExportFolder folder(output);
  const bool for_khronos = format == ExportFormat::Khronos;
  const ExportSummary summary = (for_khronos ? export_for_khronos : export_for_wpt)(selection.cases, folder);
  for (const auto& [reason, count] : summary.left_out)
    fmt::print("cases left out: {}, because {}\n", count, reason);
  if (summary.cases == 0)
    throw InputError(fmt::format("--format {}: none of these cases can be exported", name_of(format)));
  folder.commit();
  fmt::print("wrote {} case{} on {} page{} to {}\n", summary.cases, summary.cases == 1 ? "" : "s",
             summary.pages, summary.pages == 1 ? "" : "s", output);
  if (for_khronos) fmt::print("to run them all, open {}\n", (Path(output) / "index.html").string());
  return kGreen;
}

#else

int export_command(const SelectionOptions& /*options*/, const std::vector<std::string>& /*skips_files*/,
                   ExportFormat /*format*/, const std::string& /*output*/) {
  throw InputError("export needs a build with -DALPHACTS_WEB=ON");
}

#endif

}  // namespace alphacts
