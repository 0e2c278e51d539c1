// Long lists of numbers in JSON, written as base64. runner/packed_numbers.js unpacks them.
#pragma once

#include <span>

#include "harness/system/json.h"

namespace alphacts {

// Replaces each long list of whole numbers from 0 to 255, at any depth, by {"$bytes": BASE64}.
void pack_bytes(Json& value);

// {"$bytes": BASE64} if all are bytes, else {"$floats": BASE64}, which also holds infinities.
Json packed_numbers(std::span<const float> numbers);

}  // namespace alphacts
