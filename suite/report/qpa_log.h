// dEQP's log format, version 0.3.4.
#pragma once

#include "harness/system/files.h"
#include "suite/record/result.h"

namespace alphacts {

// Throws OutputError if the file holds anything but an earlier log of alphacts.
void require_replaceable_log(const Path& path);

// Each case is written as it ends, so that a killed run leaves a usable log. Throws OutputError.
class QpaLog {
 public:
  QpaLog(const Path& path, const std::string& target);

  // `code` is one of dEQP's status words. `picture` may be null.
  void add(const std::string& name, std::string_view code, std::string_view summary,
           const std::vector<std::string>& texts, const Picture* picture);
  void end();

 private:
  void write(std::string_view text);

  Path path_;
  Descriptor file_;
};

}  // namespace alphacts
