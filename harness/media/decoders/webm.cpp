#include <vpx/vp8dx.h>
#include <vpx/vpx_decoder.h>

#include <algorithm>
#include <stdexcept>

#include "harness/media/decoders/decoders.h"
#include "harness/media/decoders/webm_track.h"

namespace alphacts {
namespace {

// WebM counts in milliseconds, and a browser may round a time either way.
constexpr double kTimeDoubt = 0.0015;
// Every frame up to the wanted one is decoded. This many pixels take some seconds.
constexpr size_t kMaxDecodedPixels = 2'000'000'000;

class VpxDecoder {
 public:
  explicit VpxDecoder(vpx_codec_iface_t* codec) {
    require_success(vpx_codec_dec_init(&context_, codec, nullptr, 0));
  }
  VpxDecoder(const VpxDecoder&) = delete;
  VpxDecoder& operator=(const VpxDecoder&) = delete;
  ~VpxDecoder() { vpx_codec_destroy(&context_); }

  // The image lasts until the next call. It is null for no data, and for a frame that is never shown.
  const vpx_image_t* decode(std::span<const uint8_t> frame) {
    if (frame.empty()) return nullptr;
    require_success(vpx_codec_decode(&context_, frame.data(), frame.size(), nullptr, 0));
    vpx_codec_iter_t position = nullptr;
    return vpx_codec_get_frame(&context_, &position);
  }

 private:
  static void require_success(vpx_codec_err_t status) {
    if (status != VPX_CODEC_OK)
      throw std::invalid_argument(std::string("libvpx says: ") + vpx_codec_err_to_string(status));
  }

  vpx_codec_ctx_t context_{};
};

bool is_shown_as_stored(const webm::Video& video) {
  const uint64_t cropped = video.pixel_crop_left.value() + video.pixel_crop_right.value() +
                           video.pixel_crop_top.value() + video.pixel_crop_bottom.value();
  return cropped == 0 && !video.projection.is_present() &&
         video.display_width.value() * video.pixel_height.value() ==
             video.display_height.value() * video.pixel_width.value();
}

ColorMatrix matrix_in_stream(const vpx_image_t& image) {
  if (image.cs == VPX_CS_BT_601 || image.cs == VPX_CS_SMPTE_170) return ColorMatrix::Bt601;
  if (image.cs == VPX_CS_BT_709) return ColorMatrix::Bt709;
  if (image.cs == VPX_CS_SRGB) return ColorMatrix::Rgb;
  return image.cs == VPX_CS_UNKNOWN ? ColorMatrix::Untagged : ColorMatrix::Other;
}

// The container and the stream each have tags. Where they disagree, a browser may follow either.
void read_color_tags(const webm::Colour& colour, const vpx_image_t& image, StoredPicture& picture) {
  const ColorMatrix in_stream = matrix_in_stream(image);
  const ColorMatrix in_container = matrix_of(static_cast<unsigned>(colour.matrix_coefficients.value()));
  picture.matrix = in_stream == ColorMatrix::Untagged ? in_container : in_stream;
  picture.full_range = image.range == VPX_CR_FULL_RANGE;
  const webm::Range range = colour.range.value();
  if ((in_container != ColorMatrix::Untagged && in_container != picture.matrix) ||
      (range != webm::Range::kUnspecified && (range == webm::Range::kFull) != picture.full_range) ||
      (picture.matrix == ColorMatrix::Rgb && image.x_chroma_shift > 0))
    picture.matrix = ColorMatrix::Other;
  // No web specification says that these two tags are obeyed, and for video with alpha they often are not.
  if (picture.matrix == ColorMatrix::Bt709) picture.matrix = ColorMatrix::Untagged;
  if (picture.matrix != ColorMatrix::Rgb && picture.full_range) picture.matrix = ColorMatrix::Other;

  const auto primaries = static_cast<unsigned>(colour.primaries.value());
  const auto transfer = static_cast<unsigned>(colour.transfer_characteristics.value());
  const bool is_television = is_among(primaries, {kSrgbPrimaries, kUnspecifiedCode, 5U, 6U}) &&
                             is_among(transfer, {1U, kUnspecifiedCode, 4U, 6U, kSrgbTransfer}) &&
                             picture.matrix != ColorMatrix::Bt2020;
  picture.tag = is_television ? ColorTag::Television : ColorTag::Other;
  if (primaries == kSrgbPrimaries && transfer == kSrgbTransfer) picture.tag = ColorTag::Srgb;
}

StoredPicture stored_frame(const webm::Video& video, const vpx_image_t& color, const vpx_image_t* alpha,
                           int max_side) {
  const auto has_size = [&](const vpx_image_t& image) {
    return image.d_w == video.pixel_width.value() && image.d_h == video.pixel_height.value() &&
           image.bit_depth == color.bit_depth;
  };
  if (!has_size(color) || (alpha != nullptr && !has_size(*alpha)))
    throw std::invalid_argument("its frames differ in size from its header");
  StoredPicture picture = empty_picture(color.d_w, color.d_h, max_side);
  picture.bits = static_cast<int>(color.bit_depth);
  read_color_tags(video.colour.value(), color, picture);
  const Size block{1 << color.x_chroma_shift, 1 << color.y_chroma_shift};
  std::array<SamplePlane, 4> planes{{{color.planes[0], color.stride[0]},
                                     {color.planes[1], color.stride[1], block},
                                     {color.planes[2], color.stride[2], block}}};
  if (alpha != nullptr) planes[kAlpha] = {alpha->planes[0], alpha->stride[0]};
  copy_planes(picture.matrix == ColorMatrix::Rgb ? in_rgb_order(planes) : planes, {{}, picture.size},
              picture);
  return picture;
}

size_t frame_at(const WebmTrack& track, double time) {
  const auto later = std::find_if(track.frames.begin() + 1, track.frames.end(),
                                  [&](const WebmFrame& frame) { return frame.time > time; });
  return later - track.frames.begin() - 1;
}

}  // namespace

std::vector<StoredPicture> decode_webm(const DecodeRequest& request) {
  const WebmTrack track = read_webm_track(request.file);
  if (track.codec != "V_VP8" && track.codec != "V_VP9") return {};
  const webm::Video& video = track.video;
  if (!is_shown_as_stored(video)) throw std::invalid_argument(kNotUpright);
  const Size size =
      empty_picture(video.pixel_width.value(), video.pixel_height.value(), request.max_side).size;
  const size_t first = frame_at(track, request.time - kTimeDoubt);
  const size_t last = frame_at(track, request.time + kTimeDoubt);
  if (last * size.area() > kMaxDecodedPixels)
    throw std::invalid_argument("the frames before this time have more than 2,000 million pixels");

  vpx_codec_iface_t* const codec = track.codec == "V_VP8" ? vpx_codec_vp8_dx() : vpx_codec_vp9_dx();
  VpxDecoder colors(codec);
  VpxDecoder alphas(codec);
  std::vector<StoredPicture> pictures;
  for (size_t i = 0; i <= last; ++i) {
    const vpx_image_t* color = colors.decode(track.frames[i].color);
    const vpx_image_t* alpha = video.alpha_mode.value() != 0 ? alphas.decode(track.frames[i].alpha) : nullptr;
    // The frame before the first is still shown if the first is a hidden one of VP8.
    if (color == nullptr || (i + 1 < first || (i > first && i < last))) continue;
    if (i == first) pictures.clear();
    pictures.push_back(stored_frame(video, *color, alpha, request.max_side));
  }
  if (pictures.empty()) throw std::invalid_argument("it shows no frame at this time");
  std::ranges::reverse(pictures);
  return pictures;
}

}  // namespace alphacts
