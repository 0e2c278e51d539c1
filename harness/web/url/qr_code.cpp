#include "harness/web/url/qr_code.h"

#include <qrencode.h>

#include <memory>

namespace alphacts {

std::string qr_code_for_terminal(const std::string& text) {
  constexpr int kQuietZone = 4;
  // A character is two modules high.
  constexpr const char* kBlocks[2][2] = {{" ", "▄"}, {"▀", "█"}};
  const std::unique_ptr<QRcode, void (*)(QRcode*)> code(
      QRcode_encodeString8bit(text.c_str(), 0, QR_ECLEVEL_L), QRcode_free);
  if (!code) return {};
  const int side = code->width;
  const auto darkness = [&](int x, int y) {
    return x >= 0 && x < side && y >= 0 && y < side ? code->data[y * side + x] & 1 : 0;
  };
  std::string lines;
  for (int y = -kQuietZone; y < side + kQuietZone; y += 2) {
    lines += "\x1b[30;107m";
    for (int x = -kQuietZone; x < side + kQuietZone; ++x)
      lines += kBlocks[darkness(x, y)][darkness(x, y + 1)];
    lines += "\x1b[0m\n";
  }
  return lines;
}

}  // namespace alphacts
