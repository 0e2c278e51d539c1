#include "harness/web/capture/page_capture.h"

#include <gtest/gtest.h>

#include <nlohmann/json.hpp>
#include <sstream>

#include "harness/system/errors.h"

namespace alphacts {
namespace {

// Paints the calibration pattern until it has shown `frames_left` frame colours.
class PaintingHost final : public Host {
 public:
  explicit PaintingHost(int frames_left) : frames_left_(frames_left) {}

  PageCapture calibrated() {
    return {*this, screen_.size(), {.take = [this] { return capture(); }, .seconds_to_show = 0}};
  }

  void paint(const Json& at, const std::string& css_color) {
    std::istringstream numbers(css_color.substr(css_color.find('(')));
    for (int channel = 0; channel < 3; ++channel) {
      int value = 0;
      numbers.ignore() >> value;
      screen_.set_element(4 * index_of({at[0], at[1]}, screen_.size()) + channel, value);
    }
  }

  std::string exchange(const std::string& request) override {
    const Json argument = Json::parse(request).at("argument");
    if (argument.is_object()) {
      for (const Json& mark : argument.at("marks")) paint(mark.at("at"), mark.at("color"));
      paint(argument.at("webglAt"), "rgb(0, 255, 0)");
      counter_ = argument.at("marks").back().at("at");
    } else if (frames_left_-- > 0) {
      paint(counter_, argument);
    }
    return R"({"value": null})";
  }

  std::string product() const override { return "a painter"; }
  Capture capture_method() const override { return Capture::Screenshot; }
  ScreenPicture capture() override { return {.pixels = screen_}; }

 private:
  int frames_left_;
  Pixels screen_{{100, 100}};
  Json counter_;
};

TEST(PageCapture, RefusesASourceThatKeepsItsFirstPicture) {
  EXPECT_THROW(PaintingHost(1).calibrated(), SetupError);
}

TEST(PageCapture, TakesABrowserThatStopsPaintingForLost) {
  PaintingHost host(3);
  PageCapture capture = host.calibrated();
  host.call("showFrameColor", capture.next_frame_color());
  capture.take();
  host.call("showFrameColor", capture.next_frame_color());
  EXPECT_THROW(capture.take(), TargetLost);
}

TEST(PageCapture, BlamesNoCaseForAPatternThatChanges) {
  PaintingHost host(2);
  PageCapture capture = host.calibrated();
  host.paint({91, 91}, "rgb(250, 0, 0)");
  host.call("showFrameColor", capture.next_frame_color());
  EXPECT_THROW(capture.take(), SetupError);
}

}  // namespace
}  // namespace alphacts
