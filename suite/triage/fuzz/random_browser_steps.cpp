#include <array>
#include <memory>
#include <string>

#include "harness/case/pixels/patterns.h"
#include "suite/triage/fuzz/dice.h"

namespace alphacts {
namespace {

// No random step has a media file, so there are no videos.
Step random_source(Dice& dice, Size size, const std::string& name) {
  using enum SourceKind;
  MakeSource made{.name = name,
                  .kind = dice.pick(std::array{Image, Blob, Svg, VideoFrame, ImageData, Canvas2d,
                                               PaintedCanvas, WebglCanvas})};
  if (object_of(made.kind) == SourceObject::Canvas) made.offscreen = dice.one_in(3);
  if (made.kind == WebglCanvas) made.context.premultiplied_alpha = dice.one_in(2);
  const Pattern pattern = made.kind == WebglCanvas ? Pattern::Premultiplied : Pattern::Source;
  made.texels = std::make_shared<const Texels>(Texels{generate(pattern, size, dice.below(1000)), {}, {}});
  if (dice.one_in(3)) made.bitmap = BitmapOptions{dice.any<BitmapAlpha>(), dice.one_in(4)};
  if (dice.one_in(4)) made.conversions = {dice.any<Conversion>()};
  return made;
}

}  // namespace

Step random_browser_step(Dice& dice, Size size) {
  const std::string source = dice.pick(std::array{"s0", "s1"});
  switch (dice.below(10)) {
    case 0:
    case 1: return random_source(dice, size, source);
    case 2: return UseSource{source, dice.any<SourceUse>()};
    case 3:
    case 4:
    case 5:
      return Upload{.texture = dice.pick(std::array{"t0", "t1"}),
                    .from = Source::NamedSource,
                    .size = size,
                    .source = dice.one_in(5) ? std::string(kCanvas) : source};
    case 6: return dice.one_in(2) ? Step(Present{}) : Resize{{1 + dice.below(8), 1 + dice.below(8)}, {}};
    default: {
      using enum Via;
      return Check{.via = dice.pick(std::array{ToDataUrl, ToBlob, DrawImage, CreateImageBitmap, VideoFrame,
                                               TransferToImageBitmap})};
    }
  }
}

}  // namespace alphacts
