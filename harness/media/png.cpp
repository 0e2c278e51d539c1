#include "harness/media/png.h"

#include <fmt/core.h>
#include <lodepng.h>

#include <algorithm>
#include <stdexcept>

#include "harness/system/text.h"

namespace alphacts {
namespace {

void require_success(unsigned status) {
  if (status != 0) throw std::invalid_argument(lodepng_error_text(status));
}

std::span<const uint8_t> chunk_named(std::span<const uint8_t> file, const char* type) {
  constexpr size_t kSignatureBytes = 8;
  const uint8_t* const end = file.data() + file.size();
  const uint8_t* chunk = lodepng_chunk_find_const(file.data() + kSignatureBytes, end, type);
  if (chunk == nullptr) return {};
  const uint8_t* data = lodepng_chunk_data_const(chunk);
  return {data, std::min<size_t>(lodepng_chunk_length(chunk), end - data)};
}

}  // namespace

Pixels decode_png(std::span<const uint8_t> file, int max_side) {
  lodepng::State state;
  unsigned width = 0;
  unsigned height = 0;
  require_success(lodepng_inspect(&width, &height, &state, file.data(), file.size()));
  if (std::max(width, height) > static_cast<unsigned>(max_side)) {
    throw std::invalid_argument(
        fmt::format("it is {} by {}, above the limit of {} a side", width, height, max_side));
  }
  const bool deep = state.info_png.color.bitdepth == 16;
  state.info_raw.bitdepth = deep ? 16 : 8;
  state.decoder.read_text_chunks = 0;
  // Eight bytes a pixel at most, and a filter byte for each row of each interlace pass.
  state.decoder.zlibsettings.max_output_size = (size_t{8} * width + 8) * (height + 8);
  std::vector<uint8_t> raw;
  require_success(lodepng::decode(raw, width, height, state, file.data(), file.size()));

  Pixels pixels({static_cast<int>(width), static_cast<int>(height)},
                {PixelFormat::Rgba, deep ? PixelType::UnsignedShort : PixelType::UnsignedByte});
  if (deep) {
    for (size_t i = 0; i < pixels.element_count(); ++i)
      pixels.set_element(i, raw[2 * i] << 8 | raw[2 * i + 1]);
  } else {
    std::ranges::copy(raw, pixels.bytes().begin());
  }
  return pixels;
}

bool has_color_profile(std::span<const uint8_t> file) {
  const auto has = [&](const char* type) { return !chunk_named(file, type).empty(); };
  // The sRGB chunk overrules the last two.
  return has("cICP") || has("iCCP") || (!has("sRGB") && (has("gAMA") || has("cHRM")));
}

std::span<const uint8_t> exif_of_png(std::span<const uint8_t> file) { return chunk_named(file, "eXIf"); }

std::string declared_color_space(std::span<const uint8_t> file) {
  if (const std::string_view profile = as_text(chunk_named(file, "iCCP")); !profile.empty())
    return fmt::format("the ICC profile \"{}\"", profile.substr(0, profile.find('\0')));
  if (const auto points = chunk_named(file, "cICP"); points.size() >= 2)
    return fmt::format("the cICP primaries {:d} and transfer {:d}", points[0], points[1]);
  return {};
}

std::vector<uint8_t> encode_png(const Pixels& pixels) {
  lodepng::State state;
  state.encoder.auto_convert = 0;  // A case that gives RGBA data means an RGBA file, not a palette.
  std::vector<uint8_t> file;
  require_success(
      lodepng::encode(file, pixels.bytes().data(), pixels.size().width, pixels.size().height, state));
  return file;
}

}  // namespace alphacts
