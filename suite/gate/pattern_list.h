// A skips or flakes list: one regular expression a line, matched anywhere in a case's name.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "harness/system/files.h"

namespace re2 {
class RE2;
}

namespace alphacts {

class PatternList {
 public:
  // A line that ends in .txt includes that file. These throw InputError with every bad line.
  void add_file(const Path& file);
  void add_text(std::string_view bytes, const Path& file);
  // `place` is the "file:line" of the pattern, and `folder` that of its file.
  void add_pattern(const std::string& pattern, const std::string& place, const Path& folder);

  const std::vector<Path>& files() const { return files_; }

  // The "file:line" of the first pattern that matches, or null.
  const std::string* match(const std::string& name) const;

 private:
  struct Pattern {
    std::string place;
    std::shared_ptr<const re2::RE2> expression;
  };

  std::vector<Pattern> patterns_;
  std::vector<Path> files_;
};

// Whether `pattern` occurs in `text`. Throws InputError, naming `origin`, for a bad pattern.
bool regex_finds(const std::string& pattern, const std::string& text, const std::string& origin);

}  // namespace alphacts
