#include "harness/web/capture/virtual_screen.h"

#include <X11/XWDFile.h>
#include <X11/Xauth.h>
#include <arpa/inet.h>
#include <fcntl.h>
#include <fmt/core.h>

#include <array>
#include <memory>
#include <random>

#include "harness/system/errors.h"
#include "harness/web/browsers/launch.h"

namespace alphacts {
namespace {

// The entry matches any display number. Its random cookie keeps other users from connecting.
void write_authority(const Path& path) {
  std::string protocol = "MIT-MAGIC-COOKIE-1";
  std::array<char, 16> cookie{};
  std::random_device entropy;
  for (char& byte : cookie) byte = static_cast<char>(entropy());
  Xauth entry{.family = FamilyWild,
              .name_length = static_cast<unsigned short>(protocol.size()),
              .name = protocol.data(),
              .data_length = cookie.size(),
              .data = cookie.data()};
  const std::unique_ptr<FILE, int (*)(FILE*)> file(std::fopen(path.c_str(), "wbe"), std::fclose);
  if (!file || XauWriteAuth(file.get(), &entry) == 0)
    throw SetupError(fmt::format("{}: cannot write: {}", path.string(), errno_text()));
}

}  // namespace

VirtualScreen::VirtualScreen(const Path& scratch) : image_file_(scratch / "Xvfb_screen0") {
  const Path authority = scratch / "Xauthority";
  write_authority(authority);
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
  XWDFileHeader header{};
  file.copy(reinterpret_cast<char*>(&header), sizeof header);
  // Every field is big-endian.
  const size_t start = ntohl(header.header_size) + sizeof(XWDColor) * ntohl(header.ncolors);
  const size_t stride = ntohl(header.bytes_per_line);
  const Size size{static_cast<int>(ntohl(header.pixmap_width)),
                  static_cast<int>(ntohl(header.pixmap_height))};
  if (ntohl(header.bits_per_pixel) != 32 || header.byte_order != 0 || ntohl(header.red_mask) != 0xFF0000 ||
      file.size() < start + stride * size.height) {
    throw SetupError("Xvfb's screen is not in the expected 32-bit BGRX format");
  }
  Pixels pixels(size);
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
