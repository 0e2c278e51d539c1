#include "suite/export/export_folder.h"

#include <fmt/core.h>

#include <utility>

#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr const char* kListFile = ".alphacts-export";
constexpr size_t kLongestList = 64 * kMebibyte;

}  // namespace

ExportFolder::ExportFolder(Path root) : root_(std::move(root)) {
  make_folder(root_);
  if (!std::filesystem::exists(root_ / kListFile) && !std::filesystem::is_empty(root_)) {
    throw OutputError(root_.string() +
                      ": this folder holds files that no export wrote; give the export one of its own");
  }
}

void ExportFolder::remove_earlier_export() const {
  if (!std::filesystem::exists(root_ / kListFile)) return;
  const std::string names = read_file(root_ / kListFile, kLongestList);
  for (const std::string_view name : split(names, '\n')) {
    if (name.empty() || name.starts_with('/') || name.find("..") != std::string_view::npos) continue;
    std::filesystem::remove(root_ / name);
  }
}

// The files are not synced one by one, because there are thousands and they can be made again.
void ExportFolder::write(const std::string& name, std::string_view bytes) {
  if (!list_.is_open()) {
    remove_earlier_export();
    list_.open(root_ / kListFile);
  }
  const Path path = root_ / name;
  make_folder(path.parent_path());
  list_ << name << '\n' << std::flush;
  std::ofstream file(path, std::ios::binary);
  file << bytes << std::flush;
  if (!list_ || !file) throw OutputError(fmt::format("{}: cannot write: {}", path.string(), errno_text()));
}

}  // namespace alphacts
