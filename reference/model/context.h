// A WebGL context whose pixels are ranges. It gives each step its effect on the state.
#pragma once

#include "reference/model/prediction.h"
#include "reference/model/state.h"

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

  // What the shader of a draw would put out in the current state.
  Fragments fragments_of(const Draw& step) const;

 private:
  void apply(const Enable& step);
  void apply(const ColorMask& step);
  void apply(const Scissor& step) { state_.scissor = step.box; }
  void apply(const BlendFunc& step);
  void apply(const BlendEquation& step);
  void apply(const BlendColor& step) { state_.blend_color = step.color; }
  void apply(const SampleCoverage& step) { state_.sample_coverage = step; }
  void apply(const PixelStore& step);
  void apply(const Clear& step);
  void apply(const Upload& step);
  void apply(const GenerateMipmap& step);
  void apply(const Framebuffer& step);
  void apply(const Attach& step);
  void apply(const Bind& step) { state_.bound_name = step.framebuffer; }
  void apply(const Draw& step);
  void apply(const Copy& step);
  void apply(const Blit& step);
  void apply(const Invalidate& step);
  void apply(const Present& step);
  void apply(const Resize& step);
  void apply(const Check& step);

  std::span<DrawBufferState> buffers(DrawBuffer which);
  Storage as_stored(Storage storage);
  void make_drawing_buffer(SizedFormat format, Size size);
  void note_allowances(const Draw& step);
  void allow_for_dither(Texture& attachment, Rect area, const DrawBufferState& buffer);
  void write(int attachment, const Fragments& fragments, const DrawBufferState& buffer);

  const Case& test_;
  NarrowFormats narrow_formats_;
  Allowances granted_;
  Allowances applicable_;
  bool met_narrow_format_ = false;
  size_t next_step_ = 0;
  State state_;
  Prediction prediction_;
};

}  // namespace alphacts
