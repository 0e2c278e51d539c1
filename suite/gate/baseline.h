// The known results of a target: rows of name,Status.
#pragma once

#include <map>

#include "suite/gate/list_file.h"

namespace alphacts {

class Baseline {
 public:
  struct Entry {
    Status status;
    size_t line;  // Counted from 0.
  };

  Baseline() = default;
  // Throws InputError with every bad line.
  Baseline(std::string_view bytes, const std::string& file);

  const std::map<std::string, Entry>& entries() const { return entries_; }
  const ListLine& line_of(const Entry& entry) const { return lines_[entry.line]; }

  // The file's text with each name of `changes` set to its status, or removed if it has none. Comments and
  // other rows stay as they are, and new rows go at the end.
  std::string updated(const std::map<std::string, std::optional<Status>>& changes) const;

 private:
  void read_row(size_t line);

  std::vector<ListLine> lines_;
  std::map<std::string, Entry> entries_;
  std::string newline_ = "\n";
};

}  // namespace alphacts
