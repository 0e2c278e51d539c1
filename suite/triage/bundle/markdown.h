// Text from a case or a driver goes into a report only through these, so that it stays text.
#pragma once

#include <string>

namespace alphacts {

std::string code_block(const std::string& text, const std::string& language = "");
// It can stand in a table.
std::string code_span(const std::string& text);

}  // namespace alphacts
