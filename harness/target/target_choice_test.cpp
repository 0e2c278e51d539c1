#include "harness/target/target_choice.h"

#include <gtest/gtest.h>

namespace alphacts {
namespace {

std::string arguments_with(const WebOptions& web) {
  return TargetChoice{{.name = "url"}, {.web = web}}.arguments();
}

TEST(TargetChoice, RepeatsACaptureCommandUnlessItHasAUrl) {
  EXPECT_EQ(arguments_with({.capture_command = "adb exec-out screencap -p"}),
            "--target url --capture-command 'adb exec-out screencap -p'");
  EXPECT_EQ(arguments_with({.capture_command = "curl https://me:secret@device.test/screen"}),
            "--target url --capture-command CAPTURE_COMMAND");
}

}  // namespace
}  // namespace alphacts
