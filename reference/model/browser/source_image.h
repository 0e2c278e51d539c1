// What an image, video, canvas, bitmap or frame holds, and what becomes of that when it is handed on.
#pragma once

#include <optional>

#include "reference/model/texture/surface.h"

namespace alphacts {

struct SourceImage {
  Image image;  // Row 0 is the top row.
  bool premultiplied = false;
  Storage working;  // The precision at which it is converted.
  // Nothing promises that the browser keeps it in this form, so it may have been through the other.
  bool either_form = false;
  SourceObject object = SourceObject::Image;
  bool is_offscreen = false;                        // If it is a canvas of the page's thread.
  BitmapAlpha bitmap_alpha = BitmapAlpha::Default;  // If it is a bitmap.
  // An upload leaves the colour of an image as it is, but whatever draws the image converts it.
  ColorTag color_tag = ColorTag::Srgb;

  Image in_form(bool wants_premultiplied) const;
  SourceImage in_srgb() const;
};

// A new object, before any conversion.
SourceImage load_source(const MakeSource& step);

// `rows` has the top row first.
SourceImage canvas_source(const Image& rows, const ContextAttributes& context);

// Applies the step's bitmap options and conversions.
SourceImage convert_source(SourceImage source, const MakeSource& step);

}  // namespace alphacts
