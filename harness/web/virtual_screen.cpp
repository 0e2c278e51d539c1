#include "harness/web/virtual_screen.h"

#include <fcntl.h>
#include <fmt/core.h>

#include <random>

#include "harness/system/errors.h"
#include "harness/web/launch.h"

namespace alphacts {
namespace {

// An Xauthority entry that matches any display number. Its random cookie keeps other users from connecting.
std::string authority_entry() {
  // Each field starts with its length in two bytes.
  const auto counted = [](const std::string& bytes) {
    return std::string{'\0', static_cast<char>(bytes.size())} + bytes;
  };
  const std::string any_address_family = "\xFF\xFF";
  std::random_device entropy;
  std::string cookie(16, '\0');
  for (char& byte : cookie) byte = static_cast<char>(entropy());
  return any_address_family + counted("") + counted("") + counted("MIT-MAGIC-COOKIE-1") + counted(cookie);
}

// The fields of an XWD file's header that matter here. All are big-endian 32-bit numbers.
enum XwdField : size_t {
  kHeaderSize = 0,
  kWidth = 4,
  kHeight = 5,
  kByteOrder = 7,
  kBitsPerPixel = 11,
  kBytesPerLine = 12,
  kRedMask = 14,
  kColorCount = 19
};
constexpr size_t kXwdColorBytes = 12;

}  // namespace

VirtualScreen::VirtualScreen(const Path& scratch) : image_file_(scratch / "Xvfb_screen0") {
  const Path authority = scratch / "Xauthority";
  write_file(authority, authority_entry());
  // While it looks for a free display, Xvfb complains of each that is taken.
  const Path log = scratch / "Xvfb.log";
  const Descriptor log_file(open(log.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
  auto [ours, theirs] = make_socket_pair();
  // With "-nolisten unix", Xvfb listens only on its abstract socket, which leaves no file behind in /tmp.
  spawn({.arguments = {need_program("", {"Xvfb"}, "xvfb"), "-displayfd", std::to_string(kChildChannel),
                       "-screen", "0", fmt::format("{}x{}x24", kWindowSize.width, kWindowSize.height), "-dpi",
                       "96", "-fbdir", scratch, "-auth", authority, "-nolisten", "tcp", "-nolisten", "unix",
                       "-nocursor", "-noreset"},
         .environment = private_home(scratch),
         .channel = theirs.get(),
         .output = log_file.get()});
  theirs = {};
  const std::optional<std::string> number = Inbox().receive_line(ours);
  if (!number) throw SetupError("Xvfb ended while it was starting:\n" + read_file(log, kMebibyte));
  environment_ = {{"DISPLAY", ":" + *number}, {"XAUTHORITY", authority}, {"WAYLAND_DISPLAY", ""},
                  {"GDK_BACKEND", "x11"},     {"GDK_SCALE", "1"},        {"GDK_DPI_SCALE", "1"}};
}

Pixels VirtualScreen::capture() const {
  const std::string file = read_file(image_file_, 64 * kMebibyte);
  const auto field = [&](size_t index) {
    size_t value = 0;
    for (size_t k = 0; k < 4; ++k) value = value << 8 | static_cast<uint8_t>(file.at(4 * index + k));
    return value;
  };
  const size_t start = field(kHeaderSize) + kXwdColorBytes * field(kColorCount);
  const size_t stride = field(kBytesPerLine);
  if (field(kBitsPerPixel) != 32 || field(kByteOrder) != 0 || field(kRedMask) != 0xFF0000 ||
      file.size() < start + stride * field(kHeight)) {
    throw SetupError("Xvfb's screen is not in the expected 32-bit BGRX format");
  }
  Pixels pixels({static_cast<int>(field(kWidth)), static_cast<int>(field(kHeight))});
  uint8_t* out = pixels.bytes().data();
  for (int y = 0; y < pixels.size().height; ++y) {
    const char* in = &file[start + y * stride];
    for (int x = 0; x < pixels.size().width; ++x, in += 4) {
      for (const char channel : {in[2], in[1], in[0], '\xFF'}) *out++ = channel;
    }
  }
  return pixels;
}

}  // namespace alphacts
