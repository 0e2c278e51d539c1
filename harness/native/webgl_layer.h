// Runs the steps of one case on the current GL context, playing the browser's part.
#pragma once

#include <set>

#include "harness/native/unpacker.h"
#include "reference/webgl/observation.h"
#include "reference/webgl/visit.h"

namespace alphacts {

class WebGlLayer {
 public:
  WebGlLayer(const Gl& gl, QuadPainter& painter, const Case& test, std::optional<PbufferFormat> pbuffer);

  // Adds to `observation` what the step shows. Throws Unsupported.
  void run_step(size_t index, Observation& observation);
  std::set<StandIn> stand_ins() const;

  // Deletes the case's objects and resets its GL state, so that the next case can reuse the context. This is
  // not done in a destructor because it throws if the driver fails.
  void clean_up();

 private:
  struct GlTexture {
    GLuint name = 0;
    Size size;
    SizedFormat format = SizedFormat::Rgba8;  // Matters only if it is attached.
  };

  void apply(const OneOf<Enable, ColorMask, Scissor, BlendFunc, BlendEquation, BlendColor,
                         SampleCoverage> auto& step) {
    state_.set(step);
  }
  void apply(const PixelStore& step) { unpacker_.set(step); }
  void apply(const Clear& step);
  void apply(const Upload& step);
  void apply(const GenerateMipmap& step);
  void apply(const Framebuffer& step);
  void apply(const Attach& step);
  void apply(const Bind& step);
  void apply(const Draw& step);
  void apply(const Copy& step);
  void apply(const Blit& step);
  void apply(const Invalidate& step);
  void apply(const Present&) { canvas_.present(); }
  void apply(const Resize& step);
  void apply(const Check& step);

  const GlFramebuffer& framebuffer(const std::string& name);
  // Binds the case's framebuffer again, because the harness may have bound another while doing a browser's
  // work.
  const GlFramebuffer& bind_for_writing();
  void require_real_antialiasing(const std::string& name);
  Pixels read_pixels(const Check& step);
  Pixels query(Parameter parameter);

  const Gl& gl_;
  QuadPainter& painter_;
  const Case& test_;
  CaseState state_;
  Objects objects_;
  DrawingBuffer canvas_;
  Unpacker unpacker_;
  std::map<std::string, GlTexture> textures_;
  std::map<std::string, GlFramebuffer> framebuffers_;
  std::string bound_{kCanvas};
  std::optional<Pixels> observed_;  // What the current step has observed.
  std::vector<Error> raised_;       // Errors of the current step that had to be taken before its end.
};

}  // namespace alphacts
