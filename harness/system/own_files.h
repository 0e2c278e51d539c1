// Keeps a command from replacing a file that alphacts did not write, or one that the command reads.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "harness/system/files.h"

namespace alphacts {

// Whether anything is lost by writing to `file`. Nothing is if it is absent or empty, or a device.
bool holds_data(const Path& file);

// Whether one of `marks` stands near the start of the file.
bool bears_mark(const Path& file, std::initializer_list<std::string_view> marks);

// Throws OutputError.
[[noreturn]] void refuse_to_replace(const Path& file);

// Throws OutputError unless the file holds no data, or bears one of the marks that its writer puts there.
void require_replaceable(const Path& file, std::initializer_list<std::string_view> marks);

// Throws InputError if `output` is one of `inputs`, under whatever name, even if it does not exist yet.
void require_no_input(const Path& output, const std::vector<Path>& inputs);

}  // namespace alphacts
