// Formats, uploads, copies, shaders and read-back.
#include <string>

#include "suite/selftest/faults/planting.h"

namespace planted {
namespace {

template <GLenum kAsked, GLenum kUsed>
void swap_renderbuffer_format() {
  INTERCEPT(glRenderbufferStorage, [](GLenum target, GLenum format, GLsizei width, GLsizei height) {
    REAL(glRenderbufferStorage)(target, format == kAsked ? kUsed : format, width, height);
  });
}

struct TexImage {
  GLint internal_format;
  GLenum format;
  GLenum type;
  std::vector<GLubyte> bytes;  // Of RGBA bytes, LUMINANCE_ALPHA bytes or a 16-bit packed type; else empty.
};

std::vector<GLubyte> copy_of(const void* data, GLsizei texels, GLenum format, GLenum type) {
  const bool packed = type == GL_UNSIGNED_SHORT_4_4_4_4 || type == GL_UNSIGNED_SHORT_5_5_5_1;
  const size_t size = packed                         ? 2
                      : type != GL_UNSIGNED_BYTE     ? 0
                      : format == GL_RGBA            ? 4
                      : format == GL_LUMINANCE_ALPHA ? 2
                                                     : 0;
  const auto* bytes = static_cast<const GLubyte*>(data);
  const bool tight = integer(GL_UNPACK_ROW_LENGTH) == 0 && integer(GL_UNPACK_ALIGNMENT) == 1;
  return {bytes, bytes + (data != nullptr && tight ? size * texels : 0)};
}

template <void (*kChange)(TexImage&)>
void distort_uploads() {
  INTERCEPT(glTexImage2D, [](GLenum target, GLint level, GLint internal_format, GLsizei width, GLsizei height,
                             GLint border, GLenum format, GLenum type, const void* data) {
    TexImage image{internal_format, format, type, copy_of(data, width * height, format, type)};
    kChange(image);
    REAL(glTexImage2D)
    (target, level, image.internal_format, width, height, border, format, type,
     image.bytes.empty() ? data : image.bytes.data());
  });
}

void premultiply(GLubyte* pixel) {
  for (int channel = 0; channel < 3; ++channel) pixel[channel] = (pixel[channel] * pixel[3] + 127) / 255;
}

void make_luminance_alpha_opaque(TexImage& image) {
  for (size_t i = 1; image.format == GL_LUMINANCE_ALPHA && i < image.bytes.size(); i += 2)
    image.bytes[i] = 255;
}

void set_5551_alpha_bit(TexImage& image) {
  for (size_t i = 0; image.type == GL_UNSIGNED_SHORT_5_5_5_1 && i < image.bytes.size(); i += 2)
    image.bytes[i] |= 1;
}

void zero_invisible_color(TexImage& image) {
  for (size_t i = 0; image.format == GL_RGBA && image.type == GL_UNSIGNED_BYTE && i < image.bytes.size();
       i += 4) {
    if (image.bytes[i + 3] == 0) premultiply(&image.bytes[i]);
  }
}

void store_srgb_as_linear(TexImage& image) {
  if (image.internal_format == GL_SRGB8) image.internal_format = GL_RGB8;
}

void premultiply_sub_images() {
  INTERCEPT(glTexSubImage2D, [](GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                                GLenum format, GLenum type, const void* data) {
    std::vector<GLubyte> bytes =
        copy_of(data, format == GL_RGBA && type == GL_UNSIGNED_BYTE ? width * height : 0, format, type);
    for (size_t i = 0; i < bytes.size(); i += 4) premultiply(&bytes[i]);
    REAL(glTexSubImage2D)
    (target, level, x, y, width, height, format, type, bytes.empty() ? data : bytes.data());
  });
}

// Replaces the multiplication in the harness's premultiplying shader.
template <bool kTwice>
void miscompile_product() {
  intercept_sources([](GLenum, std::string& source) {
    const std::string product = "color.rgb * color.a";
    replace_text(source, "vec4(" + product, kTwice ? "vec4(" + product + " * color.a" : "vec4(color.rgb");
  });
}

template <GLenum kAsked, GLenum kUsed>
void swap_copy_format() {
  INTERCEPT(glCopyTexImage2D, [](GLenum target, GLint level, GLenum format, GLint x, GLint y, GLsizei width,
                                 GLsizei height, GLint border) {
    GLint alpha_bits = 0;
    REAL(glGetIntegerv)(GL_ALPHA_BITS, &alpha_bits);
    const bool swaps =
        format == kAsked && (alpha_bits == 0) == (kUsed == GL_LUMINANCE) && !bound_framebuffer().window;
    REAL(glCopyTexImage2D)(target, level, swaps ? kUsed : format, x, y, width, height, border);
  });
}

void filter_nearest_only() {
  INTERCEPT(glTexParameteri, [](GLenum target, GLenum name, GLint value) {
    REAL(glTexParameteri)(target, name, value == GL_LINEAR ? GL_NEAREST : value);
  });
}

void make_mipmaps_opaque() {
  INTERCEPT(glGenerateMipmap, [](GLenum target) {
    REAL(glGenerateMipmap)(target);
    REAL(glTexParameteri)(target, GL_TEXTURE_SWIZZLE_A, GL_ONE);
  });
}

}  // namespace

Faults storage_faults() {
  constexpr const char* kOpaqueTexture = "a texture's alpha becomes 1";
  constexpr const char* kHiddenAlphaShows = "a target without alpha does not read as alpha 1";
  return {
      {"rgb565_renderbuffer_has_alpha", kHiddenAlphaShows, swap_renderbuffer_format<GL_RGB565, GL_RGBA8>},
      {"srgb_renderbuffer_is_linear", "sRGB conversion is missing",
       swap_renderbuffer_format<GL_SRGB8_ALPHA8, GL_RGBA8>},
      {"rgba8_renderbuffer_is_srgb", "sRGB conversion is applied to a linear target",
       swap_renderbuffer_format<GL_RGBA8, GL_SRGB8_ALPHA8>},
      {"srgb8_texture_is_linear", "sRGB conversion is missing", distort_uploads<store_srgb_as_linear>},
      {"luminance_alpha_is_opaque", kOpaqueTexture, distort_uploads<make_luminance_alpha_opaque>},
      {"rgba5551_is_opaque", kOpaqueTexture, distort_uploads<set_5551_alpha_bit>},
      {"invisible_color_is_lost", "", distort_uploads<zero_invisible_color>},
      {"sub_image_is_premultiplied", "an upload is premultiplied unasked", premultiply_sub_images},
      {"product_is_skipped", "an upload is not premultiplied", miscompile_product<false>},
      {"product_is_taken_twice", "an upload is premultiplied twice", miscompile_product<true>},
      {"copy_drops_alpha", "a copy loses alpha", swap_copy_format<GL_RGBA, GL_RGB>},
      {"illegal_copy_is_accepted", "", swap_copy_format<GL_LUMINANCE_ALPHA, GL_LUMINANCE>},
      {"linear_is_nearest", "LINEAR filtering acts as NEAREST", filter_nearest_only},
      {"mipmaps_are_opaque", kOpaqueTexture, make_mipmaps_opaque},
      {"rgb_reads_alpha_zero", kHiddenAlphaShows,
       [] { distort_reads([](const Framebuffer& t, GLubyte* p) { p[3] = t.alpha_bits == 0 ? 0 : p[3]; }); }},
      {"pbuffer_read_is_premultiplied", "the result is premultiplied once too often",
       [] {
         distort_reads([](const Framebuffer& t, GLubyte* p) {
           if (t.window) premultiply(p);
         });
       }},
      {"one_alpha_reads_off_by_one", "precision only: no value is more than 3 steps outside its range",
       [] { distort_reads([](const Framebuffer&, GLubyte* p) { p[3] = p[3] == 254 ? 255 : p[3]; }); }},
  };
}

}  // namespace planted
