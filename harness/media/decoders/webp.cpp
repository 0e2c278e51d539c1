#include <webp/decode.h>
#include <webp/demux.h>

#include <memory>
#include <stdexcept>

#include "harness/media/decoders/decoders.h"

namespace alphacts {
namespace {

constexpr const char* kBrokenWebp = "libwebp finds it broken or cut short";

void require_upright_webp(const WebPDemuxer* file) {
  WebPChunkIterator exif{};
  if (WebPDemuxGetChunk(file, "EXIF", 1, &exif) != 0) require_upright({exif.chunk.bytes, exif.chunk.size});
}

void copy_lossy_frame(const WebPYUVABuffer& frame, Rect place, StoredPicture& picture) {
  picture.matrix = ColorMatrix::Bt601;
  picture.full_range = false;
  copy_planes({{{frame.y, frame.y_stride},
                {frame.u, frame.u_stride, {2, 2}},
                {frame.v, frame.v_stride, {2, 2}},
                {frame.a, frame.a_stride}}},
              place, picture);
}

void copy_lossless_frame(const WebPRGBABuffer& frame, Rect place, StoredPicture& picture) {
  for_each_pixel(clip(place, picture.size), [&](Point at) {
    const uint8_t* rgba =
        frame.rgba + ptrdiff_t{frame.stride} * (at.y - place.y) + ptrdiff_t{4} * (at.x - place.x);
    picture.samples[index_of(at, picture.size)] = {rgba[0], rgba[1], rgba[2], rgba[3]};
  });
}

}  // namespace

StoredPicture decode_webp(const DecodeRequest& request) {
  const WebPData data{request.file.data(), request.file.size()};
  const std::unique_ptr<WebPDemuxer, decltype(&WebPDemuxDelete)> file(WebPDemux(&data), WebPDemuxDelete);
  WebPIterator frame{};
  if (!file || WebPDemuxGetFrame(file.get(), 1, &frame) == 0) throw std::invalid_argument(kBrokenWebp);
  require_upright_webp(file.get());
  StoredPicture picture = empty_picture(WebPDemuxGetI(file.get(), WEBP_FF_CANVAS_WIDTH),
                                        WebPDemuxGetI(file.get(), WEBP_FF_CANVAS_HEIGHT), request.max_side);
  const uint32_t flags = WebPDemuxGetI(file.get(), WEBP_FF_FORMAT_FLAGS);
  if ((flags & ICCP_FLAG) != 0) picture.tag = ColorTag::Other;
  picture.has_hidden_color = (flags & ANIMATION_FLAG) == 0;

  WebPDecoderConfig config{};
  if (WebPInitDecoderConfig(&config) == 0 ||
      WebPGetFeatures(frame.fragment.bytes, frame.fragment.size, &config.input) != VP8_STATUS_OK)
    throw std::invalid_argument(kBrokenWebp);
  const bool is_lossy = config.input.format == 1;
  config.output.colorspace = is_lossy ? MODE_YUVA : MODE_RGBA;
  const std::unique_ptr<WebPDecBuffer, decltype(&WebPFreeDecBuffer)> output(&config.output,
                                                                            WebPFreeDecBuffer);
  if (WebPDecode(frame.fragment.bytes, frame.fragment.size, &config) != VP8_STATUS_OK)
    throw std::invalid_argument(kBrokenWebp);
  const Rect place{{frame.x_offset, frame.y_offset}, {output->width, output->height}};
  if (is_lossy) {
    copy_lossy_frame(output->u.YUVA, place, picture);
  } else {
    copy_lossless_frame(output->u.RGBA, place, picture);
  }
  return picture;
}

}  // namespace alphacts
