// Blending: GL ES 3.0 section 4.1.7.
#pragma once

#include "reference/model/interval/image.h"
#include "reference/webgl/step.h"

namespace alphacts {

// How the colour channels, or the alpha channel, are blended.
struct BlendFormula {
  Equation equation = Equation::Add;
  Factor source = Factor::One;
  Factor destination = Factor::Zero;
};

// The operands of a run of pixels, one row for each channel.
struct BlendOperands {
  size_t count;
  std::array<Row, 4> source;
  std::array<Row, 4> destination;
  RangePixel second_source;
  RangePixel constant;
  bool source_is_representable;
};

// Writes the values that one channel of `storage` may hold after the blend. `out` may be that channel's
// destination row.
void blend_channel(MutableRow out, const BlendFormula& formula, const BlendOperands& operands,
                   const Storage& storage, int channel);

}  // namespace alphacts
