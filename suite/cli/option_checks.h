// Parses the values of options. A bad value throws an InputError that names the option.
#pragma once

#include "suite/select/selection.h"

namespace alphacts {

double parse_number(const std::string& option, const std::string& text, double least, bool whole);
Shard parse_shard(const std::string& text);
Point parse_point(const std::string& text);

}  // namespace alphacts
