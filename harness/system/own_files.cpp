#include "harness/system/own_files.h"

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

constexpr size_t kBytesSearchedForMark = 1024;

}  // namespace

bool holds_data(const Path& file) {
  std::error_code ignored;
  return std::filesystem::is_regular_file(file, ignored) && !std::filesystem::is_empty(file, ignored);
}

bool bears_mark(const Path& file, std::initializer_list<std::string_view> marks) {
  if (!holds_data(file)) return false;
  std::string start(kBytesSearchedForMark, '\0');
  std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start));
  return std::ranges::any_of(marks,
                             [&](std::string_view mark) { return start.find(mark) != std::string::npos; });
}

void refuse_to_replace(const Path& file) {
  throw OutputError(
      file.string() +
      ": this would be replaced, and it is not as alphacts wrote it; move it, or write elsewhere");
}

void require_replaceable(const Path& file, std::initializer_list<std::string_view> marks) {
  if (holds_data(file) && !bears_mark(file, marks)) refuse_to_replace(file);
}

void require_no_input(const Path& output, const std::vector<Path>& inputs) {
  for (const Path& input : inputs) {
    if (is_same_file(input, output) || real_path(input) == real_path(output)) {
      throw InputError(
          fmt::format("{}: this command reads that file, and would replace it as {}; copy it first",
                      input.string(), output.string()));
    }
  }
}

}  // namespace alphacts
