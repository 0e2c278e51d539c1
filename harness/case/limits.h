// What a case file may ask for. Each limit is checked before anything is allocated for it.
#pragma once

#include "harness/system/files.h"

namespace alphacts {

constexpr int kCaseFormat = 1;

constexpr size_t kMaxFileBytes = 16 * kMebibyte;
constexpr size_t kMaxJsonValues = 1'200'000;
constexpr size_t kMaxNesting = 32;
constexpr int kMaxSide = 2048;
constexpr int kMaxSamples = 64;
constexpr size_t kMaxSteps = 10'000;
constexpr size_t kMaxBackgrounds = 64;
constexpr size_t kMaxCasesPerFile = 250'000;
constexpr size_t kMaxNameLength = 240;  // Other test runners use case names as file names.
constexpr size_t kMaxTexelBytesPerCase = 256 * kMebibyte;

}  // namespace alphacts
