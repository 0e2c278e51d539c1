// Uploads, copies and sampling.
#include <cmath>

#include "suite/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

constexpr const char* kNotPremultiplied = "an upload is not premultiplied";
constexpr const char* kPremultipliedUnasked = "an upload is premultiplied unasked";

std::function<bool(Case&)> forcing(UnpackFlag flag, bool on) {
  return [=](Case& test) {
    const bool edited = edit_steps<PixelStore>(
        test, [&](PixelStore& call) { return call.flag == flag && change(call.on, on); });
    if (on) test.steps.insert(test.steps.begin(), PixelStore{flag, true});
    return edited || on;
  };
}

// Edits each texel that has an alpha, as numbers from 0 to 1 of which the last is that alpha.
bool edit_texels(Upload& upload, void (*edit)(std::span<float> texel)) {
  if (!upload.texels) return false;
  Pixels pixels = upload.texels->pixels;
  const std::span<const int> channels = channels_of(pixels.transfer().format);
  if (channels.back() != kAlpha) return false;
  const int count = static_cast<int>(channels.size());
  for (size_t texel = 0; texel < pixels.size().area(); ++texel) {
    Color values{};
    for (int i = 0; i < count; ++i) values[i] = pixels.component(texel, i) / pixels.full_scale(i);
    edit(std::span(values).first(count));
    for (int i = 0; i < count; ++i) {
      const float value = values[i] * pixels.full_scale(i);
      pixels.set_component(texel, i, is_float(pixels.transfer().type) ? value : std::round(value));
    }
  }
  if (pixels == upload.texels->pixels) return false;
  set_pixels(upload, std::move(pixels));
  return true;
}

void multiply_by_alpha(std::span<float> texel) {
  for (float& value : texel.first(texel.size() - 1)) value *= texel.back();
}

// Only the uploads that the flag applies to.
bool premultiply_twice(Case& test) {
  bool flag = false;
  bool changed = false;
  for (Step& step : test.steps) {
    if (const auto* call = std::get_if<PixelStore>(&step);
        call != nullptr && call->flag == UnpackFlag::PremultiplyAlpha)
      flag = call->on;
    if (auto* upload = std::get_if<Upload>(&step); upload != nullptr && flag)
      changed = edit_texels(*upload, multiply_by_alpha) || changed;
  }
  return changed;
}

std::function<bool(Case&)> forcing_bitmaps(BitmapAlpha alpha) {
  return [=](Case& test) {
    return edit_steps<Upload>(
        test, [&](Upload& upload) { return upload.bitmap && change(upload.bitmap->alpha, alpha); });
  };
}

}  // namespace

void add_wrong_uploads(WrongBehaviours& list) {
  list.insert(list.end(),
              {
                  {kNotPremultiplied, forcing(UnpackFlag::PremultiplyAlpha, false)},
                  {kNotPremultiplied, forcing_bitmaps(BitmapAlpha::None)},
                  {kPremultipliedUnasked, forcing(UnpackFlag::PremultiplyAlpha, true)},
                  {kPremultipliedUnasked, forcing_bitmaps(BitmapAlpha::Premultiply)},
                  {kPremultipliedUnasked, for_each<Upload>([](Upload& upload) {
                     return upload.at && edit_texels(upload, multiply_by_alpha);
                   })},
                  {"an upload is premultiplied twice", premultiply_twice},
                  {kFlipped, forcing(UnpackFlag::FlipY, false)},
                  {"a texture's alpha becomes 1", for_each<Upload>([](Upload& upload) {
                     return edit_texels(upload, [](std::span<float> texel) { texel.back() = 1; });
                   })},
                  {"LINEAR filtering acts as NEAREST", for_each<Upload>([](Upload& upload) {
                     return upload.filter == Filter::Linear && change(upload.filter, Filter::Nearest);
                   })},
                  {"a copy loses alpha", for_each<Copy>([](Copy& copy) {
                     return copy.internal_format
                                ? copy.internal_format == SizedFormat::Rgba8 &&
                                      change(copy.internal_format, SizedFormat::Rgb8)
                                : copy.format == PixelFormat::Rgba && change(copy.format, PixelFormat::Rgb);
                   })},
              });
}

}  // namespace alphacts
