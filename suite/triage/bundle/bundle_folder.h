// The files of one bundle. conditions.json lists them with a hash of each, so that a later bundle replaces
// neither a file of the user's nor one that the user has edited.
#pragma once

#include <map>
#include <string>
#include <string_view>

#include "harness/system/files.h"
#include "harness/system/json.h"

namespace alphacts {

// Throws OutputError if a bundle in `folder` could replace anything but an earlier bundle's unchanged files.
void require_replaceable_bundle(const Path& folder);

// Removes those files, which could be mistaken for part of a later bundle. Throws as the function above does.
void remove_bundle(const Path& folder);

// The methods throw OutputError.
class BundleFolder {
 public:
  // `conditions` are the other members of conditions.json.
  BundleFolder(Path folder, const Json& conditions);

  // Returns the file's absolute path.
  Path write(const std::string& name, std::string_view bytes);

 private:
  Path folder_;
  std::string conditions_;
  std::map<std::string, std::string> hashes_;
};

}  // namespace alphacts
