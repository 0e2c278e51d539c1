// The known results of a target: rows of name,Status. deqp-runner reads the same file, because it passes over
// the further cells and the comments that hold the rest.
#pragma once

#include <map>
#include <set>

#include "suite/gate/list_file.h"
#include "suite/judge/signature.h"

namespace alphacts {

class Baseline {
 public:
  struct Row {
    Status status;
    std::optional<Signature> signature;  // Without one, a Fail row excuses any failure.
  };
  struct Entry : Row {
    size_t line;  // Counted from 0.
  };
  // By name, the new row, or nothing to remove the old one.
  using Changes = std::map<std::string, std::optional<Row>>;

  Baseline() = default;
  // Throws InputError with every bad line.
  Baseline(std::string_view bytes, const std::string& file);

  const std::map<std::string, Entry>& entries() const { return entries_; }
  const ListLine& line_of(const Entry& entry) const { return lines_[entry.line]; }

  // The usual features that the target is known to lack.
  const std::set<std::string>& lacks() const { return lacks_; }
  // Further lines for the flakes list, for faults that come and go.
  const std::vector<ListLine>& flakes() const { return flakes_; }
  // A regular expression for the whole name of the only renderer that it is for. Empty if it is for any.
  const std::string& renderer() const { return renderer_; }
  // Whether nothing has been recorded in it yet.
  bool is_blank() const { return entries_.empty() && format_ == 1; }
  // Format 1 had no need of Warn rows, so their absence says nothing there.
  bool lists_warnings() const { return format_ > 1 || entries_.empty(); }

  // The file's text in the current format, with `changes` and with `lacks` added. Comments, notes and other
  // rows stay as they are, and new lines go at the end.
  std::string updated(const Changes& changes, const std::set<std::string>& lacks) const;

 private:
  void read_row(size_t line, const std::vector<std::string>& cells);
  void read_comment(const ListLine& line);

  std::vector<ListLine> lines_;
  std::map<std::string, Entry> entries_;
  std::set<std::string> lacks_;
  std::vector<ListLine> flakes_;
  std::string renderer_;
  int format_ = 1;
  std::string newline_ = "\n";
};

}  // namespace alphacts
