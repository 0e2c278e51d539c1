// The parts of require_valid(), which four files share.
#pragma once

#include <string>

#include "reference/model/context/prediction.h"
#include "reference/model/context/state.h"

namespace alphacts {

class Validator {
 public:
  Validator(const Case& test, const State& state) : test_(test), state_(state) {}

  // validity.cpp: state, the canvas and checks.
  void operator()(const Enable& step) const;
  void operator()(const OneOf<ColorMask, BlendFunc, BlendEquation> auto& step) const {
    need_indexed(step.buffer);
  }
  void operator()(const OneOf<Scissor, BlendColor, SampleCoverage, PixelStore, Viewport, DepthFunc, DepthMask,
                              StencilFunc, StencilOp, StencilMask, Flush, Present, GetContext,
                              SetColorSpace> auto&) const {}
  void operator()(const RestoreContext& step) const;
  void operator()(const InDocument& step) const;
  void operator()(const Hide& step) const;
  void operator()(const DrawBuffers& step) const;
  void operator()(const ReadBuffer& step) const;
  void operator()(const Bind& step) const { framebuffer(step.framebuffer); }
  void operator()(const Resize& step) const;
  void operator()(const Check& step) const;

  // validity_images.cpp
  void operator()(const Upload& step) const;
  void operator()(const TexStorage& step) const;
  void operator()(const GenerateMipmap& step) const;
  void operator()(const Framebuffer& step) const;
  void operator()(const Attach& step) const;
  void operator()(const Copy& step) const;

  // validity_sources.cpp
  void operator()(const MakeSource& step) const;
  void operator()(const UseSource& step) const;

  // validity_writes.cpp
  void operator()(const Clear& step) const;
  void operator()(const Draw& step) const;
  void operator()(const Blit& step) const;
  void operator()(const Invalidate& step) const;

 private:
  static void require(bool condition, const std::string& cause);
  void need_webgl2(const std::string& what) const;
  void need(Extension extension, const std::string& what) const;
  void need_web_only(const std::string& what) const;
  void need_indexed(DrawBuffer buffer) const;
  void need_layout(const RowLayout& layout, int width, bool through_buffer) const;
  const Texture& texture(const std::string& name) const;
  const StoredImage& image(const std::string& name, ImagePlace place) const;
  const FramebufferState& framebuffer(const std::string& name) const;
  void need_readable(const Check& step) const;
  void need_page() const;
  void need_exportable(const Check& step) const;

  void need_format(const Upload& step) const;
  void need_shape(TextureTarget target, Size size, int depth, int layer) const;
  void need_filterable(const Storage& storage, Filter filter) const;
  void need_renderable(SizedFormat format) const;
  void need_free_name(const std::string& name) const;
  void need_definable(const std::string& name, ImagePlace place) const;
  void need_copyable(const Copy& step, const StoredImage& source) const;
  SourceImage source(const std::string& name) const;
  void need_drawable(SourceObject object) const;
  void need_exportable_source(const Check& step) const;
  void need_uploadable(const Upload& step) const;
  void need_same_object(const MakeSource& step) const;
  // Returns what the source is in the end.
  SourceObject need_convertible(const MakeSource& step, SourceObject object) const;

  static bool is_attached(const Texture& texture, const FramebufferState& framebuffer);

  void need_sampler(const Sampler& sampler) const;
  void need_inputs(const Draw& draw) const;
  void need_within_viewport(const Mesh& mesh) const;
  void need_outputs(const Draw& draw) const;

  const Case& test_;
  const State& state_;
};

}  // namespace alphacts
