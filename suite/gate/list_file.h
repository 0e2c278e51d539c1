// The line-based files of deqp-runner, as editors and spreadsheets save them.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "harness/system/files.h"
#include "suite/judge/status.h"

namespace alphacts {

struct ListLine {
  std::string place;  // "file:line".
  std::string text;   // As written.
};

constexpr size_t kMaxListBytes = 64 * kMebibyte;

// Throws InputError.
std::vector<ListLine> split_list(std::string_view bytes, const std::string& file);

// The cells of a row. Commas, semicolons and tabs separate; quotes and surrounding space are dropped, and so
// are empty cells. None for a blank line or a comment.
std::vector<std::string> cells_of(std::string_view line);

// Ignores upper and lower case. UnexpectedImprovement(X), as failures.csv has it, means X.
std::optional<Status> parse_status(std::string_view text);

}  // namespace alphacts
