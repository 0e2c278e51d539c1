// The folder of an export. It lists the files that were written, so that the next export can replace them and
// nothing else.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "harness/system/files.h"

namespace alphacts {

// Every method throws OutputError.
class ExportFolder {
 public:
  // Refuses a folder that holds something other than an export.
  explicit ExportFolder(Path root);
  ExportFolder(const ExportFolder&) = delete;
  ExportFolder& operator=(const ExportFolder&) = delete;
  ~ExportFolder();

  // `name` is relative, and may have folders. The file takes its place with commit().
  void write(const std::string& name, std::string_view bytes);

  // Replaces an earlier export. Changes nothing if one of the new files would replace a file of the user's.
  void commit();

 private:
  std::set<std::string> earlier_names() const;

  Path root_;
  Path staging_;
  std::set<std::string> names_;
};

}  // namespace alphacts
