// What lies outside the specifications, but is accepted by the Khronos suites or done by
// conformant hardware. A result that needs an allowance is a Warn. docs/precision.md has the source of each.
#pragma once

#include <cstdint>
#include <set>
#include <span>
#include <string_view>

#include "reference/webgl/enums.h"

namespace alphacts {

enum class Allowance : uint32_t {
  Dither,
  CoarseFilter,
  DeepTile,
  UnevenCoverage,
  PremultipliedFrame,
  SrgbResolve,
  CoarseSrgb,
  CoarseVarying,
  CoarseArithmetic,
  CoarseConstant
};

using Allowances = std::set<Allowance>;

template <>
std::span<const Named<Allowance>> all_named();

// Why a result that needs the allowance is no failure.
std::string_view reason_for(Allowance allowance);

}  // namespace alphacts
