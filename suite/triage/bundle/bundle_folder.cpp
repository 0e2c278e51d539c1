#include "suite/triage/bundle/bundle_folder.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/system/own_files.h"
#include "harness/system/text.h"
#include "suite/select/library.h"

namespace alphacts {
namespace {

constexpr const char* kBundleFiles[] = {"report.md",    "repro.c",    "repro.html",
                                        "repro.js",     "case.json",  "passing.json",
                                        "expected.png", "actual.png", "difference.png"};
constexpr size_t kLargestBundleFile = 1024 * kMebibyte;

std::string hash_text(std::string_view bytes) { return fmt::format("{:016x}", stable_hash(bytes)); }

}  // namespace

void require_replaceable_bundle(const Path& folder) {
  Json hashes = Json::object();
  if (const Path list = folder / kConditionsFile; holds_data(list)) {
    Json conditions = Json::parse(read_file(list, kMebibyte), nullptr, /*allow_exceptions=*/false);
    if (!conditions.contains("conditions") || !conditions["files"].is_object()) refuse_to_replace(list);
    hashes = std::move(conditions["files"]);
  }
  for (const char* name : kBundleFiles) {
    const Path file = folder / name;
    if (holds_data(file) && hashes[name] != hash_text(read_file(file, kLargestBundleFile)))
      refuse_to_replace(file);
  }
}

void remove_bundle(const Path& folder) {
  require_replaceable_bundle(folder);
  std::error_code ignored;
  for (const char* name : kBundleFiles) std::filesystem::remove(folder / name, ignored);
  std::filesystem::remove(folder / kConditionsFile, ignored);
}

BundleFolder::BundleFolder(Path folder, const Json& conditions)
    : folder_(std::move(folder)), conditions_(to_line(conditions)) {
  make_folder(folder_);
}

// The list is kept up to date, because making a bundle can fail halfway.
Path BundleFolder::write(const std::string& name, std::string_view bytes) {
  hashes_[name] = hash_text(bytes);
  Json conditions = Json::parse(conditions_);
  conditions["files"] = hashes_;
  write_file(folder_ / name, bytes);
  write_file(folder_ / kConditionsFile, conditions.dump(2) + "\n");
  return std::filesystem::absolute(folder_ / name);
}

}  // namespace alphacts
