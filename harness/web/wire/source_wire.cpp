#include "harness/web/wire/source_wire.h"

#include <fmt/core.h>

#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

#include "harness/case/read/media_file.h"
#include "harness/media/png.h"

namespace alphacts {
namespace {

// One square for each pixel that can be seen, so that the rest of the picture is empty.
std::vector<uint8_t> svg_of(const Pixels& picture) {
  const Size size = picture.size();
  std::string text = fmt::format(R"(<svg xmlns="http://www.w3.org/2000/svg" width="{}" height="{}">)",
                                 size.width, size.height);
  for_each_pixel({{}, size}, [&](Point at) {
    const auto rgba = picture.bytes().subspan(4 * index_of(at, size));
    if (rgba[kAlpha] == 0) return;
    text += fmt::format(R"(<rect x="{}" y="{}" width="1" height="1" fill="#{:02x}{:02x}{:02x}{:02x}"/>)",
                        at.x, at.y, rgba[0], rgba[1], rgba[2], rgba[kAlpha]);
  });
  text += "</svg>";
  return {text.begin(), text.end()};
}

// One plane of BT.601 in the range of video: an offset, and the weights of red, green and blue.
struct PlaneFormula {
  double offset;
  std::array<double, 3> weights;
};
constexpr PlaneFormula kLuma{16, {65.481, 128.553, 24.966}};
constexpr PlaneFormula kBlueChroma{128, {-37.797, -74.203, 112}};
constexpr PlaneFormula kRedChroma{128, {112, -93.786, -18.214}};

// Appends the mean of each block. The samples of several formulas are interleaved.
void append_plane(std::vector<uint8_t>& out, const Pixels& picture, Size block,
                  std::initializer_list<PlaneFormula> formulas) {
  const Size size = picture.size();
  for_each_pixel({{}, {size.width / block.width, size.height / block.height}}, [&](Point sample) {
    for (const PlaneFormula& formula : formulas) {
      double sum = 0;
      for_each_pixel({{sample.x * block.width, sample.y * block.height}, block}, [&](Point at) {
        for (int channel = 0; channel < kAlpha; ++channel)
          sum += formula.weights[channel] * picture.bytes()[4 * index_of(at, size) + channel] / 255;
      });
      out.push_back(
          static_cast<uint8_t>(std::lround(formula.offset + sum / static_cast<double>(block.area()))));
    }
  });
}

// RGBX and BGRX keep the picture's alpha in their fourth byte, which the browser must ignore.
std::vector<uint8_t> frame_bytes(const Pixels& picture, FrameFormat format) {
  const FrameLayout layout = layout_of(format);
  std::vector<uint8_t> bytes;
  if (!layout.is_ycbcr) {
    bytes.assign(picture.bytes().begin(), picture.bytes().end());
    const bool blue_first = format == FrameFormat::Bgra || format == FrameFormat::Bgrx;
    for (size_t i = 0; blue_first && i < bytes.size(); i += 4) std::swap(bytes[i], bytes[i + 2]);
    return bytes;
  }
  append_plane(bytes, picture, {1, 1}, {kLuma});
  if (format == FrameFormat::Nv12) {
    append_plane(bytes, picture, layout.chroma_block, {kBlueChroma, kRedChroma});
  } else {
    append_plane(bytes, picture, layout.chroma_block, {kBlueChroma});
    append_plane(bytes, picture, layout.chroma_block, {kRedChroma});
  }
  for (size_t i = kAlpha; layout.has_alpha && i < picture.bytes().size(); i += 4)
    bytes.push_back(picture.bytes()[i]);
  return bytes;
}

std::string url_of(const MakeSource& made) {
  if (made.media) return made.media->url;
  const Texels& texels = *made.texels;
  if (made.kind == SourceKind::Svg) return data_url("image/svg+xml", svg_of(texels.pixels));
  return data_url("image/png", texels.png.empty() ? encode_png(texels.pixels) : texels.png);
}

}  // namespace

void add_runner_contents(const MakeSource& made, Json& written) {
  if (!made.of.empty()) return;
  written["needsDocument"] = made.needs_document();
  if (made.kind == SourceKind::VideoFrame)
    written["data"] = frame_bytes(made.texels->pixels, made.frame_format);
  const SourceObject object = object_of(made.kind);
  if (object != SourceObject::Image && object != SourceObject::Blob && object != SourceObject::Video) return;
  written["url"] = url_of(made);
  written.erase("data");
  written.erase("png");
  if (!made.media) return;
  written["media"].erase("url");
  written["media"]["name"] = made.media->origin.empty() ? "the media file" : made.media->origin;
}

}  // namespace alphacts
