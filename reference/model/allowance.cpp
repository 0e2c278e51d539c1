#include "reference/model/allowance.h"

#include <span>
#include <string_view>

namespace alphacts {

template <>
std::span<const Named<Allowance>> all_named() {
  using enum Allowance;
  static constexpr Named<Allowance> kNames[] = {{Dither, "dither"},
                                                {CoarseFilter, "coarse-filter"},
                                                {DeepTile, "deep-tile"},
                                                {UnevenCoverage, "uneven-coverage"},
                                                {PremultipliedFrame, "premultiplied-frame"},
                                                {SrgbResolve, "srgb-resolve"}};
  return kNames;
}

std::string_view reason_for(Allowance allowance) {
  switch (allowance) {
    case Allowance::Dither:
      return "dithering moved a value one unit further than GL ES 3 allows, which GL ES 2 and dEQP accept";
    case Allowance::CoarseFilter:
      return "the filter's weights are more than 1/256 off but within 1/16, which dEQP accepts with a "
             "quality warning";
    case Allowance::UnevenCoverage:
      return "coverage is not proportional, which GL intends and the Khronos suite does not enforce";
    case Allowance::PremultipliedFrame:
      return "the bytes of an RGBA or BGRA VideoFrame are taken to be premultiplied, which WebCodecs leaves "
             "open";
    case Allowance::SrgbResolve:
      return "the pbuffer's colour is resolved as if it were sRGB, which GL allows but which can leave it "
             "above alpha";
    case Allowance::DeepTile: break;
  }
  return "blending saw more bits than the format holds, as it does in the tile memory of conformant GPUs";
}

}  // namespace alphacts
