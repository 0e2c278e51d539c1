// Everything that a WebGL context remembers, as far as alpha is concerned.
#pragma once

#include <map>

#include "reference/model/fragments.h"
#include "reference/model/sampling.h"
#include "reference/model/unpack.h"
#include "reference/webgl/case.h"

namespace alphacts {

struct FramebufferState {
  SizedFormat format = SizedFormat::Rgba8;
  bool multisampled = false;
  // A texture attachment shares its Texture with `State::textures`, so drawing to it changes the texture.
  std::vector<std::shared_ptr<Texture>> attachments;

  Surface& surface(int attachment = 0) const { return attachments[attachment]->base; }
  Size size() const { return surface().image.size; }
};

struct TextureState {
  std::shared_ptr<Texture> texture;
  Transfer transfer;
  std::optional<SizedFormat> format;  // Absent for ALPHA, the luminance formats and unsized floats.
};

// When the drawing buffer is presented and cleared: WebGL 1.0 "The Drawing Buffer".
struct CanvasState {
  bool changed = true;   // Made, resized or drawn to since it was last presented.
  bool expired = false;  // Presented and cleared, and not drawn to since.
  Surface presented;     // What the compositor holds.
};

struct State {
  std::array<DrawBufferState, kDrawBuffers> buffers;
  Color blend_color{};
  Color clear_color{};
  bool dither = false;
  bool scissor_test = false;
  Rect scissor;
  bool alpha_to_coverage = false;
  bool use_sample_coverage = false;
  SampleCoverage sample_coverage;
  UnpackState unpack;

  std::map<std::string, TextureState, std::less<>> textures;
  std::map<std::string, FramebufferState, std::less<>> framebuffers;  // The canvas is one of them.
  std::string bound_name{kCanvas};
  CanvasState canvas;
  Size element_size;  // The canvas's width and height, which drawingBufferStorage need not set.

  const FramebufferState& bound() const { return framebuffers.find(bound_name)->second; }
  const FramebufferState& drawing_buffer() const { return framebuffers.find(kCanvas)->second; }
};

}  // namespace alphacts
