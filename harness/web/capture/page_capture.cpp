#include "harness/web/capture/page_capture.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

constexpr int kMargin = 8;               // Keeps clear of a window's border and rounded corners.
constexpr Size kLargestStage{760, 560};  // What the virtual screen shows of a window that is larger.

// The calibration pixels. Neighbours differ, so that any scaling blurs them. A colour profile changes the
// saturated ones, and a gamma curve the greys. The first kLocatorLength are searched for to find the page.
constexpr std::array<uint8_t, 3> kSwatches[] = {
    {255, 0, 255}, {0, 255, 0},     {0, 0, 0},       {255, 0, 0}, {0, 0, 255},     {0, 255, 255},
    {51, 51, 51},  {204, 204, 204}, {128, 128, 128}, {1, 2, 3},   {254, 253, 252}, {153, 102, 51}};
constexpr size_t kLocatorLength = 6;

template <class Rgb>
std::string css(Rgb color) {
  return fmt::format("rgb({}, {}, {})", color[0], color[1], color[2]);
}

}  // namespace

PageCapture::PageCapture(Host& host, Size viewport, PictureSource source)
    : host_(host),
      source_(std::move(source)),
      stage_{std::min(viewport.width, kLargestStage.width), std::min(viewport.height, kLargestStage.height)} {
  if (free_area().width < 64 || free_area().height < 64) fail_untrusted("the window is too small");
  int x = kMargin;
  for (const Rgb& color : kSwatches) marks_.push_back({{x++, kMargin}, color});
  // Marks in the other three corners verify the scale, and the last mark is the frame counter.
  const Point far{stage_.width - 1 - kMargin, stage_.height - 1 - kMargin};
  marks_.insert(marks_.end(), {{{far.x, kMargin}, kSwatches[0]},
                               {{kMargin, far.y}, kSwatches[1]},
                               {far, kSwatches[3]},
                               {{x, kMargin}, {}}});

  Json marks = Json::array();
  for (const Mark& mark : marks_)
    marks.push_back({{"at", {mark.at.x, mark.at.y}}, {"color", css(mark.color)}});
  const Point webgl{free_area().x, free_area().y};
  host_.call("calibrate", {{"marks", marks}, {"webglAt", {webgl.x, webgl.y}}});
  // The second frame exposes a source that keeps giving one picture.
  for (int frame = 0; frame < 2; ++frame) {
    host_.call("showFrameColor", next_frame_color());
    take();
  }
  if (seen_at(webgl) != Rgb{0, 255, 0})
    fail_untrusted("it shows the page, but a green WebGL canvas as " + css(seen_at(webgl)));
  is_calibrated_ = true;
}

void PageCapture::fail_untrusted(const std::string& why) const {
  throw SetupError(fmt::format(
      "the page capture cannot be trusted: {}.{} It must show the whole page, unscaled and in sRGB "
      "or without colour management; with --capture none, or without --capture-command, the cases that need "
      "it are skipped",
      why, color_space_.empty() ? "" : " The picture has " + color_space_ + "."));
}

Rect PageCapture::free_area() const {
  return {{2 * kMargin, 2 * kMargin}, {stage_.width - 4 * kMargin, stage_.height - 4 * kMargin}};
}

std::string PageCapture::next_frame_color() {
  ++frames_;
  // Any colour that differs from the recent ones would do. The odd factor puts consecutive reds far apart.
  marks_.back().color = {static_cast<uint8_t>(frames_ * 37), static_cast<uint8_t>(frames_ >> 8), 77};
  return css(marks_.back().color);
}

PageCapture::Rgb PageCapture::seen_at(Point point) const {
  const Point at{origin_.x + point.x, origin_.y + point.y};
  if (!fits_in({at, {1, 1}}, captured_.size())) return {};
  const auto pixel = captured_.bytes().subspan(4 * index_of(at, captured_.size()));
  return {pixel[0], pixel[1], pixel[2]};
}

// Finds the page's origin in the capture. Colours need only be roughly right here, so that a colour shift is
// reported as a wrong colour and not as a missing pattern.
bool PageCapture::locate() {
  const auto resembles = [&](const Mark& mark) {
    const Rgb seen = seen_at(mark.at);
    return std::ranges::equal(seen, mark.color, [](int a, int b) { return std::abs(a - b) < 128; });
  };
  const auto found = [&] { return std::ranges::all_of(std::span(marks_).first(kLocatorLength), resembles); };
  if (found()) return true;
  for (origin_.y = 0; origin_.y < captured_.size().height; ++origin_.y) {
    for (origin_.x = 0; origin_.x < captured_.size().width; ++origin_.x) {
      if (found()) return true;
    }
  }
  return false;
}

std::string PageCapture::first_mismatch() const {
  for (const Mark& mark : marks_) {
    if (seen_at(mark.at) == mark.color) continue;
    return fmt::format("the calibration pixel at ({}, {}) is {} instead of {}", mark.at.x, mark.at.y,
                       css(seen_at(mark.at)), css(mark.color));
  }
  return {};
}

bool PageCapture::is_only_the_counter_wrong() const {
  const auto is_wrong = [&](const Mark& mark) { return seen_at(mark.at) != mark.color; };
  return std::ranges::find_if(marks_, is_wrong) == std::prev(marks_.end());
}

std::string PageCapture::take_once() {
  ScreenPicture picture = source_.take();
  captured_ = std::move(picture.pixels);
  color_space_ = std::move(picture.color_space);
  return locate() ? first_mismatch() : "the calibration pattern is missing or scaled";
}

void PageCapture::take() {
  const double deadline = seconds_now() + source_.seconds_to_show;
  for (;;) {
    std::string problem = take_once();
    if (problem.empty() && source_.may_tear) {
      const Pixels first = crop(free_area());
      problem = take_once();
      if (problem.empty() && crop(free_area()) != first) problem = "the screen keeps changing";
    }
    if (problem.empty()) return;
    // This comes first, because it throws if the page itself has gone.
    host_.call("showFrameColor", css(marks_.back().color));
    if (seconds_now() <= deadline) continue;
    if (is_calibrated_ && is_only_the_counter_wrong())
      throw TargetLost(fmt::format("the browser has shown no new frame for {} s", source_.seconds_to_show));
    fail_untrusted(problem);
  }
}

Pixels PageCapture::crop(Rect rect) const {
  return captured_.cropped({{origin_.x + rect.x, origin_.y + rect.y}, rect.size()}).flipped();
}

}  // namespace alphacts
