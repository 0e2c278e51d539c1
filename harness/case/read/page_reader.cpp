#include "harness/case/read/page_reader.h"

#include <fmt/core.h>

#include <optional>
#include <vector>

#include "harness/case/limits.h"
#include "harness/case/read/step_reader.h"

namespace alphacts {
namespace {

CanvasStyle read_style(const Value& value, Size canvas) {
  const Object object(value, kStyleKeys);
  CanvasStyle style;
  object.read("scale", style.scale, 1, kMaxCssScale);
  if (style.scale * std::max(canvas.width, canvas.height) > kMaxSide)
    object.require("scale").fail(fmt::format("the scaled canvas exceeds the limit of {} a side", kMaxSide));
  if (style.scale == 1) object.forbid({"smooth"}, "without a \"scale\" above 1");
  object.read("smooth", style.smooth);
  object.read("borderRadius", style.border_radius, 0, kMaxSide);
  if (const auto transform = object.get("transform"))
    style.transform = transform->word<Transform>("transform");
  if (const auto filter = object.get("filter")) {
    const std::vector<Value> in = filter->list(2, "function and amount");
    style.filter = CssFilter{in[0].word<FilterFunction>("filter function"), in[1].number_in(0, 1)};
  }
  if (const auto inset = object.get("inset")) {
    std::ranges::transform(inset->list(4, "top, right, bottom and left"), style.inset.emplace().begin(),
                           [](const Value& side) { return side.integer(0, kMaxSide); });
  }
  if (const auto mask = object.get("mask")) {
    for (const Value& alpha : mask->flattened(kMaxSide)) style.mask.push_back(alpha.number_in(0, 1));
  }
  return style;
}

std::vector<PageLayer> read_layers(const std::optional<Value>& list, Size box, TexelReader& texels) {
  std::vector<PageLayer> layers;
  if (!list) return layers;
  for (const Value& value : list->flattened(kMaxJsonValues)) {
    if (value.is(JsonNode::Kind::Number))
      value.fail_expecting("a CSS colour, or an object for a canvas, an image or a video");
    if (layers.size() == kMaxPageLayers)
      value.fail(fmt::format("more than the limit of {} layers", kMaxPageLayers));
    if (value.is(JsonNode::Kind::String)) {
      layers.push_back({value.color()});
      continue;
    }
    const Object object(value, kPageLayerKeys);
    MakeSource made{.kind = object.get("media") ? SourceKind::Image : SourceKind::WebglCanvas};
    read_new_source(object, texels, box, made);
    const SourceObject element = object_of(made.kind);
    if (!is_among(element, {SourceObject::Canvas, SourceObject::Image, SourceObject::Video}))
      object.require("from").fail("a layer is a canvas, an image or a video");
    const Size size = made.texels->pixels.size();
    if (size != box)
      value.fail(fmt::format("this layer is {} by {}, but the canvas's box is {} by {}", size.width,
                             size.height, box.width, box.height));
    layers.push_back({.element = std::move(made)});
  }
  return layers;
}

std::vector<Color> read_backgrounds(const Value& list) {
  std::vector<Color> colors;
  for (const Value& layer : list.flattened(kMaxBackgrounds)) {
    if (!layer.is(JsonNode::Kind::String)) layer.fail_expecting("a CSS colour");
    colors.push_back(layer.color());
  }
  if (colors.empty()) list.fail("expected at least one colour");
  return colors;
}

}  // namespace

PageStyle read_page(const Object& top, Size canvas, TexelReader& texels) {
  PageStyle page;
  if (const auto style = top.get("style")) page.style = read_style(*style, canvas);
  const Size box = page.box_of(canvas);
  if (const auto background = top.get("background")) page.backgrounds = read_backgrounds(*background);
  if (const auto behind = top.get("behind")) {
    const Object keys(*behind, kBehindKeys);
    const auto picture = texels.read_or_fill(keys, box);
    if (!picture || picture->pixels.size() != box) behind->fail("expected a picture of the canvas's size");
    page.behind = TexelReader::decoded(keys, *picture, {});
  }
  page.under = read_layers(top.get("under"), box, texels);
  page.over = read_layers(top.get("over"), box, texels);
  if (const auto opacity = top.get("opacity")) {
    if (opacity->number() < 0 || opacity->number() > 1) opacity->fail("expected a number from 0 to 1");
    page.opacity = static_cast<float>(opacity->number());
  }
  if (const auto mode = top.get("blendMode")) page.blend_mode = mode->word<BlendMode>("blend mode");
  return page;
}

}  // namespace alphacts
