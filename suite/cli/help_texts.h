#pragma once

#include <string_view>

namespace alphacts {

// The examples at the end of a command's --help. The empty name is the program itself.
std::string_view help_footer(std::string_view command);

}  // namespace alphacts
