// The browser's share of an upload. Multiplying and dividing by alpha is done by the driver, in a shader.
#pragma once

#include "harness/native/drawing_buffer.h"

namespace alphacts {

class Unpacker {
 public:
  explicit Unpacker(LayerParts parts) : parts_(parts) {}

  void set(const PixelStore& step);

  // What texImage2D is to be given: the upload's own pixels, or converted ones that last until the next call.
  const Pixels& prepare(const Upload& upload);

 private:
  void set_converted(Pixels converted);
  void run_pass(Shading shading);

  LayerParts parts_;
  bool premultiply_ = false;
  bool flip_y_ = false;
  const Pixels* current_ = nullptr;
  Pixels converted_;
};

}  // namespace alphacts
