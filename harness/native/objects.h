// The textures and framebuffers of one case.
#pragma once

#include "harness/native/case_state.h"
#include "harness/native/quad_painter.h"

namespace alphacts {

struct GlFramebuffer {
  GLuint name = 0;  // 0 for a pbuffer.
  SizedFormat format = SizedFormat::Rgba8;
  Size size;
  GLuint texture = 0;  // The first attachment, if it is a texture.
  int attachments = 1;
  bool multisampled = false;
};

class Objects {
 public:
  Objects(const Gl& gl, CaseState& state, int webgl_version)
      : gl_(gl), state_(state), version_(webgl_version) {}

  // Bound, clamped to its edges, and without storage.
  GLuint make_texture(Filter filter);
  void define_texture(const Pixels& pixels, std::optional<SizedFormat> internal_format) const;

  // These bind what they make, and throw Unsupported or Refused if the driver cannot render to it. A new
  // framebuffer's contents are undefined.
  GlFramebuffer make_framebuffer(const Framebuffer& wanted);
  GlFramebuffer attach(GLuint texture, SizedFormat format, Size size);

  void bind(const GlFramebuffer& framebuffer);
  // Clears the bound framebuffer, whatever mask and scissor the case has set.
  void fill(const Color& color) const;
  // The case's scissor applies. Leaves `to` bound.
  void blit(const GlFramebuffer& from, const GlFramebuffer& to);
  // Resolves a multisampled framebuffer as a browser does. The case's colour mask stays set, because a
  // resolve must ignore it.
  GlFramebuffer resolved(const GlFramebuffer& framebuffer);
  Pixels read(const GlFramebuffer& framebuffer, PixelType type);

  void delete_all();

 private:
  GLuint make_framebuffer_name();
  void require_complete(const Framebuffer& wanted) const;
  void require_eight_bits() const;
  // Throws Refused if the driver is required to support `wanted`, and Unsupported if it is not.
  [[noreturn]] void throw_declined(const Framebuffer& wanted, const std::string& how) const;
  void attach_new_storage(const Framebuffer& wanted, GLenum attachment, GlFramebuffer& framebuffer);

  const Gl& gl_;
  CaseState& state_;
  int version_;
  std::optional<GLuint> bound_;
  Size viewport_;
  std::vector<GLuint> textures_;
  std::vector<GLuint> renderbuffers_;
  std::vector<GLuint> framebuffers_;
  std::map<GLuint, GlFramebuffer> resolve_targets_;
};

}  // namespace alphacts
