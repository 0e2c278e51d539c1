// The per-fragment operations that follow the shader: coverage, blending, conversion and the write mask.
#pragma once

#include "reference/model/pipeline/blend.h"
#include "reference/model/texture/surface.h"

namespace alphacts {

// The state that each draw buffer has for itself.
struct DrawBufferState {
  bool blend = false;
  BlendFormula rgb;
  BlendFormula alpha;
  std::array<bool, 4> write{true, true, true, true};

  bool names_second_source() const {
    return std::ranges::any_of(std::array{rgb.source, rgb.destination, alpha.source, alpha.destination},
                               uses_second_source);
  }
};

// What limits the samples that a draw reaches. It acts on multisampled targets only.
struct Coverage {
  bool from_alpha = false;
  float fraction = 1;
  bool proportional = false;  // Whether a partial coverage is held to within one of four samples.
};

struct Fragments {
  Image color;  // As large as the target.
  RangePixel second_color = kTransparentBlack;
  RangePixel blend_color = kTransparentBlack;
  Coverage coverage;
  bool representable = false;  // The target can hold `color` as it is, so converting it would change nothing.
};

// Clears and blits use this function too, with blending off.
void write_fragments(Surface& target, Rect area, const Fragments& fragments, const DrawBufferState& state);

// What each of `old` becomes when the fragment colour at the same position is written over it. Of
// `fragments`, only the second colour and the blend colour are used.
Image write_pairwise(const Storage& storage, std::span<const RangePixel> old,
                     std::span<const RangePixel> colors, const Fragments& fragments,
                     const DrawBufferState& state);

// Lets what a write has just stored in `area` be one unit further off. Channels of one or two bits get no
// such unit, because there it would be as large as a wrong formula.
void widen_by_dither(Surface& target, Rect area, const DrawBufferState& state);

}  // namespace alphacts
