// A block of texels, laid out as the typed array that WebGL would be given or would fill.
#pragma once

#include <cstdint>
#include <vector>

#include "reference/webgl/formats.h"
#include "reference/webgl/geometry.h"

namespace alphacts {

class Pixels {
 public:
  Pixels() = default;
  // All zero.
  explicit Pixels(Size size, Transfer transfer = {});
  // A typed array that is no picture, such as indices or compressed blocks.
  static Pixels array_of(PixelType type, size_t elements) {
    return Pixels({static_cast<int>(elements), 1}, {PixelFormat::Red, type});
  }

  Size size() const { return size_; }
  Transfer transfer() const { return transfer_; }
  std::span<uint8_t> bytes() { return bytes_; }
  std::span<const uint8_t> bytes() const { return bytes_; }

  // The elements of the typed array. Those of HALF_FLOAT are bit patterns, as in a Uint16Array.
  size_t element_count() const { return bytes_.size() / bytes_per_element(transfer_.type); }
  double element(size_t index) const;
  void set_element(size_t index, double value);

  // One channel of one texel, on the scale of full_scale(). `position` counts within the texel.
  float component(size_t texel, int position) const;
  // Not for a packed type that is signed or holds floats.
  void set_component(size_t texel, int position, float value);
  // The value that means 1.0, or for 32-bit integers the largest that a case can use.
  float full_scale(int position) const;

  Pixels flipped() const;
  Pixels cropped(Rect rect) const;

  bool operator==(const Pixels&) const = default;

 private:
  size_t bytes_per_texel() const;

  Size size_;
  Transfer transfer_;
  std::vector<uint8_t> bytes_;
};

}  // namespace alphacts
