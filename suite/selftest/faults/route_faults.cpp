// Pixel buffers and their parameters, rectangles, selected buffers, clears and invalidation.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstdlib>

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

// What goes into a pack buffer is copied from the storage as it is, with its padding for alpha.
void pack_padding_as_alpha() {
  INTERCEPT(glReadPixels, [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                             void* data) {
    REAL(glReadPixels)(x, y, width, height, format, type, data);
    if (integer(GL_PIXEL_PACK_BUFFER_BINDING) == 0 || integer(GL_PACK_ROW_LENGTH) != 0 ||
        type != GL_UNSIGNED_BYTE || bound_framebuffer().alpha_bits != 0)
      return;
    const GLsizeiptr length = GLsizeiptr{4} * width * height;
    auto* bytes = static_cast<GLubyte*>(REAL(glMapBufferRange)(
        GL_PIXEL_PACK_BUFFER, std::bit_cast<GLintptr>(data), length, GL_MAP_READ_BIT | GL_MAP_WRITE_BIT));
    for (GLsizeiptr i = 3; i < length; i += 4) bytes[i] = 0;
    REAL(glUnmapBuffer)(GL_PIXEL_PACK_BUFFER);
  });
}

template <GLenum kParameter>
void ignore_pixel_store() {
  INTERCEPT(glPixelStorei, [](GLenum name, GLint value) {
    if (name != kParameter) REAL(glPixelStorei)(name, value);
  });
}

void make_flipped_blits_opaque() {
  INTERCEPT(glBlitFramebuffer, [](GLint a, GLint b, GLint c, GLint d, GLint x0, GLint y0, GLint x1, GLint y1,
                                  GLbitfield bits, GLenum filter) {
    REAL(glBlitFramebuffer)(a, b, c, d, x0, y0, x1, y1, bits, filter);
    if (y0 < y1 || is_enabled(GL_SCISSOR_TEST) || bound_framebuffer().integers) return;
    REAL(glScissor)(std::min(x0, x1), y1, std::abs(x1 - x0), y0 - y1);
    REAL(glEnable)(GL_SCISSOR_TEST);
    with_mask({GL_FALSE, GL_FALSE, GL_FALSE, GL_TRUE}, [] {
      REAL(glClearBufferfv)(GL_COLOR, 0, std::array<GLfloat, 4>{0, 0, 0, 1}.data());
    });
    REAL(glDisable)(GL_SCISSOR_TEST);
  });
}

void copy_from_origin() {
  INTERCEPT(glCopyTexSubImage2D,
            [](GLenum target, GLint level, GLint x, GLint y, GLint, GLint, GLsizei width, GLsizei height) {
              REAL(glCopyTexSubImage2D)(target, level, x, y, 0, 0, width, height);
            });
}

void ignore_draw_buffer_none() {
  INTERCEPT(glDrawBuffers, [](GLsizei count, const GLenum* buffers) {
    if (count > 1 || buffers[0] != GL_NONE) REAL(glDrawBuffers)(count, buffers);
  });
}

void blit_from_first_attachment() {
  INTERCEPT(glBlitFramebuffer, [](GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h,
                                  GLbitfield bits, GLenum filter) {
    const GLint selected = integer(GL_READ_BUFFER);
    if (selected == GL_COLOR_ATTACHMENT1) REAL(glReadBuffer)(GL_COLOR_ATTACHMENT0);
    REAL(glBlitFramebuffer)(a, b, c, d, e, f, g, h, bits, filter);
    REAL(glReadBuffer)(selected);
  });
}

void ignore_mask_in_unsigned_clears() {
  INTERCEPT(glClearBufferuiv, [](GLenum buffer, GLint index, const GLuint* value) {
    with_mask({GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE}, [&] { REAL(glClearBufferuiv)(buffer, index, value); });
  });
}

void clear_despite_rasterizer_discard() {
  INTERCEPT(glClear, [](GLbitfield bits) { without(GL_RASTERIZER_DISCARD, [&] { REAL(glClear)(bits); }); });
}

void invalidate_whole_buffer() {
  INTERCEPT(glInvalidateSubFramebuffer, [](GLenum, GLsizei, const GLenum*, GLint, GLint, GLsizei, GLsizei) {
    REAL(glClearBufferfv)(GL_COLOR, 0, std::array<GLfloat, 4>{}.data());
  });
}

void discard_blits() {
  INTERCEPT(glBlitFramebuffer, [](GLint a, GLint b, GLint c, GLint d, GLint e, GLint f, GLint g, GLint h,
                                  GLbitfield bits, GLenum filter) {
    if (!is_enabled(GL_RASTERIZER_DISCARD)) REAL(glBlitFramebuffer)(a, b, c, d, e, f, g, h, bits, filter);
  });
}

struct BufferNames {
  GLenum target;
  GLenum binding;
  GLenum row_length;
  GLenum alignment;
};

// `data`, or if the bound buffer ends before its last row's padding, an offset that the driver refuses.
void* unless_unpadded(const BufferNames& names, const void* data) {
  GLint size = 0;
  if (integer(names.binding) != 0 && integer(names.row_length) == 0)
    REAL(glGetBufferParameteriv)(names.target, GL_BUFFER_SIZE, &size);
  constexpr uintptr_t kBeyondAnyBuffer = 1 << 30;
  return size % integer(names.alignment) == 0 ? const_cast<void*>(data)
                                              : std::bit_cast<void*>(kBeyondAnyBuffer);
}

void want_last_unpacked_row_padded() {
  static constexpr BufferNames kUnpack{GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING,
                                       GL_UNPACK_ROW_LENGTH, GL_UNPACK_ALIGNMENT};
  INTERCEPT(glTexImage2D, [](GLenum target, GLint level, GLint internal_format, GLsizei width, GLsizei height,
                             GLint border, GLenum format, GLenum type, const void* data) {
    REAL(glTexImage2D)
    (target, level, internal_format, width, height, border, format, type, unless_unpadded(kUnpack, data));
  });
  INTERCEPT(glTexSubImage2D, [](GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                                GLenum format, GLenum type, const void* data) {
    REAL(glTexSubImage2D)(target, level, x, y, width, height, format, type, unless_unpadded(kUnpack, data));
  });
  INTERCEPT(glTexImage3D, [](GLenum target, GLint level, GLint internal_format, GLsizei width, GLsizei height,
                             GLsizei depth, GLint border, GLenum format, GLenum type, const void* data) {
    REAL(glTexImage3D)
    (target, level, internal_format, width, height, depth, border, format, type,
     unless_unpadded(kUnpack, data));
  });
  INTERCEPT(glTexSubImage3D, [](GLenum target, GLint level, GLint x, GLint y, GLint z, GLsizei width,
                                GLsizei height, GLsizei depth, GLenum format, GLenum type, const void* data) {
    REAL(glTexSubImage3D)
    (target, level, x, y, z, width, height, depth, format, type, unless_unpadded(kUnpack, data));
  });
}

void want_last_packed_row_padded() {
  static constexpr BufferNames kPack{GL_PIXEL_PACK_BUFFER, GL_PIXEL_PACK_BUFFER_BINDING, GL_PACK_ROW_LENGTH,
                                     GL_PACK_ALIGNMENT};
  INTERCEPT(glReadPixels,
            [](GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type, void* data) {
              REAL(glReadPixels)(x, y, width, height, format, type, unless_unpadded(kPack, data));
            });
}

}  // namespace

Faults route_faults() {
  return {
      {"pack_buffer_gets_padding_for_alpha", "a target without alpha does not read as alpha 1",
       pack_padding_as_alpha, "route.partial_read.*"},
      {"unpack_skip_pixels_is_ignored", "", ignore_pixel_store<GL_UNPACK_SKIP_PIXELS>,
       "route.upload_layout.*"},
      {"pack_skip_rows_is_ignored", "", ignore_pixel_store<GL_PACK_SKIP_ROWS>, "route.partial_read.*"},
      {"flipped_blit_is_opaque", "", make_flipped_blits_opaque, "route.blit_rectangles.*"},
      {"partial_copy_starts_at_origin", "", copy_from_origin, "route.partial_copy.*"},
      {"draw_buffer_none_is_ignored", "", ignore_draw_buffer_none, "route.draw_buffers.*"},
      {"blit_ignores_read_buffer", "", blit_from_first_attachment, "route.read_buffer.*"},
      {"unsigned_clear_ignores_mask", "the colour mask is ignored", ignore_mask_in_unsigned_clears,
       "route.clear_buffers.*"},
      {"clear_ignores_rasterizer_discard", "", clear_despite_rasterizer_discard,
       "route.rasterizer_discard.*"},
      {"blit_obeys_rasterizer_discard", "", discard_blits, "route.transfers_under_discard.*"},
      {"unpack_buffer_needs_padded_last_row", "", want_last_unpacked_row_padded, "route.upload_layout.*"},
      {"pack_buffer_needs_padded_last_row", "", want_last_packed_row_padded, "route.pack_last_row.*"},
      {"partial_invalidation_is_whole", "", invalidate_whole_buffer, "route.invalidate_part.*"},
  };
}

}  // namespace planted
