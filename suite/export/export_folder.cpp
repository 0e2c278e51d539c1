#include "suite/export/export_folder.h"

#include <fmt/core.h>

#include <fstream>

#include "harness/system/errors.h"
#include "harness/system/own_files.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr const char* kListFile = ".alphacts-export";
constexpr const char* kStagingFolder = ".alphacts-export-staging";
constexpr size_t kLongestList = 64 * kMebibyte;

}  // namespace

ExportFolder::ExportFolder(Path root) : root_(std::move(root)), staging_(root_ / kStagingFolder) {
  make_folder(root_);
  std::filesystem::remove_all(staging_);  // An export that was killed leaves it behind.
  if (!std::filesystem::exists(root_ / kListFile) && !std::filesystem::is_empty(root_)) {
    throw OutputError(root_.string() +
                      ": this folder holds files that no export wrote; give the export one of its own");
  }
}

ExportFolder::~ExportFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(staging_, ignored);
}

// The files are not synced one by one, because there are thousands and they can be made again.
void ExportFolder::write(const std::string& name, std::string_view bytes) {
  const Path path = staging_ / name;
  make_folder(path.parent_path());
  std::ofstream file(path, std::ios::binary);
  file << bytes << std::flush;
  if (!file) throw OutputError(fmt::format("{}: cannot write: {}", (root_ / name).string(), errno_text()));
  names_.insert(name);
}

std::set<std::string> ExportFolder::earlier_names() const {
  std::set<std::string> names;
  if (!std::filesystem::exists(root_ / kListFile)) return names;
  const std::string list = read_file(root_ / kListFile, kLongestList);
  for (const std::string_view name : split(list, '\n')) {
    if (!name.empty() && is_inside(root_ / name, root_)) names.emplace(name);
  }
  return names;
}

void ExportFolder::commit() {
  const std::set<std::string> listed = earlier_names();
  for (const std::string& name : names_) {
    if (!listed.contains(name) && holds_data(root_ / name)) refuse_to_replace(root_ / name);
  }
  for (const std::string& name : listed) std::filesystem::remove(root_ / name);
  write_file(root_ / kListFile, join({names_.begin(), names_.end()}, "\n") + "\n");
  for (const std::string& name : names_) {
    make_folder((root_ / name).parent_path());
    std::filesystem::rename(staging_ / name, root_ / name);
  }
}

}  // namespace alphacts
