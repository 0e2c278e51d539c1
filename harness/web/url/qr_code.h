#pragma once

#include <string>

namespace alphacts {

// Lines of block characters for a terminal, black on white whatever its own colours are.
std::string qr_code_for_terminal(const std::string& text);

}  // namespace alphacts
