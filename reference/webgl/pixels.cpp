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
  switch (transfer_.type) {
    case PixelType::UnsignedByte: return bytes_[index];
    case PixelType::Float: return load<float>(bytes_, index);
    case PixelType::Packed2101010: return load<uint32_t>(bytes_, index);
    case PixelType::UnsignedShort:
    case PixelType::Packed565:
    case PixelType::Packed4444:
    case PixelType::Packed5551:
    case PixelType::HalfFloat: break;
  }
  return load<uint16_t>(bytes_, index);
}

void Pixels::set_element(size_t index, double value) {
  switch (transfer_.type) {
    case PixelType::UnsignedByte: return store(bytes_, index, static_cast<uint8_t>(value));
    case PixelType::Float: return store(bytes_, index, static_cast<float>(value));
    case PixelType::Packed2101010: return store(bytes_, index, static_cast<uint32_t>(value));
    case PixelType::UnsignedShort:
    case PixelType::Packed565:
    case PixelType::Packed4444:
    case PixelType::Packed5551:
    case PixelType::HalfFloat: return store(bytes_, index, static_cast<uint16_t>(value));
  }
}

float Pixels::component(size_t texel, int position) const {
  if (!is_packed(transfer_.type)) {
    const double stored = element(texel * elements_per_texel(transfer_) + position);
    if (transfer_.type == PixelType::HalfFloat) return imath_half_to_float(static_cast<uint16_t>(stored));
    return static_cast<float>(stored);
  }
  const BitField field = field_of(transfer_.type, position);
  return static_cast<float>((static_cast<uint32_t>(element(texel)) >> field.shift) &
                            ((1U << field.bits) - 1));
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
  return static_cast<float>((1U << bits) - 1);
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
