// Captures of the page that can be trusted: each is checked against a calibration pattern.
#pragma once

#include <functional>

#include "harness/web/host.h"

namespace alphacts {

struct PictureSource {
  std::function<ScreenPicture()> take;
  bool may_tear = false;  // It may read a screen while the browser writes to it.
  double seconds_to_show = 10;
};

// Coordinates here are the page's: the origin is the top left corner.
class PageCapture {
 public:
  // Puts the pattern on the page and verifies that a capture has the right position, scale and colours,
  // and that it follows the page. Throws SetupError.
  PageCapture(Host& host, Size viewport, PictureSource source);

  // Where canvases can go.
  Rect free_area() const;

  // A new CSS colour for the frame counter, which is one pixel of the pattern. The page sets it after
  // drawing, so a capture that shows this colour shows the drawing too.
  std::string next_frame_color();
  // Captures the page repeatedly until the latest frame colour shows. If it does not within the time limit,
  // throws TargetLost for a browser that has stopped painting, and SetupError for any other wrong pixel.
  void take();
  // Bottom row first, as every observation is.
  Pixels crop(Rect rect) const;

 private:
  using Rgb = std::array<uint8_t, 3>;
  struct Mark {
    Point at;
    Rgb color;
  };

  Rgb seen_at(Point point) const;
  bool locate();
  std::string first_mismatch() const;
  bool is_only_the_counter_wrong() const;
  // Replaces the capture, and says what is wrong with it. Empty if nothing is.
  std::string take_once();
  [[noreturn]] void fail_untrusted(const std::string& why) const;

  Host& host_;
  PictureSource source_;
  Size stage_;
  std::vector<Mark> marks_;  // The last one is the frame counter.
  uint32_t frames_ = 0;
  bool is_calibrated_ = false;
  Pixels captured_;
  std::string color_space_;
  Point origin_;
};

}  // namespace alphacts
