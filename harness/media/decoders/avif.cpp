#include <avif/avif.h>
#include <fmt/format.h>

#include <memory>
#include <stdexcept>

#include "harness/media/decoders/decoders.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

// An AVIF that leaves its primaries or its curve unspecified has those of sRGB.
bool is_srgb(const avifImage& image) {
  return image.icc.size == 0 &&
         is_among<unsigned>(image.colorPrimaries, {kSrgbPrimaries, kUnspecifiedCode}) &&
         is_among<unsigned>(image.transferCharacteristics, {kSrgbTransfer, kUnspecifiedCode});
}

}  // namespace

StoredPicture decode_avif(const DecodeRequest& request) {
  const std::unique_ptr<avifDecoder, decltype(&avifDecoderDestroy)> decoder(avifDecoderCreate(),
                                                                            avifDecoderDestroy);
  const auto require_success = [&](avifResult result) {
    if (result != AVIF_RESULT_OK)
      throw std::invalid_argument(fmt::format("libavif {} says: {}. {}", avifVersion(),
                                              avifResultToString(result), &decoder->diag.error[0]));
  };
  decoder->strictFlags = AVIF_STRICT_DISABLED;
  require_success(avifDecoderSetIOMemory(decoder.get(), request.file.data(), request.file.size()));
  require_success(avifDecoderParse(decoder.get()));
  const avifImage& image = *decoder->image;
  StoredPicture picture = empty_picture(image.width, image.height, request.max_side);
  if ((image.transformFlags & AVIF_TRANSFORM_CLAP) != 0 ||
      (image.transformFlags & AVIF_TRANSFORM_IMIR) != 0 ||
      ((image.transformFlags & AVIF_TRANSFORM_IROT) != 0 && image.irot.angle != 0))
    throw std::invalid_argument(kNotUpright);
  // Before 1.0, libavif misses the alpha of a grid's tiles, and takes a track of depth for alpha.
  if ((decoder->alphaPresent != 0) !=
      (as_text(request.file).find("auxiliary:alpha") != std::string_view::npos))
    throw std::invalid_argument(fmt::format("libavif {} cannot tell where its alpha is", avifVersion()));
  require_success(avifDecoderNextImage(decoder.get()));
  if (picture.size != Size{static_cast<int>(image.width), static_cast<int>(image.height)})
    throw std::invalid_argument("its frame has another size than its header");

  avifPixelFormatInfo layout{};
  avifGetPixelFormatInfo(image.yuvFormat, &layout);
  picture.bits = static_cast<int>(image.depth);
  picture.matrix = layout.monochrome != 0 ? ColorMatrix::Bt601 : matrix_of(image.matrixCoefficients);
  picture.full_range = image.yuvRange == AVIF_RANGE_FULL;
  picture.tag = is_srgb(image) ? ColorTag::Srgb : ColorTag::Other;
  picture.premultiplied = image.alphaPremultiplied != 0;
  const Size block{1 << layout.chromaShiftX, 1 << layout.chromaShiftY};
  const std::array<SamplePlane, 4> planes{{{image.yuvPlanes[0], image.yuvRowBytes[0]},
                                           {image.yuvPlanes[1], image.yuvRowBytes[1], block},
                                           {image.yuvPlanes[2], image.yuvRowBytes[2], block},
                                           {image.alphaPlane, image.alphaRowBytes}}};
  copy_planes(picture.matrix == ColorMatrix::Rgb ? in_rgb_order(planes) : planes, {{}, picture.size},
              picture);
  return picture;
}

}  // namespace alphacts
