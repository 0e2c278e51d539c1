#include "harness/web/capture/screen_picture.h"

#include <fmt/core.h>

#include "harness/case/pixels/repack.h"
#include "harness/media/png.h"
#include "harness/system/errors.h"
#include "harness/system/process.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr int kLargestSide = 16384;
constexpr size_t kLargestFile = 256 * kMebibyte;
constexpr double kSecondsToCapture = 30;

}  // namespace

ScreenPicture picture_from_png(std::span<const uint8_t> file, std::string_view origin) {
  if (as_text(file).starts_with("\xFF\xD8"))
    throw SetupError(fmt::format(
        "{} is a JPEG, which is not exact; Appium needs \"appium:screenshotQuality\": 0", origin));
  try {
    return {repack(decode_png(file, kLargestSide), {}), declared_color_space(file)};
  } catch (const std::invalid_argument& broken) {
    throw SetupError(fmt::format("{} is no usable PNG: {}", origin, broken.what()));
  }
}

ScreenPicture picture_from_command(const std::string& command, const Path& scratch) {
  const Path file = scratch / "screen.png";
  const Finished finished = run_to_end(
      {.arguments = {"sh", "-c", R"(exec sh -c "$1" >"$0")", file, command}, .largest_file = kLargestFile},
      kSecondsToCapture);
  if (std::error_code absent; std::filesystem::file_size(file, absent) == kLargestFile)
    throw SetupError(
        fmt::format("--capture-command printed more than the limit of {} MiB", kLargestFile / kMebibyte));
  if (finished.exit_code != 0) {
    const std::string how = finished.exit_code < 0
                                ? fmt::format("was killed, or took over {} s", kSecondsToCapture)
                                : fmt::format("ended with exit status {}", finished.exit_code);
    throw SetupError(fmt::format("--capture-command {}\n{}", how, trim(finished.output)));
  }
  const std::string bytes = read_file(file, kLargestFile);
  return picture_from_png({reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()},
                          "the output of --capture-command");
}

}  // namespace alphacts
