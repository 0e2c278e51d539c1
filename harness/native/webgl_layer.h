// Runs the steps of one case on the current GL context, playing the browser's part.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "harness/native/deferred_reads.h"
#include "harness/native/mesh_painter.h"
#include "harness/native/unpacker.h"
#include "reference/webgl/observation.h"

namespace alphacts {

// They stay with a context from case to case.
struct Painters {
  QuadPainter quads;
  MeshPainter meshes;
};

class WebGlLayer {
 public:
  WebGlLayer(const Gl& gl, Painters& painters, DeferredReads& reads, const Case& test,
             std::optional<PbufferFormat> pbuffer);

  // Adds to `observation` what the step shows, unless that is a deferred read. Throws Unsupported or Refused.
  void run_step(const Step& step, size_t index, Observation& observation);
  std::set<StandIn> stand_ins() const;

  // Resets the GL state and keeps the objects, for the next case of a series.
  void reset_state();
  // Deletes the case's objects and resets its GL state, so that the next case can reuse the context. This is
  // not done in a destructor because it throws if the driver fails.
  void clean_up();

 private:
  void apply(const OneOf<Enable, ColorMask, Scissor, BlendFunc, BlendEquation, BlendColor, SampleCoverage,
                         DepthFunc, DepthMask, StencilFunc, StencilOp, StencilMask> auto& step) {
    state_.set(step);
  }
  void apply(const PixelStore& step) { unpacker_.set(step); }
  void apply(const Viewport& step) { viewport_ = step.box; }
  void apply(const DrawBuffers& step);
  void apply(const ReadBuffer& step);
  void apply(const Clear& step);
  void apply(const Upload& step) { textures_.upload(step, unpacker_.prepare(step)); }
  void apply(const TexStorage& step) { textures_.allocate(step); }
  void apply(const GenerateMipmap& step) { textures_.generate_mipmaps(step.texture); }
  void apply(const Framebuffer& step);
  void apply(const Attach& step);
  void apply(const Bind& step);
  void apply(const Draw& step);
  void apply(const Copy& step);
  void apply(const Blit& step);
  void apply(const Invalidate& step);
  void apply(const Flush&) { gl_.Flush(); }
  void apply(const SourceCall auto&) { only_in_browsers("keeping an image, video, canvas or bitmap"); }
  void apply(const Present&) { canvas_.present(); }
  void apply(const Resize& step);
  void apply(const CanvasCall auto&) { only_in_browsers("keeping a canvas's context"); }
  void apply(const Check& step);

  [[noreturn]] static void only_in_browsers(std::string_view what);
  GlFramebuffer& framebuffer(const std::string& name);
  // Binds the case's framebuffer again, because the harness may have bound another while doing a browser's
  // work.
  const GlFramebuffer& bind_for_writing();
  GlFramebuffer& bind_to_select_buffers();
  void require_real_antialiasing(const std::string& name);
  Pixels query(Parameter parameter);

  const Gl& gl_;
  Painters& painters_;
  DeferredReads& reads_;
  const Case& test_;
  Dialect dialect_;
  CaseState state_;
  Objects objects_;
  Textures textures_;
  DrawingBuffer canvas_;
  Unpacker unpacker_;
  std::map<std::string, GlFramebuffer> framebuffers_;
  std::string bound_{kCanvas};
  std::optional<Rect> viewport_;
  bool selected_pbuffer_buffers_ = false;
  size_t step_ = 0;
  std::optional<Pixels> observed_;  // What the current step has observed.
  std::vector<Error> raised_;       // Errors of the current step that had to be taken before its end.
};

}  // namespace alphacts
