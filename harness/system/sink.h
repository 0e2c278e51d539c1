// Takes a file's text piece by piece, so that a large file is never held whole.
#pragma once

#include <functional>
#include <string_view>

namespace alphacts {

using Sink = std::function<void(std::string_view)>;

}  // namespace alphacts
