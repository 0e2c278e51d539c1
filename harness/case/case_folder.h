// Finds the files that a case file names: pictures, media and axes.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "harness/system/files.h"

namespace alphacts {

// The only folders that such files may lie in, or nothing if they may lie anywhere. A case may have come from
// a stranger, and what it names is copied into exports, reports and bundles, which are made to be sent on.
using AllowedFolders = std::optional<std::vector<Path>>;

class CaseFolder {
 public:
  CaseFolder(Path folder, AllowedFolders allowed)
      : folder_(std::move(folder)), allowed_(std::move(allowed)) {}

  // `name` is relative to the case file, and may have Windows' separators. Throws InputError if the file lies
  // outside the allowed folders, once all links are followed.
  Path find(const std::string& name) const;

 private:
  Path folder_;
  AllowedFolders allowed_;
};

}  // namespace alphacts
