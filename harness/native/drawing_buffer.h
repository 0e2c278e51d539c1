// The canvas, kept and composited as a browser does it, on the driver.
#pragma once

#include "harness/native/objects.h"
#include "harness/native/quad_painter.h"
#include "reference/webgl/case.h"

namespace alphacts {

// What the parts of the WebGL layer share.
struct LayerParts {
  const Gl& gl;
  QuadPainter& painter;
  CaseState& state;
  Objects& objects;
};

class DrawingBuffer {
 public:
  // With `pbuffer`, the current context's default framebuffer is the canvas.
  DrawingBuffer(LayerParts parts, const Case& test, std::optional<PbufferFormat> pbuffer)
      : parts_(parts), test_(test), pbuffer_(pbuffer) {}

  // Made and cleared on first use, because many cases never touch the canvas.
  GlFramebuffer& framebuffer();
  // Whether `alpha: false` is emulated: the storage has alpha, and a write mask keeps it at 1.
  bool hides_alpha() const { return !test_.context.alpha && test_.native.emulate_opaque; }

  bool lacks_requested_samples() const {
    return canvas_ && test_.context.antialias && !canvas_->multisampled;
  }
  void mark_changed() { changed_ = true; }
  // Sets emulated alpha back to 1. A blit ignores the write mask, so it needs this afterwards.
  void repair_hidden_alpha();

  // The end of a frame. Returns the page.
  const GlFramebuffer& present();

 private:
  void clear();
  GLuint as_texture();
  void composite(GLuint canvas);

  LayerParts parts_;
  const Case& test_;
  std::optional<PbufferFormat> pbuffer_;
  std::optional<GlFramebuffer> canvas_;
  GlFramebuffer page_;
  bool changed_ = true;
};

}  // namespace alphacts
