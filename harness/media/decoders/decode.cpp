#include "harness/media/decode.h"

#include <fmt/format.h>
#include <libexif/exif-data.h>

#include <cstring>
#include <memory>
#include <stdexcept>

#include "harness/media/decoders/decoders.h"
#include "harness/media/png.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

StoredPicture stored_png(const DecodeRequest& request) {
  const Pixels pixels = decode_png(request.file, request.max_side);
  require_upright(exif_of_png(request.file));
  StoredPicture picture = empty_picture(pixels.size().width, pixels.size().height, request.max_side);
  picture.bits = 8 * bytes_per_element(pixels.transfer().type);
  if (has_color_profile(request.file)) picture.tag = ColorTag::Other;
  for (size_t i = 0; i < pixels.element_count(); ++i)
    picture.samples[i / 4][i % 4] = static_cast<uint16_t>(pixels.element(i));
  return picture;
}

}  // namespace

std::vector<StoredPicture> decode_media(std::string_view media_type, const DecodeRequest& request) {
  if (media_type == "image/png") return {stored_png(request)};
  if (media_type == "image/avif") return {decode_avif(request)};
  if (media_type == "image/gif") return {decode_gif(request)};
  if (media_type == "image/jpeg") return {decode_jpeg(request)};
  if (media_type == "image/webp") return {decode_webp(request)};
  if (media_type == "video/webm") return decode_webm(request);
  return {};
}

void require_upright(std::span<const uint8_t> exif) {
  if (exif.empty()) return;
  // PNG and WebP leave out the mark with which libexif expects the data to begin.
  const std::string_view given = as_text(exif);
  const bool is_bare = given.starts_with("II") || given.starts_with("MM");
  const std::string marked = std::string("Exif\0\0", is_bare ? 6 : 0) + std::string(given);
  const std::unique_ptr<ExifData, decltype(&exif_data_unref)> data(
      exif_data_new_from_data(as_bytes(marked).data(), marked.size()), exif_data_unref);
  const ExifEntry* entry =
      data ? exif_content_get_entry(data->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : nullptr;
  if (entry != nullptr && entry->size >= 2 &&
      exif_get_short(entry->data, exif_data_get_byte_order(data.get())) > 1)
    throw std::invalid_argument(kNotUpright);
}

StoredPicture empty_picture(uint64_t width, uint64_t height, int max_side) {
  if (std::min(width, height) == 0) throw std::invalid_argument("it has no pixels");
  if (std::max(width, height) > static_cast<uint64_t>(max_side))
    throw std::invalid_argument(
        fmt::format("it is {} by {}, above the limit of {} a side", width, height, max_side));
  const Size size{static_cast<int>(width), static_cast<int>(height)};
  return {size, std::vector<StoredPicture::Samples>(size.area())};
}

void copy_planes(const std::array<SamplePlane, 4>& planes, Rect place, StoredPicture& picture) {
  const ptrdiff_t width = picture.bits > 8 ? 2 : 1;
  for (size_t channel = 0; channel < planes.size(); ++channel) {
    const SamplePlane& plane = planes[channel];
    const auto absent =
        static_cast<uint16_t>(channel == kAlpha ? (1 << picture.bits) - 1 : 1 << (picture.bits - 1));
    for_each_pixel(clip(place, picture.size), [&](Point at) {
      uint16_t& sample = picture.samples[index_of(at, picture.size)][channel];
      sample = absent;
      if (plane.first == nullptr) return;
      const uint8_t* stored = plane.first + (at.y - place.y) / plane.block.height * plane.bytes_per_row +
                              (at.x - place.x) / plane.block.width * width;
      if (width == 1) {
        sample = *stored;
      } else {
        std::memcpy(&sample, stored, sizeof sample);
      }
    });
  }
  picture.chroma_block = planes[1].block;
}

ColorMatrix matrix_of(unsigned coefficients) {
  switch (coefficients) {
    case 0: return ColorMatrix::Rgb;
    case 1: return ColorMatrix::Bt709;
    case kUnspecifiedCode: return ColorMatrix::Untagged;
    case 5:
    case 6: return ColorMatrix::Bt601;
    case 9: return ColorMatrix::Bt2020;
    default: return ColorMatrix::Other;
  }
}

}  // namespace alphacts
