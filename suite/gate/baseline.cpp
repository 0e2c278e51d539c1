#include "suite/gate/baseline.h"

#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/problems.h"
#include "harness/system/text.h"

namespace alphacts {

Baseline::Baseline(std::string_view bytes, const std::string& file) : lines_(split_list(bytes, file)) {
  if (bytes.find('\r') != std::string_view::npos) newline_ = "\r\n";
  Problems problems;
  for (size_t line = 0; line < lines_.size(); ++line) problems.attempt([&] { read_row(line); });
  problems.raise();
}

void Baseline::read_row(size_t line) {
  const std::vector<std::string> cells = cells_of(lines_[line].text);
  if (cells.empty()) return;
  const auto refuse = [&](const std::string& cause) { return InputError(lines_[line].place + ": " + cause); };
  if (cells.size() < 2) throw refuse("the status is missing; a row is name,Status");
  const std::optional<Status> status = parse_status(cells[1]);
  if (!status) {
    const std::string heading = to_lower(cells[1]);
    if (entries_.empty() && (heading == "status" || heading == "result")) return;
    std::vector<std::string_view> names;
    for (const auto& entry : all_named<Status>()) names.push_back(entry.name);
    throw refuse(
        fmt::format("unknown status \"{}\"; did you mean \"{}\"?", cells[1], nearest_word(cells[1], names)));
  }
  const auto [entry, added] = entries_.emplace(to_lower(cells[0]), Entry{*status, line});
  if (!added) throw refuse(fmt::format("{} is listed on line {} already", cells[0], entry->second.line + 1));
}

std::string Baseline::updated(const std::map<std::string, std::optional<Status>>& changes) const {
  std::vector<std::optional<std::string>> rows;
  rows.reserve(lines_.size());
  for (const ListLine& line : lines_) rows.emplace_back(line.text);
  for (const auto& [name, status] : changes) {
    const auto known = entries_.find(name);
    std::optional<std::string>& row =
        known != entries_.end() ? rows[known->second.line] : rows.emplace_back();
    if (!status) {
      row.reset();
    } else if (!row) {
      row = fmt::format("{},{}", name, name_of(*status));
    } else {
      // Only the word is replaced, so that notes in further cells survive.
      const std::string old_word = cells_of(*row)[1];
      const size_t at = row->find(old_word, to_lower(*row).find(name) + name.size());
      row = at != std::string::npos ? row->replace(at, old_word.size(), name_of(*status))
                                    : fmt::format("{},{}", name, name_of(*status));
    }
  }
  std::string text;
  for (const auto& row : rows) {
    if (row) text += *row + newline_;
  }
  return text;
}

}  // namespace alphacts
