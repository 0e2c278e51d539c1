#include "harness/case/read/block_reader.h"

#include <fmt/format.h>

#include <algorithm>

#include "harness/case/limits.h"
#include "harness/case/read/texel_reader.h"
#include "harness/media/texture_file.h"
#include "harness/system/base64.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

// Whether the blocks of one format mean the same in the other, apart from sRGB.
bool can_upload_as(SizedFormat stored, SizedFormat wanted) {
  const SizedFormatInfo& from = info_of(stored);
  const SizedFormatInfo& to = info_of(wanted);
  if (from.codec == Codec::None) return is_among(wanted, {SizedFormat::Rgba8, SizedFormat::Srgb8Alpha8});
  return from.block == to.block &&
         (from.codec == to.codec || (from.codec == Codec::Etc1 && to.codec == Codec::Etc2Rgb));
}

Pixels read_base64_blocks(const Value& text) {
  try {
    const std::vector<uint8_t> bytes = from_base64(text.text());
    text.charge(ReadBudget::Item::PictureBytes, bytes.size());
    Pixels blocks = Pixels::array_of(PixelType::UnsignedByte, bytes.size());
    std::ranges::copy(bytes, blocks.bytes().begin());
    return blocks;
  } catch (const std::invalid_argument& broken) {
    text.fail(broken.what());
  }
}

}  // namespace

void read_texture_file(const Object& object, const CaseFolder& folder, Upload& upload) {
  object.forbid({"from", "data", "blocks", "pattern", "seed", "png", "format", "type", "layout", "bitmap",
                 "context", "depth", "source", "rect", "imageHeight", "skipImages"},
                "beside a KTX or ASTC file");
  const Value file = object.require("file");
  std::string bytes;
  TextureImage image;
  try {
    bytes = read_file(folder.find(file.text()), kMaxFileBytes);
    image = texture_image(as_bytes(bytes), upload.place.level.value_or(0), upload.place.layer, kMaxSide);
  } catch (const std::invalid_argument& broken) {
    file.fail(fmt::format("{} cannot be uploaded: {}", file.text(), broken.what()));
  } catch (const InputError& unreadable) {
    file.fail(unreadable.what());
  }
  object.charge(ReadBudget::Item::PictureBytes, bytes.size());
  if (object.get("size") && upload.size != image.size)
    object.require("size").fail(
        fmt::format("the file's image is {} by {}", image.size.width, image.size.height));
  if (upload.internal_format && !can_upload_as(image.format, *upload.internal_format))
    object.require("internalFormat").fail(fmt::format("the file holds {}", name_of(image.format)));

  // WebGL 1 takes plain RGBA only without a sized format.
  if (!upload.internal_format && image.format != SizedFormat::Rgba8) upload.internal_format = image.format;
  upload.from = Source::Array;
  upload.size = image.size;
  upload.transfer = transfer_of(upload.internal_format.value_or(image.format));
  Pixels texels = upload.is_compressed() ? Pixels::array_of(PixelType::UnsignedByte, image.bytes.size())
                                         : Pixels(image.size);
  std::ranges::copy(image.bytes, texels.bytes().begin());
  upload.texels = std::make_shared<const Texels>(Texels{std::move(texels), {}, file.text()});
}

void read_blocks(const Object& object, Upload& upload) {
  object.forbid({"pattern", "seed", "file", "png", "format", "type", "layout", "bitmap", "context", "depth",
                 "source", "rect", "imageHeight", "skipImages"},
                "for a compressed format");
  if (upload.from != Source::Array) object.fail("only an array can fill a compressed texture");
  const std::optional<Value> base64 = object.get("blocks");
  if (base64) object.forbid({"data"}, "beside \"blocks\"");
  const Value data = base64 ? *base64 : object.require("data");
  Pixels blocks = base64 ? read_base64_blocks(data) : read_array(data, PixelType::UnsignedByte);
  const size_t needed = compressed_bytes(*upload.internal_format, upload.size.width, upload.size.height);
  if (blocks.element_count() != needed)
    data.fail(fmt::format("\"{}\" has {} bytes, but the blocks of {} by {} texels take {}",
                          base64 ? "blocks" : "data", blocks.element_count(), upload.size.width,
                          upload.size.height, needed));
  upload.texels = std::make_shared<const Texels>(Texels{std::move(blocks), {}, {}});
}

}  // namespace alphacts
