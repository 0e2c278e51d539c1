#include "reference/webgl/pixels.h"

#include <Imath/half.h>

#include <cmath>
#include <cstring>

namespace alphacts {
namespace {

// The bits of the nearest finite half float.
uint16_t nearest_half(float value) {
  constexpr auto kLargest = static_cast<float>(HALF_MAX);
  return imath_float_to_half(std::clamp(value, -kLargest, kLargest));
}

// Calls `use` with a zero of the C++ type that an element of `type` has.
template <class Use>
auto with_element_type(PixelType type, Use use) {
  if (type == PixelType::UnsignedByte) return use(uint8_t{});
  if (type == PixelType::Float) return use(float{});
  const bool with_sign = is_signed(type) && !is_packed(type);
  if (bytes_per_element(type) == 1) return use(int8_t{});
  if (bytes_per_element(type) == 2) return with_sign ? use(int16_t{}) : use(uint16_t{});
  return with_sign ? use(int32_t{}) : use(uint32_t{});
}

// GL ES 3.0 sections 2.1.3 and 3.8.3.2 define the two kinds of packed floats.
float unpack_field(uint32_t element, PixelType type, int channel) {
  const BitField field = field_of(type, channel);
  const uint32_t bits = (element >> field.shift) & ((1U << field.bits) - 1);
  if (type == PixelType::PackedFloats)
    return imath_half_to_float(static_cast<uint16_t>(bits << (15 - field.bits)));
  if (type == PixelType::PackedSharedExponent)
    return std::ldexp(static_cast<float>(bits), static_cast<int>(element >> 27) - 24);
  const bool negative = is_signed(type) && bits >> (field.bits - 1) != 0;
  return static_cast<float>(bits) - (negative ? static_cast<float>(1U << field.bits) : 0);
}

template <class Element>
Element load(const std::vector<uint8_t>& bytes, size_t index) {
  Element element;
  std::memcpy(&element, &bytes[index * sizeof element], sizeof element);
  return element;
}

template <class Element>
void store(std::vector<uint8_t>& bytes, size_t index, Element element) {
  std::memcpy(&bytes[index * sizeof element], &element, sizeof element);
}

}  // namespace

Pixels::Pixels(Size size, Transfer transfer)
    : size_(size), transfer_(transfer), bytes_(size.area() * bytes_per_texel()) {}

size_t Pixels::bytes_per_texel() const {
  return static_cast<size_t>(elements_per_texel(transfer_)) * bytes_per_element(transfer_.type);
}

double Pixels::element(size_t index) const {
  return with_element_type(transfer_.type,
                           [&](auto zero) -> double { return load<decltype(zero)>(bytes_, index); });
}

void Pixels::set_element(size_t index, double value) {
  with_element_type(transfer_.type,
                    [&](auto zero) { store(bytes_, index, static_cast<decltype(zero)>(value)); });
}

float Pixels::component(size_t texel, int position) const {
  if (!is_packed(transfer_.type)) {
    const double stored = element(texel * elements_per_texel(transfer_) + position);
    if (transfer_.type == PixelType::HalfFloat) return imath_half_to_float(static_cast<uint16_t>(stored));
    return static_cast<float>(stored);
  }
  return unpack_field(static_cast<uint32_t>(element(texel)), transfer_.type, position);
}

void Pixels::set_component(size_t texel, int position, float value) {
  if (transfer_.type == PixelType::HalfFloat) value = nearest_half(value);
  if (!is_packed(transfer_.type)) return set_element(texel * elements_per_texel(transfer_) + position, value);
  const BitField field = field_of(transfer_.type, position);
  const uint32_t others = static_cast<uint32_t>(element(texel)) & ~(((1U << field.bits) - 1) << field.shift);
  set_element(texel, others | (static_cast<uint32_t>(value) << field.shift));
}

float Pixels::full_scale(int position) const {
  if (is_float(transfer_.type)) return 1;
  const int bits = is_packed(transfer_.type) ? field_of(transfer_.type, position).bits
                                             : 8 * bytes_per_element(transfer_.type);
  if (bits == 32) return kLargestInteger;
  return static_cast<float>((1U << (is_signed(transfer_.type) ? bits - 1 : bits)) - 1);
}

Pixels Pixels::flipped() const {
  Pixels result(size_, transfer_);
  const size_t row = bytes_per_texel() * size_.width;
  for (int y = 0; y < size_.height; ++y) {
    std::memcpy(&result.bytes_[y * row], &bytes_[(size_.height - 1 - y) * row], row);
  }
  return result;
}

Pixels Pixels::cropped(Rect rect) const {
  Pixels result(rect.size(), transfer_);
  const size_t texel = bytes_per_texel();
  for (int y = 0; y < rect.height; ++y) {
    std::memcpy(&result.bytes_[index_of({0, y}, rect.size()) * texel],
                &bytes_[index_of({rect.x, rect.y + y}, size_) * texel], rect.width * texel);
  }
  return result;
}

}  // namespace alphacts
