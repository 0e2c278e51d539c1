#include <gif_lib.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

#include "harness/media/decoders/decoders.h"

namespace alphacts {
namespace {

void require_gif_success(int status) {
  if (status != GIF_OK) throw std::invalid_argument("giflib finds it broken or cut short");
}

int read_gif_bytes(GifFileType* file, GifByteType* to, int count) {
  auto& rest = *static_cast<std::span<const uint8_t>*>(file->UserData);
  const size_t taken = std::min<size_t>(count, rest.size());
  std::copy_n(rest.begin(), taken, to);
  rest = rest.subspan(taken);
  return static_cast<int>(taken);
}

// Reads up to the pixels of the first frame, and returns its transparent index. DGifSlurp would unpack every
// frame.
int go_to_first_frame(GifFileType* file) {
  GraphicsControlBlock control{.TransparentColor = NO_TRANSPARENT_COLOR};
  GifRecordType record = UNDEFINED_RECORD_TYPE;
  for (require_gif_success(DGifGetRecordType(file, &record)); record == EXTENSION_RECORD_TYPE;
       require_gif_success(DGifGetRecordType(file, &record))) {
    int code = 0;
    GifByteType* block = nullptr;
    require_gif_success(DGifGetExtension(file, &code, &block));
    if (code == GRAPHICS_EXT_FUNC_CODE && block != nullptr)
      require_gif_success(DGifExtensionToGCB(block[0], block + 1, &control));
    while (block != nullptr) require_gif_success(DGifGetExtensionNext(file, &block));
  }
  require_gif_success(record == IMAGE_DESC_RECORD_TYPE ? DGifGetImageDesc(file) : GIF_ERROR);
  return control.TransparentColor;
}

std::vector<int> rows_in_stored_order(const GifImageDesc& frame) {
  using Pass = std::pair<int, int>;  // The first row, and the step.
  const auto passes =
      frame.Interlace ? std::vector<Pass>{{0, 8}, {4, 8}, {2, 4}, {1, 2}} : std::vector<Pass>{{0, 1}};
  std::vector<int> rows;
  for (const auto& [first, step] : passes) {
    for (int row = first; row < frame.Height; row += step) rows.push_back(frame.Top + row);
  }
  return rows;
}

}  // namespace

StoredPicture decode_gif(const DecodeRequest& request) {
  std::span<const uint8_t> rest = request.file;
  const auto close = [](GifFileType* file) { DGifCloseFile(file, nullptr); };
  const std::unique_ptr<GifFileType, decltype(close)> file(DGifOpen(&rest, read_gif_bytes, nullptr), close);
  require_gif_success(file ? GIF_OK : GIF_ERROR);
  StoredPicture picture = empty_picture(file->SWidth, file->SHeight, request.max_side);
  picture.has_hidden_color = false;
  const int transparent = go_to_first_frame(file.get());
  const GifImageDesc& frame = file->Image;
  if (!fits_in({{frame.Left, frame.Top}, {frame.Width, frame.Height}}, picture.size))
    throw std::invalid_argument("its first frame overhangs the picture");
  const ColorMapObject* palette = frame.ColorMap != nullptr ? frame.ColorMap : file->SColorMap;

  std::vector<GifPixelType> indices(frame.Width);
  for (const int y : rows_in_stored_order(frame)) {
    require_gif_success(DGifGetLine(file.get(), indices.data(), frame.Width));
    for (int x = 0; x < frame.Width; ++x) {
      if (indices[x] == transparent) continue;
      if (palette == nullptr || indices[x] >= palette->ColorCount)
        throw std::invalid_argument("a pixel lies outside its palette");
      const GifColorType color = palette->Colors[indices[x]];
      picture.samples[index_of({frame.Left + x, y}, picture.size)] = {color.Red, color.Green, color.Blue,
                                                                      255};
    }
  }
  return picture;
}

}  // namespace alphacts
