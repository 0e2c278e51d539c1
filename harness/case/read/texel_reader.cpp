#include "harness/case/read/texel_reader.h"

#include <Imath/half.h>
#include <fmt/core.h>

#include <cmath>
#include <limits>

#include "harness/case/limits.h"
#include "harness/case/pixels/patterns.h"
#include "harness/case/pixels/repack.h"
#include "harness/case/read/media_file.h"
#include "harness/media/decode.h"
#include "harness/media/png.h"
#include "harness/system/base64.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kCacheBytes = 2 * kMebibyte;

double read_element(const Value& value, PixelType type) {
  const double number = value.number();
  if (type == PixelType::Float) {
    if (std::abs(number) > 1e9) value.fail("this number is beyond the limit of 1e9");
    return number;
  }
  const double count = std::ldexp(1, 8 * bytes_per_element(type));
  const double least = is_signed(type) && !is_packed(type) ? -count / 2 : 0;
  if (number != std::floor(number) || number < least || number >= least + count)
    value.fail(fmt::format("{} takes whole numbers from {} to {}, found {}", name_of(type), least,
                           least + count - 1, number));
  if (type == PixelType::HalfFloat && !std::isfinite(imath_half_to_float(static_cast<uint16_t>(number)))) {
    value.fail("these bits are an infinity or a NaN, for which GL defines no result");
  }
  return number;
}

Texels read_data(const Value& data, Size size, Transfer layout) {
  const std::vector<Value> elements = data.flattened(kMaxJsonValues);
  const size_t needed = size.area() * elements_per_texel(layout);
  if (elements.size() != needed) {
    data.fail(fmt::format("\"data\" has {} values, but {} by {} texels of {} and {} take {}", elements.size(),
                          size.width, size.height, name_of(layout.format), name_of(layout.type), needed));
  }
  Texels texels{Pixels(size, layout), {}, {}};
  for (size_t i = 0; i < needed; ++i) {
    texels.pixels.set_element(i, read_element(elements[i], layout.type));
    if (is_integer(layout.format) && !is_packed(layout.type) &&
        std::abs(elements[i].number()) > kLargestInteger)
      elements[i].fail(fmt::format("integer texels are modelled up to {} either way", kLargestInteger));
    for (int channel = 0; channel < 3 && layout.type == PixelType::PackedFloats; ++channel) {
      if (!std::isfinite(texels.pixels.component(i, channel)))
        elements[i].fail("these bits hold an infinity or a NaN, for which GL defines no result");
    }
  }
  return texels;
}

template <class Load>
Texels read_png(const Value& where, const std::string& name, Load load) {
  try {
    std::vector<uint8_t> file = load();
    Pixels pixels = decode_png(file, kMaxSide);
    const bool has_profile = has_color_profile(file);
    return {std::move(pixels), std::move(file), name, has_profile};
  } catch (const std::invalid_argument& broken) {
    where.fail(fmt::format("{} is not a usable PNG: {}", name, broken.what()));
  } catch (const InputError& unreadable) {
    where.fail(unreadable.what());
  }
}

size_t bytes_of(const DecodedMedia& decoded) {
  if (!decoded.texels) return 0;
  return decoded.texels->pixels.bytes().size() +
         decoded.pictures.size() * decoded.pictures.front()->samples.size() * sizeof(StoredPicture::Samples);
}

}  // namespace

void TexelReader::make_room() {
  if (cache_bytes_ <= kCacheBytes) return;
  cache_.clear();
  media_cache_.clear();
  cache_bytes_ = 0;
}

template <class Make>
std::shared_ptr<const Texels> TexelReader::cached(const std::string& key, Make make) {
  if (const auto found = cache_.find(key); found != cache_.end()) return found->second;
  make_room();
  auto texels = std::make_shared<const Texels>(make());
  cache_bytes_ += texels->pixels.bytes().size() + texels->png.size();
  return cache_[key] = texels;
}

std::shared_ptr<const Texels> TexelReader::read_pattern(const Object& object, Size size, Transfer layout) {
  const auto pattern = object.require("pattern").word<Pattern>("pattern");
  const std::optional<Value> given_seed = object.get("seed");
  const int seed = given_seed ? given_seed->integer(0, 1'000'000'000) : 0;
  const std::string origin = fmt::format("pattern {}, seed {}", name_of(pattern), seed);
  return cached(fmt::format("{} {} {} {} {}", origin, size.width, size.height, number_of(layout.format),
                            number_of(layout.type)),
                [&] {
                  return Texels{repack(generate(pattern, size, seed), layout), {}, origin};
                });
}

std::shared_ptr<const Texels> TexelReader::read_png_file(const Value& file) {
  const std::string name = file.text();
  if (const std::string_view type = media_type_of(name); !type.empty() && type != "image/png") {
    file.fail(
        R"("file" is a PNG; another type needs a "source" with "media": {"file": ...}, and the picture that it holds)");
  }
  return cached("file " + name, [&] {
    return read_png(file, name, [&] {
      const std::string bytes = read_file(folder_.find(name), kMaxFileBytes);
      return std::vector<uint8_t>(bytes.begin(), bytes.end());
    });
  });
}

std::shared_ptr<const Texels> TexelReader::read(const Object& object, Size size, Transfer layout) {
  const auto data = object.get("data");
  const auto pattern = object.get("pattern");
  const auto file = object.get("file");
  const auto png = object.get("png");
  const bool given[] = {data.has_value(), pattern.has_value(), file.has_value(), png.has_value()};
  if (std::ranges::count(given, true) > 1)
    object.fail(R"(give only one of "data", "pattern", "file" and "png")");
  if (object.get("seed") && !pattern) object.require("seed").fail(R"("seed" belongs to "pattern")");
  if (is_packed(layout.type) && is_float(layout.type))
    object.forbid({"pattern", "file", "png"}, "for packed floats");
  std::shared_ptr<const Texels> texels;
  if (data) texels = std::make_shared<const Texels>(read_data(*data, size, layout));
  if (pattern) texels = read_pattern(object, size, layout);
  if (file) texels = read_png_file(*file);
  if (png)
    texels =
        std::make_shared<const Texels>(read_png(*png, "\"png\"", [&] { return from_base64(png->text()); }));
  if (texels)
    object.charge(ReadBudget::Item::PictureBytes, texels->pixels.bytes().size() + texels->png.size());
  return texels;
}

std::shared_ptr<const Texels> TexelReader::read_or_fill(const Object& object, Size size) {
  const auto data = object.get("data");
  if (!data || data->flattened(kMaxJsonValues).size() != 4) return read(object, size, {});
  const std::shared_ptr<const Texels> pixel = read(object, {1, 1}, {});
  const auto rgba = pixel->pixels.bytes();
  object.charge(ReadBudget::Item::PictureBytes, rgba.size() * size.area());
  Pixels picture(size);
  for (size_t i = 0; i < picture.bytes().size(); ++i) picture.bytes()[i] = rgba[i % 4];
  return std::make_shared<const Texels>(
      Texels{std::move(picture),
             {},
             fmt::format("{}, {}, {}, {} throughout", rgba[0], rgba[1], rgba[2], rgba[kAlpha])});
}

std::shared_ptr<const Texels> TexelReader::decoded(const Object& object, const Texels& texels,
                                                   Transfer layout) {
  // The new pixels take the place of the old, so only their growth counts.
  const size_t bytes =
      texels.pixels.size().area() * elements_per_texel(layout) * bytes_per_element(layout.type);
  object.charge(ReadBudget::Item::PictureBytes, bytes - std::min(bytes, texels.pixels.bytes().size()));
  return std::make_shared<const Texels>(Texels{repack(texels.pixels, layout), {}, texels.origin});
}

const DecodedMedia& TexelReader::decode(const Value& where, const Media& media) {
  const std::pair key(media.plays ? std::numeric_limits<float>::infinity() : media.time, media.url);
  if (!media_cache_.contains(key)) {
    make_room();
    const std::string name = media.origin.empty() ? "the media file" : media.origin;
    DecodedMedia decoded;
    try {
      for (StoredPicture& picture :
           decode_media(media_type_in(media.url), {bytes_in(media.url), kMaxSide, key.first}))
        decoded.pictures.push_back(std::make_shared<const StoredPicture>(std::move(picture)));
    } catch (const std::invalid_argument& unusable) {
      where.fail(fmt::format("{} cannot be used: {}", name, unusable.what()));
    }
    if (!decoded.pictures.empty())
      decoded.texels =
          std::make_shared<const Texels>(Texels{plain_pixels(*decoded.pictures.front()), {}, name});
    cache_bytes_ += media.url.size() + bytes_of(decoded);
    media_cache_[key] = std::move(decoded);
  }
  const DecodedMedia& decoded = media_cache_.at(key);
  where.charge(ReadBudget::Item::PictureBytes, bytes_of(decoded));
  return decoded;
}

void require_upright_png(const Object& object, const Texels& texels) {
  try {
    require_upright(exif_of_png(texels.png));
  } catch (const std::invalid_argument& turned) {
    object.fail(fmt::format("{} cannot be used as an image: {}", texels.origin, turned.what()));
  }
}

Pixels read_array(const Value& list, PixelType type) {
  const std::vector<Value> elements = list.flattened(kMaxJsonValues);
  Pixels array = Pixels::array_of(type, elements.size());
  for (size_t i = 0; i < elements.size(); ++i) array.set_element(i, read_element(elements[i], type));
  return array;
}

}  // namespace alphacts
