// Pages for the harness of the Khronos WebGL suite, which all three browser engines run.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/system/text.h"
#include "suite/export/formats.h"
#include "suite/export/page_text.h"
#include "suite/export/script_pages.h"

namespace alphacts {
namespace {

std::string khronos_page(const ScriptPage& page) {
  return page_start(page.stem) +
         fmt::format(
             "<meta name=\"viewport\" content=\"width=device-width\">\n<body>\n<script "
             "src=\"../{}\"></script>\n"
             "<script>\n\"use strict\";\nalphactsPage.runForKhronos({});\n</script>\n",
             kSharedScriptFile, page.entries);
}

}  // namespace

ExportSummary export_for_khronos(std::span<const CaseEntry> cases, ExportFolder& folder) {
  ExportSummary summary;
  std::map<std::string, int> versions;  // By path.
  ScriptPages pages([&](const ScriptPage& page) {
    const std::string path =
        fmt::format("{}/{}.html", page.webgl_version == 1 ? "conformance" : "conformance2", page.stem);
    folder.write(path, khronos_page(page));
    versions[path] = page.webgl_version;
  });
  for (const CaseEntry& entry : cases) {
    const ExportedCase exported(entry);
    if (!exported.runs_in_browsers()) {
      ++summary.left_out[kOnlyForDrivers];
    } else if (!exported.is_seen_by_script()) {
      ++summary.left_out["they check only the composited page, which needs --format wpt"];
    } else {
      pages.add(entry, exported);
      ++summary.cases;
    }
  }
  pages.finish();
  if (summary.cases == 0) return summary;

  std::string list;
  Json paths = Json::array();
  for (const auto& [path, version] : versions) {
    list += fmt::format("--min-version {} {}\n", version == 1 ? "1.0.4" : "2.0.1", path);
    paths.push_back(path);
  }
  folder.write("00_test_list.txt", list);
  const std::string index = replace_all(std::string(index_page()), "@SCRIPT@", index_script());
  folder.write("index.html", replace_all(index, "@PAGES@", script_literal(paths)));
  folder.write(kSharedScriptFile, shared_script());
  summary.pages = versions.size();
  return summary;
}

}  // namespace alphacts
