// Wrong behaviours that treat a framebuffer or the canvas as another kind.
#include "suite/triage/diagnose/wrong_behaviours.h"

namespace alphacts {
namespace {

bool swap_format(Case& test, SizedFormat asked, SizedFormat used) {
  test.context.version = 2;  // WebGL 2 has every format.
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

std::function<bool(Case&)> storing_as(SizedFormat asked, SizedFormat used) {
  return [=](Case& test) { return swap_format(test, asked, used); };
}

bool show_canvas_as_opaque(Case& test) {
  return std::get<Check>(test.steps.back()).via != Via::ReadPixels && change(test.context.alpha, false);
}

bool invert_preserve_drawing_buffer(Case& test) {
  return change(test.context.preserve_drawing_buffer, !test.context.preserve_drawing_buffer);
}

}  // namespace

void add_wrong_storage(WrongBehaviours& list, const Case& original) {
  using enum SizedFormat;
  list.push_back({Fault::DestinationAlphaNotOne, store_hidden_alpha, /*alpha_reads_as_one=*/true});
  list.push_back(
      {emulates_opaque(original) ? Fault::MaskIgnored : Fault::HiddenAlphaShows, store_hidden_alpha});
  list.push_back({Fault::CanvasIsOpaque, show_canvas_as_opaque});
  list.push_back({Fault::StraightTakenAsPremultiplied, taking_canvas_as(true)});
  list.push_back({Fault::PremultipliedTakenAsStraight, taking_canvas_as(false)});
  list.push_back({Fault::PreserveDrawingBufferIgnored, invert_preserve_drawing_buffer});
  list.push_back({Fault::SrgbMissing, storing_as(Srgb8Alpha8, Rgba8)});
  list.push_back({Fault::SrgbMissing, storing_as(Srgb8, Rgb8)});
  list.push_back({Fault::SrgbOnLinearTarget, storing_as(Rgba8, Srgb8Alpha8)});
}

}  // namespace alphacts
