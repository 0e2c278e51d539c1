// Wrong behaviours of uploads, copies and sampling.
#include <cmath>

#include "suite/triage/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

std::function<bool(Case&)> forcing(UnpackFlag flag, bool on) {
  return [=](Case& test) {
    const bool edited = edit_steps<PixelStore>(
        test, [&](PixelStore& call) { return call.flag == flag && change(call.on, on); });
    if (on) test.steps.insert(test.steps.begin(), PixelStore{flag, true});
    return edited || on;
  };
}

// Calls `edit` on each texel of an upload that has alpha. The values are from 0 to 1, and alpha is the last.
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

// Affects only the uploads that are made while UNPACK_PREMULTIPLY_ALPHA_WEBGL is on.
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
    const auto force = [&](auto& step) { return step.bitmap && change(step.bitmap->alpha, alpha); };
    const bool in_upload = edit_steps<Upload>(test, force);
    return edit_steps<MakeSource>(test, force) || in_upload;
  };
}

bool premultiply_sub_image(Upload& upload) { return upload.at && edit_texels(upload, multiply_by_alpha); }

bool make_texels_opaque(Upload& upload) {
  return edit_texels(upload, [](std::span<float> texel) { texel.back() = 1; });
}

bool filter_with_nearest(Upload& upload) {
  return upload.filter == Filter::Linear && change(upload.filter, Filter::Nearest);
}

bool copy_without_alpha(Copy& copy) {
  if (copy.internal_format) {
    return copy.internal_format == SizedFormat::Rgba8 && change(copy.internal_format, SizedFormat::Rgb8);
  }
  return copy.format == PixelFormat::Rgba && change(copy.format, PixelFormat::Rgb);
}

}  // namespace

void add_wrong_uploads(WrongBehaviours& list) {
  list.push_back({Fault::UploadNotPremultiplied, forcing(UnpackFlag::PremultiplyAlpha, false)});
  list.push_back({Fault::UploadNotPremultiplied, forcing_bitmaps(BitmapAlpha::None)});
  list.push_back({Fault::UploadPremultipliedUnasked, forcing(UnpackFlag::PremultiplyAlpha, true)});
  list.push_back({Fault::UploadPremultipliedUnasked, forcing_bitmaps(BitmapAlpha::Premultiply)});
  list.push_back({Fault::UploadPremultipliedUnasked, editing_each(premultiply_sub_image)});
  list.push_back({Fault::UploadPremultipliedTwice, premultiply_twice});
  list.push_back({Fault::UpsideDown, forcing(UnpackFlag::FlipY, false)});
  list.push_back({Fault::TextureAlphaBecomesOne, editing_each(make_texels_opaque)});
  list.push_back({Fault::LinearActsAsNearest, editing_each(filter_with_nearest)});
  list.push_back({Fault::CopyLosesAlpha, editing_each(copy_without_alpha)});
}

}  // namespace alphacts
