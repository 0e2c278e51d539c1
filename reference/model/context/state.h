// Everything that a WebGL context remembers, as far as alpha is concerned.
#pragma once

#include <array>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "reference/model/browser/unpack.h"
#include "reference/model/pipeline/depth_stencil.h"
#include "reference/model/pipeline/fragments.h"
#include "reference/model/texture/sampling.h"

namespace alphacts {

struct FramebufferState {
  Size size;
  int samples = 0;
  std::array<std::shared_ptr<StoredImage>, kDrawBuffers> colors;  // Null where nothing is attached.
  std::shared_ptr<DepthStencilBuffer> depth_stencil;
  std::array<bool, kDrawBuffers> draws_to{true};
  std::optional<int> reads_from = 0;
  bool may_resolve_as_srgb = false;

  bool multisampled() const { return samples > 0; }
  Surface& surface(int attachment = 0) const { return colors[attachment]->surface; }
  // The image of the read buffer, or of another attachment than the first if one is named. It may be null.
  const StoredImage* read_image(int attachment = 0) const;
  // That image as a read sees it.
  Surface resolved(int attachment = 0) const;
};

// When the drawing buffer is presented and cleared: WebGL 1.0 "The Drawing Buffer".
struct CanvasState {
  bool changed = true;   // Made, resized or drawn to since it was last presented.
  bool expired = false;  // Presented and cleared, and not drawn to since.
  Surface presented;     // What the compositor holds.
  bool drawn = false;    // Drawn to since it was last presented.
};

struct State {
  std::array<DrawBufferState, kDrawBuffers> buffers;
  Color blend_color{};
  Color clear_color{};
  bool dither = false;
  bool scissor_test = false;
  Rect scissor;
  std::optional<Rect> viewport;  // Absent while it is the whole target.
  bool alpha_to_coverage = false;
  bool use_sample_coverage = false;
  SampleCoverage sample_coverage;
  DepthStencilState tests;
  bool rasterizer_discard = false;
  UnpackState unpack;

  TexturesByName textures;
  std::map<std::string, FramebufferState, std::less<>> framebuffers;  // The canvas is one of them.
  std::string bound_name{kCanvas};
  CanvasState canvas;
  std::map<std::string, SourceImage, std::less<>> sources;
  ColorSpace color_space = ColorSpace::Srgb;
  bool in_document = true;
  std::optional<Hiding> hidden_by;
  bool restored = false;
  Size element_size;  // The canvas's width and height, which drawingBufferStorage need not set.

  const FramebufferState& bound() const { return framebuffers.find(bound_name)->second; }
  const FramebufferState& drawing_buffer() const { return framebuffers.find(kCanvas)->second; }
  // What the page, an export or an upload takes from the drawing buffer, whatever its read buffer is.
  Surface resolved_canvas() const;
  // A named source, or the canvas as one.
  SourceImage source(const std::string& name, const ContextAttributes& context) const;
  SizedFormat canvas_format() const { return drawing_buffer().colors[0]->format.value(); }

  Rect viewport_box() const { return viewport.value_or(Rect{{}, bound().size}); }
  // The part of the bound framebuffer that the scissor lets through.
  Rect writable_area() const { return scissor_test ? clip(scissor, bound().size) : Rect{{}, bound().size}; }
  // The attachments that are there and that drawBuffers has selected.
  std::vector<int> drawn_attachments() const;
  // Those of them whose colour mask lets something through.
  std::vector<int> written_attachments() const;
  // For BLEND, that of the first draw buffer.
  bool is_enabled(Capability capability) const;
  bool tests_depth_or_stencil() const;
  // The share of samples that SAMPLE_COVERAGE lets through.
  float coverage_fraction() const;
  // Fragments without a colour of their own, but with the other operands of a blend into `storage`.
  Fragments blend_inputs(const Draw& draw, const Storage& storage, const Allowances& granted) const;
};

}  // namespace alphacts
