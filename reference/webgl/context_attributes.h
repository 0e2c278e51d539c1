// The arguments of getContext.
#pragma once

namespace alphacts {

struct ContextAttributes {
  int version = 1;
  bool alpha = true;
  bool premultiplied_alpha = true;
  bool antialias = true;
  bool preserve_drawing_buffer = false;
  bool depth = true;
  bool stencil = false;
  bool desynchronized = false;

  bool is_premultiplied() const { return alpha && premultiplied_alpha; }
  bool operator==(const ContextAttributes&) const = default;
};

}  // namespace alphacts
