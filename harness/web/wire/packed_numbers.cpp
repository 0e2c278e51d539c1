#include "harness/web/wire/packed_numbers.h"

#include <algorithm>
#include <bit>
#include <cmath>
#include <nlohmann/json.hpp>

#include "harness/system/base64.h"

namespace alphacts {
namespace {

constexpr size_t kShortestPackedList = 256;

bool is_byte(double number) { return number >= 0 && number <= 255 && number == std::floor(number); }

}  // namespace

void pack_bytes(Json& value) {
  const auto holds_byte = [](const Json& item) {
    return item.is_number_integer() && is_byte(item.get<double>());
  };
  if (value.is_array() && value.size() >= kShortestPackedList &&
      std::all_of(value.begin(), value.end(), holds_byte)) {
    value = {{"$bytes", to_base64(value.get<std::vector<uint8_t>>())}};
    return;
  }
  if (!value.is_structured()) return;
  for (Json& item : value) pack_bytes(item);
}

Json packed_numbers(std::span<const float> numbers) {
  if (std::ranges::all_of(numbers, is_byte))
    return {{"$bytes", to_base64(std::vector<uint8_t>(numbers.begin(), numbers.end()))}};
  static_assert(std::endian::native == std::endian::little, "as the typed arrays of every browser are");
  return {{"$floats", to_base64({reinterpret_cast<const uint8_t*>(numbers.data()), numbers.size_bytes()})}};
}

}  // namespace alphacts
