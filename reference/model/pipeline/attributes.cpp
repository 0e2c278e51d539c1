#include "reference/model/pipeline/attributes.h"

#include <algorithm>
#include <cmath>

namespace alphacts {
namespace {

Range normalize(float value, float full_scale, bool with_sign, int webgl_version) {
  const Range usual = exactly(std::max(value / full_scale, -1.0F));
  // WebGL 1 also allows GL ES 2's mapping of signed integers, which has no exact 0.
  return with_sign && webgl_version == 1 ? either(usual, exactly((2 * value + 1) / (2 * full_scale + 1)))
                                         : usual;
}

}  // namespace

size_t value_count(const Attribute& attribute) {
  return attribute.data.element_count() / (is_packed(attribute.data.transfer().type) ? 1 : attribute.size);
}

RangePixel attribute_value(const Attribute& attribute, int vertex, int instance, int webgl_version) {
  RangePixel value = kOpaqueBlack;
  if (value_count(attribute) == 0) return value;
  size_t index = attribute.rate == AttributeRate::Vertex ? vertex : instance;
  if (attribute.rate == AttributeRate::Draw) index = 0;

  const Pixels& data = attribute.data;
  const PixelType type = data.transfer().type;
  for (int component = 0; component < attribute.size; ++component) {
    const int position = is_packed(type) ? component : 0;
    const float given =
        data.component(is_packed(type) ? index : index * attribute.size + component, position);
    // Unlike a picture's, 32-bit integers are normalized by their whole range.
    const float full_scale = bytes_per_element(type) == 4 && !is_packed(type)
                                 ? std::ldexp(1.0F, is_signed(type) ? 31 : 32)
                                 : data.full_scale(position);
    value[component] = attribute.normalized && !is_float(type)
                           ? normalize(given, full_scale, is_signed(type), webgl_version)
                           : exactly(given);
  }
  return value;
}

}  // namespace alphacts
