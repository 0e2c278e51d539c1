#include <array>
#include <memory>
#include <string>

#include "harness/case/pixels/patterns.h"
#include "harness/case/pixels/repack.h"
#include "suite/triage/fuzz/dice.h"

namespace alphacts {
namespace {

SizedFormat random_format(Dice& dice) {
  const auto format = dice.one_in(2) ? SizedFormat::Rgba8 : dice.any<SizedFormat>();
  return is_compressed(format) ? SizedFormat::Rgba8 : format;
}

void fill(Dice& dice, Upload& upload) {
  upload.transfer = transfer_of(upload.internal_format.value());
  const Pixels pixels =
      generate(Pattern::Source, {upload.size.width, upload.size.height * upload.depth}, dice.below(1000));
  upload.texels = std::make_shared<const Texels>(Texels{repack(pixels, upload.transfer), {}, {}});
  if (dice.one_in(3)) upload.layout = random_layout(dice, upload.size.width);
  if (upload.texture == "layers") upload.layout.skip_rows = 0;
  upload.through_buffer = dice.one_in(4);
}

Step new_texture(Dice& dice, Size size) {
  const auto target = dice.one_in(4) ? TextureTarget::Texture2d : dice.any<TextureTarget>();
  const std::string name = target == TextureTarget::Texture2d ? dice.pick(std::array{"t0", "t1"}) : "layers";
  if (target == TextureTarget::CubeMap) size.height = size.width;
  const int depth = has_layers(target) ? 2 : 1;
  if (dice.one_in(2))
    return TexStorage{name,
                      random_format(dice),
                      size,
                      target,
                      depth,
                      1 + dice.below(2),
                      dice.pick(std::array{Filter::Nearest, Filter::NearestMipmapNearest})};
  Upload upload{.texture = name,
                .size = size,
                .internal_format = random_format(dice),
                .target = target,
                .depth = depth};
  fill(dice, upload);
  return upload;
}

}  // namespace

RowLayout random_layout(Dice& dice, int width) {
  return {1 << dice.below(4), width + 2, dice.below(3), dice.below(3)};
}

Step random_image_step(Dice& dice, Size size) {
  const std::string name = dice.pick(std::array{"t0", "t1", "layers", "layers"});
  const ImagePlace place{dice.one_in(4) ? 1 : 0, name == "layers" ? dice.below(2) : 0};
  const Rect part = dice.rect_in(size);
  switch (dice.below(8)) {
    case 0: return Attach{name, place, dice.pick(std::array{"f0", "f1"})};
    case 1: return Attach{.image = name, .place = place, .to = dice.below(2)};
    case 2: return Copy{.texture = name, .at = Point{}, .place = place, .rect = part};
    case 3:
    case 4: {
      Upload upload{.texture = name,
                    .size = part.size(),
                    .internal_format = SizedFormat::Rgba8,
                    .at = part.origin(),
                    .place = place};
      fill(dice, upload);
      return upload;
    }
    default: return new_texture(dice, size);
  }
}

}  // namespace alphacts
