// The legal RGBA of an image or video file, from the samples that it holds.
#pragma once

#include "reference/model/interval/image.h"
#include "reference/webgl/stored_picture.h"

namespace alphacts {

// In the file's own colour space and form of alpha, with the top row first.
Image image_of(const StoredPicture& picture);

// After whatever a browser may do to bring colour with this tag to sRGB. Alpha is kept.
Image converted_to_srgb(const Image& straight, ColorTag tag);

// Every colour is legal. Alpha is kept.
Image with_open_color(Image image);

}  // namespace alphacts
