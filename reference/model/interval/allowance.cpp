#include "reference/model/interval/allowance.h"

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
                                                {SrgbResolve, "srgb-resolve"},
                                                {CoarseSrgb, "coarse-srgb"},
                                                {CoarseVarying, "coarse-varying"},
                                                {CoarseArithmetic, "coarse-arithmetic"},
                                                {CoarseConstant, "coarse-constant"}};
  return kNames;
}

std::string_view reason_for(Allowance allowance) {
  switch (allowance) {
    case Allowance::Dither:
      return "dithering moved a value one unit further than GL ES 3 allows, which GL ES 2 and dEQP accept";
    case Allowance::CoarseFilter:
      return "the filter's position is within 1/16 of a texel and its result within 4 units, which dEQP "
             "accepts";
    case Allowance::CoarseSrgb: return "an sRGB texel is decoded up to 1/255 off, which dEQP accepts";
    case Allowance::CoarseVarying:
      return "a varying is evaluated up to 1/16 of a pixel from the centre, which dEQP accepts";
    case Allowance::CoarseArithmetic:
      return "mediump or lowp values have one bit less than GLSL ES gives them, which dEQP accepts";
    case Allowance::CoarseConstant:
      return "the blend colour has only 5 bits for the green of RGB565, as on conformant Mali GPUs";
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
