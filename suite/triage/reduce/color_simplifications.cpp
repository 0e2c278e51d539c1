// Other colours for the steps that have one.
#include <algorithm>
#include <optional>

#include "harness/case/pixels/repack.h"
#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/reduce/simplifications.h"

namespace alphacts {
namespace {

// An array of one RGBA texel that holds fractions.
bool is_one_color(const Upload& upload) {
  if (!upload.texels || upload.is_compressed() || upload.from != Source::Array) return false;
  const Pixels& pixels = upload.texels->pixels;
  return pixels.size().area() == 1 && pixels.transfer().format == PixelFormat::Rgba &&
         !is_signed(pixels.transfer().type);
}

// Null for a step that has no colour member, or does not use it.
Color* color_member(Step& step) {
  if (auto* clear = std::get_if<Clear>(&step))
    return clear->clears_color && clear->type == ComponentType::Float ? &clear->color : nullptr;
  if (auto* draw = std::get_if<Draw>(&step))
    return draw->texture.empty() && !draw->shader ? &draw->color : nullptr;
  auto* constant = std::get_if<BlendColor>(&step);
  return constant != nullptr ? &constant->color : nullptr;
}

std::optional<Color> color_of(Step step) {
  if (const Color* member = color_member(step)) return *member;
  const auto* upload = std::get_if<Upload>(&step);
  if (upload == nullptr || !is_one_color(*upload)) return {};
  return color_of_texel(upload->texels->pixels);
}

void set_color(Step& step, const Color& color) {
  if (Color* member = color_member(step)) {
    *member = color;
    return;
  }
  auto& upload = std::get<Upload>(step);
  Pixels texel({1, 1}, {PixelFormat::Rgba, PixelType::Float});
  for (int channel = 0; channel < 4; ++channel) texel.set_component(0, channel, color[channel]);
  set_pixels(upload, repack(texel, upload.texels->pixels.transfer()));
}

}  // namespace

Color color_of_texel(const Pixels& texel) {
  Color color{};
  for (int channel = 0; channel < 4; ++channel)
    color[channel] = texel.component(0, channel) / texel.full_scale(channel);
  return color;
}

std::vector<Color> colors_of(const Case& test) {
  std::vector<Color> colors;
  for (const Step& step : test.steps) {
    const std::optional<Color> color = color_of(step);
    if (color && std::ranges::count(colors, *color) == 0) colors.push_back(*color);
  }
  return colors;
}

Simplification recoloring(const Color& from, const Color& to) {
  return [=](Case& test) {
    bool changed = false;
    for (Step& step : test.steps) {
      if (color_of(step) != from) continue;
      set_color(step, to);
      changed = true;
    }
    return changed;
  };
}

}  // namespace alphacts
