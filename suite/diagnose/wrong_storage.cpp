// What a framebuffer or the canvas is taken to be.
#include "suite/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

bool swap_format(Case& test, SizedFormat asked, SizedFormat used) {
  test.context.version = 2;  // Where every format exists.
  const bool uploads = edit_steps<Upload>(test, [&](Upload& upload) {
    return upload.internal_format == asked && transfer_of(asked) == transfer_of(used) &&
           change(upload.internal_format, used);
  });
  return edit_steps<Framebuffer>(
             test, [&](Framebuffer& made) { return made.format == asked && change(made.format, used); }) ||
         uploads;
}

bool store_hidden_alpha(Case& test) {
  if (emulates_opaque(test)) test.steps.insert(test.steps.begin(), Clear{{0, 0, 0, 1}, {}});
  const bool canvas = change(test.context.alpha, true);
  const bool narrow = swap_format(test, SizedFormat::Rgb565, SizedFormat::Rgba8);
  return swap_format(test, SizedFormat::Rgb8, SizedFormat::Rgba8) || canvas || narrow;
}

std::function<bool(Case&)> taking_canvas_as(bool premultiplied) {
  return [=](Case& test) {
    return test.context.alpha && change(test.context.premultiplied_alpha, premultiplied);
  };
}

}  // namespace

void add_wrong_storage(WrongBehaviours& list, const Case& original) {
  using enum SizedFormat;
  list.insert(
      list.end(),
      {
          {kDestinationAlphaNotOne, store_hidden_alpha, true},
          {emulates_opaque(original) ? kMaskIgnored : kHiddenAlphaShows, store_hidden_alpha},
          {"the canvas is opaque though it has alpha",
           [](Case& test) {
             return std::get<Check>(test.steps.back()).via != Via::ReadPixels &&
                    change(test.context.alpha, false);
           }},
          {"a straight canvas is composited or exported as premultiplied", taking_canvas_as(true)},
          {"a premultiplied canvas is composited or exported as straight", taking_canvas_as(false)},
          {"preserveDrawingBuffer is ignored",
           [](Case& test) {
             return change(test.context.preserve_drawing_buffer, !test.context.preserve_drawing_buffer);
           }},
          {"sRGB conversion is missing", [](Case& test) { return swap_format(test, Srgb8Alpha8, Rgba8); }},
          {"sRGB conversion is missing", [](Case& test) { return swap_format(test, Srgb8, Rgb8); }},
          {"sRGB conversion is applied to a linear target",
           [](Case& test) { return swap_format(test, Rgba8, Srgb8Alpha8); }},
      });
}

}  // namespace alphacts
