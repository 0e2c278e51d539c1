// The textures, buffers and framebuffers of one case.
#pragma once

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "harness/native/case_state.h"

namespace alphacts {

struct GlFramebuffer {
  GLuint name = 0;  // 0 for a pbuffer.
  Size size;
  bool multisampled = false;
  std::array<std::optional<SizedFormat>, kDrawBuffers> formats;  // Absent where nothing is attached.
  // The objects that make_framebuffer() has attached.
  std::vector<GLuint> textures;
  GLuint first_renderbuffer = 0;
  std::optional<DepthStencilFormat> depth_stencil;
  std::optional<int> reads_from = 0;
  bool draws_to_first = true;

  // How many outputs a shader needs to reach every attachment.
  int output_count() const;
  SizedFormat read_format() const { return formats[reads_from.value_or(0)].value_or(SizedFormat::Rgba8); }
  // What drawBuffers and readBuffer call an attachment, or none.
  GLenum buffer_name(std::optional<int> attachment) const;
};

// One image of a texture, or a renderbuffer.
struct GlImage {
  GLuint object = 0;
  std::optional<TextureTarget> target;  // Absent for a renderbuffer.
  int level = 0;
  int layer = 0;
  Size size;
  SizedFormat format = SizedFormat::Rgba8;
};

// The target of a call on one 2D image: a cube map's face, or else the texture's own.
GLenum image_target(TextureTarget target, int layer);

class Objects {
 public:
  Objects(const Gl& gl, CaseState& state, int webgl_version)
      : gl_(gl), state_(state), version_(webgl_version) {}

  // Bound, clamped to its edges, and without storage.
  GLuint make_texture(Filter filter, TextureTarget target = TextureTarget::Texture2d);
  // Bound to `target`.
  void make_buffer(GLenum target, const Pixels& data);

  // These bind what they make, and throw Unsupported or Refused if the driver cannot render to it. A new
  // framebuffer's contents are undefined.
  GlFramebuffer make_framebuffer(const Framebuffer& wanted);
  GlFramebuffer make_framebuffer_of(const GlImage& image);
  void attach(const GlImage& image, GlFramebuffer& framebuffer, int attachment);

  // Without a viewport, it is the whole framebuffer.
  void bind(const GlFramebuffer& framebuffer, std::optional<Rect> viewport = {});
  // Binds and clears a framebuffer as WebGL does, whatever state the case has set. `alpha` is that of its
  // colour.
  void initialize(const GlFramebuffer& framebuffer, float alpha = 0);

  // The case's scissor applies. Leaves `to` bound.
  void blit(const GlFramebuffer& from, const GlFramebuffer& to, const Blit& how = {});
  // Resolves the read buffer of a multisampled framebuffer as a browser does. The case's colour mask stays
  // set, because a resolve must ignore it.
  GlFramebuffer resolved(const GlFramebuffer& framebuffer);
  // Runs `work` while the framebuffer reads from `attachment`.
  void reading_from(GlFramebuffer framebuffer, int attachment,
                    const std::function<void(const GlFramebuffer&)>& work);

  void delete_all();

 private:
  GLuint make_framebuffer_name();
  GLuint make_renderbuffer(GLenum format, const Framebuffer& wanted);
  void attach_new_storage(const Framebuffer& wanted, int attachment, GlFramebuffer& framebuffer);
  void attach_depth_stencil(const Framebuffer& wanted);
  void require_complete(const Framebuffer& wanted) const;
  void require_eight_bits() const;
  // Throws Refused if the driver is required to support `wanted`, and Unsupported if it is not.
  [[noreturn]] void throw_declined(const Framebuffer& wanted, const std::string& how) const;

  const Gl& gl_;
  CaseState& state_;
  int version_;
  std::optional<GLuint> bound_;
  Rect viewport_;
  std::vector<GLuint> textures_;
  std::vector<GLuint> buffers_;
  std::vector<GLuint> renderbuffers_;
  std::vector<GLuint> framebuffers_;
  std::map<std::pair<GLuint, SizedFormat>, GlFramebuffer> resolve_targets_;
};

}  // namespace alphacts
