#include "suite/export/script_pages.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/system/text.h"
#include "suite/export/page_text.h"

namespace alphacts {
namespace {

constexpr size_t kMostCasesOnPage = 25;
constexpr size_t kBytesOfFullPage = kMebibyte;

}  // namespace

void ScriptPages::add(const CaseEntry& entry, const ExportedCase& exported) {
  const int version = exported.test.context.version;
  const std::string family = fmt::format("{}-webgl{}", file_stem_of(entry.file->stem()), version);
  OpenPage& page = open_[family];
  page.webgl_version = version;
  page.bytes += page.entries.emplace_back(script_literal(entry_json(exported))).size();
  if (page.entries.size() == kMostCasesOnPage || page.bytes >= kBytesOfFullPage) write_out(family, page);
}

void ScriptPages::write_out(const std::string& family, OpenPage& page) const {
  if (page.entries.empty()) return;
  write_({fmt::format("{}-{}", family, ++page.number), page.webgl_version,
          "[\n" + join(page.entries, ",\n") + "\n]"});
  page.entries.clear();
  page.bytes = 0;
}

void ScriptPages::finish() {
  for (auto& [family, page] : open_) write_out(family, page);
}

}  // namespace alphacts
