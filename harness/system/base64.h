#pragma once

#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace alphacts {

std::string to_base64(std::span<const uint8_t> bytes);

// Padding is optional, and line breaks are ignored. Throws std::invalid_argument.
std::vector<uint8_t> from_base64(std::string_view text);

}  // namespace alphacts
