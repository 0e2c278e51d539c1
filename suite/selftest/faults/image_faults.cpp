// Compressed and integer formats, levels, faces, layers and immutable storage.

#include <algorithm>

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

// `kChange` gets each block of a format, in a copy of the data.
template <GLenum kFormat, size_t kBlockBytes, void (*kChange)(GLubyte*)>
void distort_blocks() {
  static const auto kChanged = [](GLenum format, GLsizei bytes, const void* data) -> const void* {
    static std::vector<GLubyte> copy;
    if (format != kFormat || data == nullptr) return data;
    copy.assign(static_cast<const GLubyte*>(data), static_cast<const GLubyte*>(data) + bytes);
    for (size_t block = 0; block < copy.size(); block += kBlockBytes) kChange(&copy[block]);
    return copy.data();
  };
  INTERCEPT(glCompressedTexImage2D, [](GLenum target, GLint level, GLenum format, GLsizei width,
                                       GLsizei height, GLint border, GLsizei bytes, const void* data) {
    REAL(glCompressedTexImage2D)
    (target, level, format, width, height, border, bytes, kChanged(format, bytes, data));
  });
  INTERCEPT(glCompressedTexSubImage2D, [](GLenum target, GLint level, GLint x, GLint y, GLsizei width,
                                          GLsizei height, GLenum format, GLsizei bytes, const void* data) {
    REAL(glCompressedTexSubImage2D)
    (target, level, x, y, width, height, format, bytes, kChanged(format, bytes, data));
  });
}

void flip_sign_of_alpha(GLubyte* block) { block[0] ^= 0x80; }

void punch_through_empty_block(GLubyte* block) {
  if (std::count(block, block + 8, 0) == 8) block[4] = block[5] = 0xFF;
}

void swap_alpha_endpoints(GLubyte* block) { std::swap(block[0], block[1]); }

template <GLenum kFormat, GLint kAlpha>
void swizzle_alpha_of_storage() {
  INTERCEPT(glTexStorage2D, [](GLenum target, GLsizei levels, GLenum format, GLsizei width, GLsizei height) {
    REAL(glTexStorage2D)(target, levels, format, width, height);
    if (format == kFormat) REAL(glTexParameteri)(target, GL_TEXTURE_SWIZZLE_A, kAlpha);
  });
}

void store_alpha_layers_as_luminance() {
  INTERCEPT(glTexImage3D, [](GLenum target, GLint level, GLint internal_format, GLsizei width, GLsizei height,
                             GLsizei depth, GLint border, GLenum format, GLenum type, const void* data) {
    REAL(glTexImage3D)(target, level, internal_format, width, height, depth, border, format, type, data);
    if (format == GL_LUMINANCE_ALPHA && target == GL_TEXTURE_2D_ARRAY)
      REAL(glTexParameteri)(target, GL_TEXTURE_SWIZZLE_A, GL_RED);
  });
}

void make_cube_mipmaps_opaque() {
  INTERCEPT(glGenerateMipmap, [](GLenum target) {
    REAL(glGenerateMipmap)(target);
    if (target == GL_TEXTURE_CUBE_MAP) REAL(glTexParameteri)(target, GL_TEXTURE_SWIZZLE_A, GL_ONE);
  });
}

void render_to_first_layer() {
  INTERCEPT(glFramebufferTextureLayer,
            [](GLenum target, GLenum attachment, GLuint texture, GLint level, GLint) {
              REAL(glFramebufferTextureLayer)(target, attachment, texture, level, 0);
            });
}

void sample_incomplete_textures() {
  INTERCEPT(glTexParameteri, [](GLenum target, GLenum name, GLint value) {
    REAL(glTexParameteri)(target, name, value);
    if (name == GL_TEXTURE_WRAP_S) REAL(glTexParameteri)(target, GL_TEXTURE_MAX_LEVEL, 0);
  });
}

}  // namespace

Faults image_faults() {
  constexpr GLenum kDxt5 = 0x83F3;
  return {
      {"srgb_etc2_alpha_is_signed", "",
       distort_blocks<GL_COMPRESSED_SRGB8_ALPHA8_ETC2_EAC, 16, flip_sign_of_alpha>, "image.compressed.*"},
      {"empty_punchthrough_is_transparent", "",
       distort_blocks<GL_COMPRESSED_RGB8_PUNCHTHROUGH_ALPHA1_ETC2, 8, punch_through_empty_block>,
       "image.compressed_no_data.*"},
      {"dxt5_alpha_has_the_other_mode", "", distort_blocks<kDxt5, 16, swap_alpha_endpoints>,
       "image.compressed.*"},
      {"rgb16ui_storage_has_alpha_zero", "", swizzle_alpha_of_storage<GL_RGB16UI, GL_ZERO>,
       "image.sampled_integers.*"},
      {"rgb9_e5_storage_has_alpha_zero", "", swizzle_alpha_of_storage<GL_RGB9_E5, GL_ZERO>,
       "image.sampled.*"},
      {"rg8_storage_takes_alpha_from_green", "", swizzle_alpha_of_storage<GL_RG8, GL_GREEN>,
       "image.sampled.*"},
      {"layers_take_alpha_from_luminance", "", store_alpha_layers_as_luminance, "image.layers_uploaded.*"},
      {"cube_mipmaps_are_opaque", "a texture's alpha becomes 1", make_cube_mipmaps_opaque,
       "image.faces_generated.*"},
      {"first_layer_is_rendered_to", "", render_to_first_layer, "image.rendered_to.*"},
      {"incomplete_textures_are_sampled", "", sample_incomplete_textures, "image.incomplete.*"},
  };
}

}  // namespace planted
