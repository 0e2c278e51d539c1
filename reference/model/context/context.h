// A WebGL context whose pixels are ranges. It gives each step its effect on the state.
#pragma once

#include "reference/model/context/cell_budget.h"
#include "reference/model/context/prediction.h"
#include "reference/model/context/state.h"
#include "reference/webgl/dialect.h"

namespace alphacts {

// For formats of fewer than 8 bits a channel, the named bit depths are only minimums, and many drivers store
// 8 bits instead.
enum class NarrowFormats : uint8_t { AsNamed, StoredAsBytes };

class ModelContext {
 public:
  ModelContext(const Case& test, NarrowFormats narrow_formats, Allowances granted = {});

  // Runs the next step. If it is a check or raises an error, the result is added to prediction(). Throws
  // InvalidCase.
  void run_step();
  void run_until(size_t step);

  const State& state() const { return state_; }
  Prediction& prediction() { return prediction_; }
  bool met_narrow_format() const { return met_narrow_format_; }

  // What a check would allow if it were the next step. The state stays as it is. Throws InvalidCase.
  Expectation peek(Via via) const;

  // What the primitives of a draw would put out for one pixel of an attachment, in the current state.
  std::vector<RangePixel> outputs_at(const Draw& step, Point pixel, int attachment) const;

 private:
  void apply(const Enable& step);
  void apply(const ColorMask& step);
  void apply(const Scissor& step) { state_.scissor = step.box; }
  void apply(const BlendFunc& step);
  void apply(const BlendEquation& step);
  void apply(const BlendColor& step) { state_.blend_color = step.color; }
  void apply(const SampleCoverage& step) { state_.sample_coverage = step; }
  void apply(const PixelStore& step);
  void apply(const Viewport& step) { state_.viewport = step.box; }
  void apply(const DepthFunc& step) { state_.tests.depth_func = step; }
  void apply(const DepthMask& step) { state_.tests.depth_mask = step; }
  void apply(const StencilFunc& step) { state_.tests.stencil_func = step; }
  void apply(const StencilOp& step) { state_.tests.stencil_op = step; }
  void apply(const StencilMask& step) { state_.tests.stencil_mask = step; }
  void apply(const DrawBuffers& step);
  void apply(const ReadBuffer& step) { bound().reads_from = attachment_of(step.buffer); }
  void apply(const Bind& step) { bind(step.framebuffer); }
  void apply(const Present& step);
  void apply(const Resize& step);
  void apply(const OneOf<Flush, GetContext, UseSource> auto&) {}
  void apply(const MakeSource& step);
  void apply(const RestoreContext& step);
  void apply(const InDocument& step);
  void apply(const Hide& step) { state_.hidden_by = step.by; }
  void apply(const SetColorSpace& step);
  void apply(const Check& step);
  std::span<DrawBufferState> buffers(DrawBuffer which);
  FramebufferState& bound() { return state_.framebuffers.find(state_.bound_name)->second; }
  void start_context(Size size);
  void bind(const std::string& framebuffer);
  void make_drawing_buffer(SizedFormat format, Size size);
  void keep_or_clear_drawing_buffer();

  // context_images.cpp: the steps that make textures and framebuffers, and fill textures.
  void apply(const Upload& step);
  void apply(const TexStorage& step);
  void apply(const GenerateMipmap& step);
  void apply(const Framebuffer& step);
  void apply(const Attach& step);
  void apply(const Copy& step);
  Storage as_stored(Storage storage);
  std::shared_ptr<StoredImage> blank_image(SizedFormat format, Size size);
  Texture& texture_to_change(const std::string& name, ImagePlace place);

  // context_writes.cpp: the steps that write to the bound framebuffer.
  void apply(const Clear& step);
  void apply(const Draw& step);
  void apply(const Blit& step);
  void apply(const Invalidate& step);
  bool is_whole_quad(const Draw& step) const;
  Fragments quad_fragments(const Draw& step, const Storage& storage) const;
  void note_allowances(const Draw& step);
  void note_lookup_allowances(const std::string& texture_name, bool is_whole_quad);
  void allow_for_dither(StoredImage& attachment, Rect area, const DrawBufferState& buffer);
  void finish_write(int attachment, Rect area, const DrawBufferState& buffer);
  void note_canvas_changed();

  const Case& test_;
  Dialect dialect_;
  NarrowFormats narrow_formats_;
  Allowances granted_;
  // A prediction with allowances repeats one that was accepted, and must not be refused once a target has
  // run.
  CellBudget cell_budget_{granted_.empty()};
  Allowances applicable_;
  bool met_narrow_format_ = false;
  size_t next_step_ = 0;
  State state_;
  Prediction prediction_;
};

// Goes through a case once, and tells between its steps what predict() would allow a check there.
class Walkthrough {
 public:
  explicit Walkthrough(const Case& test)
      : as_named_(test, NarrowFormats::AsNamed), as_bytes_(test, NarrowFormats::StoredAsBytes) {}

  void run_step();
  const State& state() const { return as_named_.state(); }
  // Throws InvalidCase.
  Expectation peek(Via via) const;

 private:
  ModelContext as_named_;
  ModelContext as_bytes_;
};

// Whether a GPU's tile memory may hold more bits than the format.
bool may_have_deep_tile(SizedFormat format);

}  // namespace alphacts
