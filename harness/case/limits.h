// What a case file may ask for. Each limit is checked before anything is allocated for it.
#pragma once

#include "harness/system/files.h"

namespace alphacts {

constexpr int kCaseFormat = 1;

constexpr size_t kMaxFileBytes = 16 * kMebibyte;
constexpr size_t kMaxMediaBytes = 8 * kMebibyte;
constexpr size_t kMaxJsonValues = 1'200'000;
constexpr size_t kMaxNesting = 32;
constexpr int kMaxSide = 2048;
constexpr int kMaxSamples = 64;
constexpr int kMaxLayers = 256;
constexpr int kMaxLevel = 11;
constexpr int kFarthestCoordinate = 1 << 15;  // Of a scissor box.
constexpr size_t kMaxVertices = 30'000;
constexpr size_t kMaxAttributes = 5;  // Of the eight that GL ES 2 promises, the harness needs three.
constexpr size_t kMaxUniforms = 16;
constexpr size_t kMaxSamplers = 4;
constexpr int kMaxPointSize = 64;
constexpr size_t kMaxExpressionLength = 1000;
constexpr size_t kMaxGlslLength = 65'536;
constexpr size_t kMaxSteps = 10'000;
constexpr size_t kMaxBackgrounds = 64;
constexpr size_t kMaxPageLayers = 2;  // On each side. A browser keeps only a few contexts alive.
constexpr int kMaxCssScale = 8;
constexpr size_t kMaxConversions = 8;
constexpr int kMaxVideoSeconds = 3600;
constexpr size_t kMaxCasesPerFile = 250'000;
constexpr size_t kMaxAxes = 32;
// For a covering array.
constexpr size_t kMaxCoveredValues = 64;
constexpr size_t kMaxTuples = 10'000'000;
constexpr size_t kMaxAxisSets = 50'000;
constexpr size_t kMaxNameLength = 240;  // Other test runners use case names as file names.
// One axis value can be used by thousands of steps, so a small file can ask for any amount of these.
constexpr size_t kMaxTexelBytesPerCase = 256 * kMebibyte;  // Pictures and media files.
constexpr size_t kMaxValuesReadPerCase = 8 * kMaxJsonValues;
constexpr size_t kMaxTextPerCase = 64 * kMebibyte;
constexpr size_t kMaxGlslPerCase = 4 * kMebibyte;

}  // namespace alphacts
