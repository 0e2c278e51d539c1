// The canvas, kept and composited as a browser does it, on the driver.
#pragma once

#include "harness/native/objects.h"
#include "reference/webgl/case.h"

namespace alphacts {

// What the parts of the WebGL layer share.
struct Workbench {
  const Gl& gl;
  QuadPainter& painter;
  CaseState& state;
  Objects& objects;
};

class DrawingBuffer {
 public:
  // With `pbuffer`, the current context's default framebuffer is the canvas.
  DrawingBuffer(Workbench bench, const Case& test, std::optional<PbufferFormat> pbuffer)
      : bench_(bench), test_(test), pbuffer_(pbuffer) {}

  // Made and cleared on first use, because many cases never touch the canvas.
  const GlFramebuffer& framebuffer();
  bool hides_alpha() const { return !test_.context.alpha && test_.native.emulate_opaque; }

  void mark_changed() { changed_ = true; }
  // A blit ignores the mask that protects hidden alpha.
  void repair_hidden_alpha();

  // The end of a frame. Returns the page.
  const GlFramebuffer& present();

 private:
  void clear();
  GLuint as_texture();
  void composite(GLuint canvas);

  Workbench bench_;
  const Case& test_;
  std::optional<PbufferFormat> pbuffer_;
  std::optional<GlFramebuffer> canvas_;
  GlFramebuffer page_;
  bool changed_ = true;
};

}  // namespace alphacts
