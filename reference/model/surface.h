// Stored pixels, and the conversions into and out of storage.
#pragma once

#include "reference/model/image.h"
#include "reference/webgl/step.h"

namespace alphacts {

// A texture level or a colour attachment. The image holds what sampling it gives: linear values, with the
// channels that the format lacks filled in as (0, 0, 0, 1).
struct Surface {
  Storage storage;
  Image image;

  // Storage that was made without data.
  static Surface zeroed(const Storage& storage, Size size);
};

// The exact values of client pixels, as RGBA. Nothing is decoded from sRGB.
Image image_of(const Pixels& pixels);

// Converts linear values: luminance takes red, and channels that the format lacks are dropped.
Surface convert(const Image& image, const Storage& storage);

// Like convert(), but for an upload: if the format is sRGB, the given values are already sRGB-encoded.
Surface convert_upload(const Image& image, const Storage& storage);

// A colour argument of a WebGL call, before it is written to `storage`. For a fixed-point format it is
// clamped and snapped (see FixedPoint::snap), but not yet rounded.
RangePixel incoming_color(const Color& color, const Storage& storage);

}  // namespace alphacts
