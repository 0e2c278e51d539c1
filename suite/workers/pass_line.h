// The short form in which a worker reports a plain Pass. Nearly every result is one, and writing it as JSON
// would take a twentieth of a sweep's time on a fast driver.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "suite/record/result.h"

namespace alphacts {

// `result` is as a worker makes it: a verdict, its stand-ins and its timing. Gives nothing if it says more
// than the line can hold. The line ends with a newline.
std::optional<std::string> to_pass_line(const Result& result);

// Takes the line without its newline. Gives nothing for any other text.
std::optional<Result> from_pass_line(std::string_view line);

}  // namespace alphacts
