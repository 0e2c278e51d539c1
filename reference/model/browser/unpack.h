// From an upload's source to the texels that are stored: WebGL 1.0 "Pixel Storage Parameters" and texImage2D.
#pragma once

#include "reference/model/browser/source_image.h"

namespace alphacts {

struct UnpackState {
  bool premultiply = false;
  bool flip_y = false;
};

// The layers of a 3D upload come back as one tall picture. `named` is the upload's named source, or null.
Surface unpack(const Upload& upload, const SourceImage* named, UnpackState state, const Storage& storage);

}  // namespace alphacts
