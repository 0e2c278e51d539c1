#include "harness/media/texture_file.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "harness/system/text.h"
#include "reference/webgl/pipeline_enums.h"

namespace alphacts {
namespace {

using FileBytes = std::span<const uint8_t>;

// What the three headers have in common.
struct TextureHeader {
  SizedFormat format = SizedFormat::Rgba8;
  uint64_t width = 0;
  uint64_t height = 0;
  uint64_t layers = 1;
  uint64_t faces = 1;
  uint64_t levels = 1;
};

FileBytes file_part(FileBytes file, uint64_t start, uint64_t length) {
  if (start > file.size() || length > file.size() - start) throw std::invalid_argument("it is cut short");
  return file.subspan(start, length);
}

uint64_t little_endian(FileBytes file, uint64_t start, size_t length = 4) {
  const FileBytes bytes = file_part(file, start, length);
  uint64_t number = 0;
  for (size_t i = length; i-- > 0;) number = number << 8 | bytes[i];
  return number;
}

SizedFormat from_gl_format(uint64_t number) {
  const SizedFormat format =
      number == number_of(PixelFormat::Rgba) ? SizedFormat::Rgba8 : static_cast<SizedFormat>(number);
  const bool is_known = std::ranges::count(all_sized_formats(), format, &SizedFormatInfo::format) > 0;
  if (is_known && (is_compressed(format) || is_among(format, {SizedFormat::Rgba8, SizedFormat::Srgb8Alpha8})))
    return format;
  throw std::invalid_argument(fmt::format(
      "its GL format 0x{:04X} is neither RGBA of 8 bits nor a compressed format that is modelled", number));
}

SizedFormat from_vulkan_format(uint64_t number) {
  using enum SizedFormat;
  static constexpr std::pair<uint64_t, SizedFormat> kFormats[] = {{37, Rgba8},
                                                                  {43, Srgb8Alpha8},
                                                                  {131, Dxt1Rgb},
                                                                  {132, Dxt1Srgb},
                                                                  {133, Dxt1Rgba},
                                                                  {134, Dxt1SrgbAlpha},
                                                                  {135, Dxt3},
                                                                  {136, Dxt3Srgb},
                                                                  {137, Dxt5},
                                                                  {138, Dxt5Srgb},
                                                                  {145, Bptc},
                                                                  {146, BptcSrgb},
                                                                  {147, Etc2Rgb},
                                                                  {148, Etc2Srgb},
                                                                  {149, Etc2Punchthrough},
                                                                  {150, Etc2SrgbPunchthrough},
                                                                  {151, Etc2Rgba},
                                                                  {152, Etc2SrgbAlpha},
                                                                  {153, EacRed},
                                                                  {155, EacRg}};
  for (const auto& [vulkan, format] : kFormats) {
    if (vulkan == number) return format;
  }
  // Vulkan lists ASTC's block sizes in GL's order, each as linear and then as sRGB.
  constexpr uint64_t kFirstAstc = 157;
  constexpr uint64_t kLastAstc = 184;
  if (number >= kFirstAstc && number <= kLastAstc)
    return from_gl_format(number_of(number % 2 == 1 ? Astc : AstcSrgb) + (number - kFirstAstc) / 2);
  if (number == 0)
    throw std::invalid_argument(
        "it holds Basis Universal, which no GPU takes; transcode it with \"ktx transcode\"");
  throw std::invalid_argument(fmt::format(
      "its Vulkan format {} is neither RGBA of 8 bits nor a compressed format that is modelled", number));
}

// The image of `level` without its bytes. It sets `level` and `face` to those that the file has.
TextureImage chosen_image(const TextureHeader& header, int& level, int& face, int max_side) {
  if (header.layers > 1) throw std::invalid_argument("it holds an array or a 3D texture");
  if (header.width == 0 || header.height == 0) throw std::invalid_argument("it holds no 2D image");
  if (header.levels <= 1) level = 0;
  if (header.faces <= 1) face = 0;
  if (level > 0 && static_cast<uint64_t>(level) >= header.levels)
    throw std::invalid_argument(fmt::format("it has only {} levels", header.levels));
  if (face > 0 && static_cast<uint64_t>(face) >= header.faces)
    throw std::invalid_argument(fmt::format("it has only {} faces", header.faces));
  const uint64_t width = std::max<uint64_t>(header.width >> level, 1);
  const uint64_t height = std::max<uint64_t>(header.height >> level, 1);
  if (std::max(width, height) > static_cast<uint64_t>(max_side))
    throw std::invalid_argument(
        fmt::format("it is {} by {}, above the limit of {} a side", width, height, max_side));
  return {header.format, {static_cast<int>(width), static_cast<int>(height)}};
}

// The faces of a level follow each other from `start` on.
TextureImage with_bytes(TextureImage image, FileBytes file, uint64_t start, int face) {
  const size_t length = is_compressed(image.format)
                            ? compressed_bytes(image.format, image.size.width, image.size.height)
                            : 4 * image.size.area();
  image.bytes = file_part(file, start, (face + 1) * length).last(length);
  return image;
}

TextureImage ktx1_image(FileBytes file, int level, int face, int max_side) {
  const auto field = [&](uint64_t start) { return little_endian(file, start); };
  if (field(12) != 0x04030201) throw std::invalid_argument("it is big-endian");
  if (field(16) != 0 &&
      (field(16) != number_of(PixelType::UnsignedByte) || field(24) != number_of(PixelFormat::Rgba)))
    throw std::invalid_argument("its texels are neither compressed nor RGBA of 8 bits");
  const TextureHeader header{from_gl_format(field(28)),      field(36), field(40),
                             std::max(field(44), field(48)), field(52), field(56)};
  const TextureImage image = chosen_image(header, level, face, max_side);
  // After the header and its metadata, each level begins with the length of one face.
  uint64_t start = 64 + field(60);
  for (int earlier = 0; earlier < level; ++earlier)
    start += 4 + field(start) * (header.faces > 1 ? kCubeFaces : 1);
  return with_bytes(image, file, start + 4, face);
}

TextureImage ktx2_image(FileBytes file, int level, int face, int max_side) {
  const auto field = [&](uint64_t start) { return little_endian(file, start); };
  const TextureHeader header{from_vulkan_format(field(12)),  field(20), field(24),
                             std::max(field(28), field(32)), field(36), field(40)};
  if (field(44) != 0) throw std::invalid_argument("it is supercompressed; save it without Zstandard or zlib");
  const TextureImage image = chosen_image(header, level, face, max_side);
  return with_bytes(image, file, little_endian(file, 80 + 24 * level, 8), face);
}

// The file does not say whether its colour is sRGB.
TextureImage astc_image(FileBytes file, int max_side) {
  const FileBytes block = file_part(file, 4, 3);
  const auto formats = all_sized_formats();
  const auto found = std::ranges::find_if(formats, [&](const SizedFormatInfo& info) {
    return info.codec == Codec::Astc && info.block == Size{block[0], block[1]} && block[2] == 1;
  });
  if (found == formats.end()) throw std::invalid_argument("its blocks have no size that WebGL knows");
  const TextureHeader header{found->format, little_endian(file, 7, 3), little_endian(file, 10, 3),
                             little_endian(file, 13, 3)};
  int only = 0;
  return with_bytes(chosen_image(header, only, only, max_side), file, 16, 0);
}

}  // namespace

bool is_texture_file_name(std::string_view name) {
  const std::string lower = to_lower(name);
  return lower.ends_with(".ktx") || lower.ends_with(".ktx2") || lower.ends_with(".astc");
}

TextureImage texture_image(std::span<const uint8_t> file, int level, int face, int max_side) {
  const std::string_view start = as_text(file);
  if (start.starts_with("\xABKTX 11")) return ktx1_image(file, level, face, max_side);
  if (start.starts_with("\xABKTX 20")) return ktx2_image(file, level, face, max_side);
  if (start.starts_with("\x13\xAB\xA1\x5C")) return astc_image(file, max_side);
  throw std::invalid_argument("it begins like no KTX or ASTC file");
}

}  // namespace alphacts
