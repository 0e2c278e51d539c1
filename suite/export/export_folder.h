// The folder of an export. It lists the files that were written, so that the next export can replace them and
// nothing else.
#pragma once

#include <fstream>
#include <string>

#include "harness/system/files.h"

namespace alphacts {

class ExportFolder {
 public:
  // Throws OutputError, also for a folder that holds something else.
  explicit ExportFolder(Path root);

  // `name` is relative, and may have folders. The first call removes an earlier export's files. Throws
  // OutputError.
  void write(const std::string& name, std::string_view bytes);

 private:
  void remove_earlier_export() const;

  Path root_;
  std::ofstream list_;
};

}  // namespace alphacts
