// Shares out the cases that a script can judge among small pages. Other harnesses keep their expectations for
// whole pages, so a known fault must not hide much.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "suite/export/exported_case.h"

namespace alphacts {

struct ScriptPage {
  std::string stem;  // Such as "mask-clear-webgl1-3".
  int webgl_version = 1;
  std::string entries;  // A JavaScript array.
};

class ScriptPages {
 public:
  explicit ScriptPages(std::function<void(const ScriptPage&)> write) : write_(std::move(write)) {}

  // A page holds cases of one file and one version of WebGL.
  void add(const CaseEntry& entry, const ExportedCase& exported);
  void finish();

 private:
  struct OpenPage {
    int webgl_version = 1;
    int number = 0;
    size_t bytes = 0;
    std::vector<std::string> entries;
  };

  void write_out(const std::string& family, OpenPage& page) const;

  std::function<void(const ScriptPage&)> write_;
  std::map<std::string, OpenPage> open_;
};

}  // namespace alphacts
