// The oddities of storage: more bits than were asked for, and garbage where GL promises nothing.
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "suite/selftest/oddities/oddities.h"

namespace odd {
namespace {

using wrapper::integer;

struct Format {
  GLenum internal_format;
  GLenum type;
};

// The textures and renderbuffers that were given more bits, by kind and name.
std::set<std::pair<GLint, GLint>> deepened;

Format deeper(Format asked) {
  static const std::map<GLenum, Format> kDeeper{{GL_RGB565, {GL_RGB8, GL_UNSIGNED_BYTE}},
                                                {GL_RGBA4, {GL_RGBA8, GL_UNSIGNED_BYTE}},
                                                {GL_RGB5_A1, {GL_RGBA8, GL_UNSIGNED_BYTE}},
                                                {GL_RGBA16F, {GL_RGBA32F, GL_FLOAT}}};
  const auto found = kDeeper.find(asked.internal_format);
  return oddities().deep_storage && found != kDeeper.end() ? found->second : asked;
}

void note_storage(GLint kind, GLenum binding, bool is_deeper) {
  deepened.erase({kind, integer(binding)});
  if (is_deeper) deepened.insert({kind, integer(binding)});
}

bool reads_deepened_storage() {
  if (integer(GL_READ_FRAMEBUFFER_BINDING) == 0) return false;
  const auto attachment = [](GLenum name) {
    GLint value = 0;
    REAL(glGetFramebufferAttachmentParameteriv)(GL_READ_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, name, &value);
    return value;
  };
  return deepened.contains(
      {attachment(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE), attachment(GL_FRAMEBUFFER_ATTACHMENT_OBJECT_NAME)});
}

// The colour differs from the last one.
void soil_color(GLenum attachment) {
  static int calls = 0;
  const bool window = attachment == GL_COLOR;
  const int index = window ? 0 : static_cast<int>(attachment - GL_COLOR_ATTACHMENT0);
  std::array<GLenum, 4> selected{};
  std::array<GLenum, 4> only{};
  for (int i = 0; i < 4; ++i) selected[i] = integer(GL_DRAW_BUFFER0 + i);
  only[index] = window ? GL_BACK : attachment;
  std::array<GLint, 4> mask{};
  REAL(glGetIntegeri_v)(GL_COLOR_WRITEMASK, index, mask.data());
  REAL(glDrawBuffers)(index + 1, only.data());
  REAL(glColorMaski)(index, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
  const GLint type = wrapper::of_attachment(GL_FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE, index);
  if (type == GL_INT) {
    REAL(glClearBufferiv)(GL_COLOR, index, std::array<GLint, 4>{9, -1, 4, 3}.data());
  } else if (type == GL_UNSIGNED_INT) {
    REAL(glClearBufferuiv)(GL_COLOR, index, std::array<GLuint, 4>{9, 1, 4, 3}.data());
  } else {
    REAL(glClearBufferfv)
    (GL_COLOR, index, std::array{0.9F, ++calls % 2 == 0 ? 0.1F : 0.7F, 0.4F, 0.7F}.data());
  }
  REAL(glColorMaski)(index, mask[0], mask[1], mask[2], mask[3]);
  REAL(glDrawBuffers)(window ? 1 : 4, selected.data());
}

// Fills a box of each attachment with garbage, whatever the colour mask and the scissor are.
void soil(std::span<const GLenum> attachments, const std::array<GLint, 4>& box = {0, 0, 1 << 14, 1 << 14}) {
  std::array<GLint, 4> scissor{};
  REAL(glGetIntegerv)(GL_SCISSOR_BOX, scissor.data());
  const bool scissored = wrapper::is_enabled(GL_SCISSOR_TEST);
  REAL(glEnable)(GL_SCISSOR_TEST);
  REAL(glScissor)(box[0], box[1], box[2], box[3]);
  for (const GLenum attachment : attachments) {
    if (attachment == GL_DEPTH || attachment == GL_DEPTH_ATTACHMENT) {
      REAL(glClearBufferfv)(GL_DEPTH, 0, std::array{0.1F}.data());
    } else if (attachment == GL_STENCIL || attachment == GL_STENCIL_ATTACHMENT) {
      REAL(glClearBufferiv)(GL_STENCIL, 0, std::array{0x3B}.data());
    } else {
      soil_color(attachment);
    }
  }
  REAL(glScissor)(scissor[0], scissor[1], scissor[2], scissor[3]);
  wrapper::set_enabled(GL_SCISSOR_TEST, scissored);
}

void soil_bound_renderbuffer() {
  const GLint in_use = integer(GL_DRAW_FRAMEBUFFER_BINDING);
  GLuint framebuffer = 0;
  REAL(glGenFramebuffers)(1, &framebuffer);
  REAL(glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, framebuffer);
  // The framebuffer is complete only where the format fits the attachment.
  for (const GLenum attachment : {GL_COLOR_ATTACHMENT0, GL_DEPTH_ATTACHMENT, GL_STENCIL_ATTACHMENT}) {
    REAL(glFramebufferRenderbuffer)
    (GL_DRAW_FRAMEBUFFER, attachment, GL_RENDERBUFFER, integer(GL_RENDERBUFFER_BINDING));
    if (REAL(glCheckFramebufferStatus)(GL_DRAW_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE)
      soil({&attachment, 1});
    REAL(glFramebufferRenderbuffer)(GL_DRAW_FRAMEBUFFER, attachment, GL_RENDERBUFFER, 0);
  }
  REAL(glBindFramebuffer)(GL_DRAW_FRAMEBUFFER, in_use);
  REAL(glDeleteFramebuffers)(1, &framebuffer);
}

void allocate_renderbuffer(GLenum target, GLsizei samples, GLenum asked, GLsizei width, GLsizei height) {
  const GLenum format = deeper({asked, GL_NONE}).internal_format;
  REAL(glRenderbufferStorageMultisample)(target, samples, format, width, height);
  note_storage(GL_RENDERBUFFER, GL_RENDERBUFFER_BINDING, format != asked);
  if (oddities().dirty_memory) soil_bound_renderbuffer();
}

// Only a texture that starts without data is made deeper.
void allocate_texture(GLenum target, GLint level, GLint asked, GLsizei width, GLsizei height, GLint border,
                      GLenum format, GLenum type, const void* data) {
  const Format as_asked{static_cast<GLenum>(asked), type};
  const bool is_empty = data == nullptr && integer(GL_PIXEL_UNPACK_BUFFER_BINDING) == 0;
  const Format used = is_empty ? deeper(as_asked) : as_asked;
  std::vector<GLubyte> garbage;
  if (is_empty && oddities().dirty_memory) {
    constexpr size_t kLargestTexel = 16;
    garbage.assign(kLargestTexel * width * height, 0x3B);
    data = garbage.data();
  }
  REAL(glTexImage2D)
  (target, level, static_cast<GLint>(used.internal_format), width, height, border, format, used.type, data);
  note_storage(GL_TEXTURE, GL_TEXTURE_BINDING_2D, used.internal_format != as_asked.internal_format);
}

// Only finite values occur.
GLfloat from_half(GLushort bits) {
  const int exponent = bits >> 10 & 31;
  const auto fraction = static_cast<GLfloat>(bits & 1023);
  const GLfloat size = exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(1024 + fraction, exponent - 25);
  return (bits & 0x8000) != 0 ? -size : size;
}

std::vector<GLubyte> unpacked(std::span<const GLushort> texels, GLenum type) {
  static const std::map<GLenum, std::vector<int>> kWidths{{GL_UNSIGNED_SHORT_5_6_5, {5, 6, 5}},
                                                          {GL_UNSIGNED_SHORT_4_4_4_4, {4, 4, 4, 4}},
                                                          {GL_UNSIGNED_SHORT_5_5_5_1, {5, 5, 5, 1}}};
  std::vector<GLubyte> bytes;
  for (const GLushort texel : texels) {
    int shift = 16;
    for (const int width : kWidths.at(type)) {
      shift -= width;
      const int largest = (1 << width) - 1;
      bytes.push_back(std::lround(255.0 * (texel >> shift & largest) / largest));
    }
  }
  return bytes;
}

// A deepened texture does not take the type that the caller has. The cases give such texels tightly packed.
void fill_texture(GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height, GLenum format,
                  GLenum type, const void* data) {
  const auto upload = [=](GLenum as, const void* texels) {
    REAL(glTexSubImage2D)(target, level, x, y, width, height, format, as, texels);
  };
  if (target != GL_TEXTURE_2D || data == nullptr || type == GL_UNSIGNED_BYTE || type == GL_FLOAT ||
      !deepened.contains({GL_TEXTURE, integer(GL_TEXTURE_BINDING_2D)}))
    return upload(type, data);
  const size_t count = static_cast<size_t>(width) * height;
  if (type != GL_HALF_FLOAT)
    return upload(GL_UNSIGNED_BYTE, unpacked({static_cast<const GLushort*>(data), count}, type).data());
  std::vector<GLfloat> floats;
  for (const GLushort half : std::span(static_cast<const GLushort*>(data), 4 * count))
    floats.push_back(from_half(half));
  upload(GL_FLOAT, floats.data());
}

}  // namespace

void intercept_storage() {
  INTERCEPT(glTexSubImage2D, fill_texture);
  // A texture's name may have been a deepened one's before.
  INTERCEPT(glTexStorage2D, [](GLenum target, GLsizei levels, GLenum format, GLsizei width, GLsizei height) {
    REAL(glTexStorage2D)(target, levels, format, width, height);
    if (target == GL_TEXTURE_2D) note_storage(GL_TEXTURE, GL_TEXTURE_BINDING_2D, false);
  });
  INTERCEPT(glTexImage2D, allocate_texture);
  INTERCEPT(glRenderbufferStorageMultisample, allocate_renderbuffer);
  INTERCEPT(glRenderbufferStorage, [](GLenum target, GLenum format, GLsizei width, GLsizei height) {
    allocate_renderbuffer(target, 0, format, width, height);
  });
  // A sized copy must match its source, so it is deepened along with it.
  INTERCEPT(glCopyTexImage2D, [](GLenum target, GLint level, GLenum asked, GLint x, GLint y, GLsizei width,
                                 GLsizei height, GLint border) {
    const GLenum format = reads_deepened_storage() ? deeper({asked, GL_NONE}).internal_format : asked;
    REAL(glCopyTexImage2D)(target, level, format, x, y, width, height, border);
  });
  if (oddities().dirty_memory) {
    INTERCEPT(glInvalidateFramebuffer, [](GLenum, GLsizei count, const GLenum* attachments) {
      soil({attachments, attachments + count});
    });
    INTERCEPT(glInvalidateSubFramebuffer, [](GLenum, GLsizei count, const GLenum* attachments, GLint x,
                                             GLint y, GLsizei width, GLsizei height) {
      soil({attachments, attachments + count}, {x, y, width, height});
    });
  }
}

}  // namespace odd
