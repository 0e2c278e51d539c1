#include "reference/model/texture/codec_astc.h"

#include <astcenc.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <memory>
#include <stdexcept>
#include <tuple>

namespace alphacts {
namespace {

void require_astc_success(astcenc_error status) {
  if (status != ASTCENC_SUCCESS) throw std::runtime_error(astcenc_get_error_string(status));
}

// A context takes milliseconds to build its tables, and serves one thread.
astcenc_context* astc_context(Size block, astcenc_profile profile) {
  using Context = std::unique_ptr<astcenc_context, decltype(&astcenc_context_free)>;
  thread_local std::map<std::tuple<int, int, astcenc_profile>, Context> contexts;
  const std::tuple key(block.width, block.height, profile);
  if (!contexts.contains(key)) {
    astcenc_config config{};
    require_astc_success(astcenc_config_init(profile, block.width, block.height, 1, ASTCENC_PRE_FASTEST,
                                             ASTCENC_FLG_DECOMPRESS_ONLY, &config));
    astcenc_context* made = nullptr;
    require_astc_success(astcenc_context_alloc(&config, 1, &made));
    contexts.emplace(key, Context(made, astcenc_context_free));
  }
  return contexts.at(key).get();
}

bool has_hdr_end_points(Block block, Size size) {
  astcenc_block_info info{};
  require_astc_success(astcenc_get_block_info(astc_context(size, ASTCENC_PRF_LDR), block.data(), &info));
  return std::ranges::any_of(std::span(info.color_endpoint_modes).first(info.partition_count),
                             [](unsigned mode) {
                               return is_among(mode, {2U, 3U, 7U, 11U, 14U, 15U});
                             });
}

// Four half floats for each texel, which are NaN in an illegal block.
std::vector<float> decoded_halves(Block block, Size size, astcenc_profile profile) {
  std::vector<float> values(4 * size.area());
  void* slice = values.data();
  astcenc_image image{static_cast<unsigned>(size.width), static_cast<unsigned>(size.height), 1,
                      ASTCENC_TYPE_F32, &slice};
  const astcenc_swizzle rgba{ASTCENC_SWZ_R, ASTCENC_SWZ_G, ASTCENC_SWZ_B, ASTCENC_SWZ_A};
  require_astc_success(
      astcenc_decompress_image(astc_context(size, profile), block.data(), block.size(), &image, &rgba, 0));
  return values;
}

// A texel has 16 bits. The extension rounds them down to a half float, and a GPU may instead keep them all,
// or only the upper byte.
Range from_decoded_half(float half) {
  const Range sixteen_bits{half, half, lesser(half * (1 + 0x1p-10F), 1)};
  return either(sixteen_bits, from_byte(static_cast<int>(256 * half)));
}

}  // namespace

std::vector<RangePixel> decode_astc(SizedFormat format, Block block) {
  const Size size = info_of(format).block;
  std::vector<RangePixel> texels(size.area(), {anything(), anything(), anything(), anything()});
  const std::vector<float> linear = decoded_halves(block, size, ASTCENC_PRF_LDR);
  if (std::isnan(linear[0]) || has_hdr_end_points(block, size)) return texels;

  // With sRGB the end points get another lower byte. Editions of the extension differ on whether those of
  // alpha do too.
  const bool is_srgb = storage_of(format).encoding == Encoding::Srgb;
  const std::vector<float> own = is_srgb ? decoded_halves(block, size, ASTCENC_PRF_LDR_SRGB) : linear;
  for (size_t i = 0; i < own.size(); ++i)
    texels[i / 4][i % 4] = either(from_decoded_half(own[i]), from_decoded_half(linear[i]));
  return texels;
}

}  // namespace alphacts
