#include "harness/case/pixels/repack.h"

#include <cmath>

namespace alphacts {

Pixels repack(const Pixels& rgba, Transfer to) {
  if (rgba.transfer() == to) return rgba;
  Pixels packed(rgba.size(), to);
  int position = 0;
  for (const int channel : channels_of(to.format)) {
    const float scale = packed.full_scale(position) / rgba.full_scale(channel);
    for (size_t texel = 0; texel < rgba.size().area(); ++texel) {
      const float value = rgba.component(texel, channel) * scale;
      packed.set_component(texel, position, is_float(to.type) ? value : std::round(value));
    }
    ++position;
  }
  return packed;
}

}  // namespace alphacts
