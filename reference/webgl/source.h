// The objects that a page can upload or draw: images, videos, canvases, bitmaps and frames.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "reference/webgl/context_attributes.h"
#include "reference/webgl/pixels.h"
#include "reference/webgl/stored_picture.h"

namespace alphacts {

// Pixels that a case supplies. Row 0 comes first, which for a DOM source is the top row.
struct Texels {
  Pixels pixels;
  std::vector<uint8_t> png;  // The file that they were decoded from, if any: browsers decode it themselves.
  std::string origin;        // A file or pattern name, which messages show in place of the data.
  bool has_color_profile = false;  // `png` has chunks that make a browser convert its colour.
};

enum class SourceKind : uint32_t {
  Image,
  Blob,
  Svg,
  Video,
  VideoFrame,
  ImageData,
  Canvas2d,
  PaintedCanvas,
  WebglCanvas,
};

// How a file holds its picture. Jpeg is YCbCr without alpha.
enum class Coding : uint32_t { Exact, Premultiplied, YCbCr, Jpeg };

enum class FrameFormat : uint32_t { Rgba, Rgbx, Bgra, Bgrx, I420, I420a, I422, I422a, I444, I444a, Nv12 };

struct FrameLayout {
  bool is_ycbcr = false;
  bool has_alpha = false;
  Size chroma_block{1, 1};  // The pixels that share their Cb and Cr.
};
FrameLayout layout_of(FrameFormat format);

enum class ResizeQuality : uint32_t { Pixelated, Low, Medium, High };

// What a source is handed on to: a VideoFrame, a 2D canvas, a bitmaprenderer canvas, or a worker that sends
// it back.
enum class Conversion : uint32_t { VideoFrame, DrawImage, BitmapRenderer, Transfer, Clone };

// What else a page can do with a source. The uploads are another context's.
enum class SourceUse : uint32_t { DrawImage, StraightUpload, PremultipliedUpload };

// The interface that a source has, which decides what can be done with it.
enum class SourceObject : uint8_t { Image, Blob, Video, VideoFrame, ImageData, Canvas, Bitmap };

// The rectangle counts from the top left, and may overhang the source.
struct BitmapOptions {
  BitmapAlpha alpha = BitmapAlpha::Default;
  bool flip_y = false;
  std::optional<Rect> crop;
  std::optional<Size> resize;
  ResizeQuality quality = ResizeQuality::Low;
  bool converts_color_space = false;
};

// A file that the browser gets as it is.
struct Media {
  std::string url;     // A data: URL in base64.
  std::string origin;  // The file's name, for messages.
  // What the file holds at `time`, which on the border of two frames is either. Empty if alphacts has no
  // decoder for the file.
  std::vector<std::shared_ptr<const StoredPicture>> pictures;
  // For a file that is not decoded, the author's word on how it holds the source's picture.
  std::optional<Coding> coding;
  float time = 0;      // In seconds, for a video.
  bool plays = false;  // The video plays from `time` to its end.
};

// Makes a source, or gives new contents to the one that has this name.
struct MakeSource {
  std::string name;
  // Another source, or the case's own canvas, to start from. If it is empty, the members down to
  // `frame_format` describe a new object.
  std::string of;
  SourceKind kind = SourceKind::Image;
  std::shared_ptr<const Texels>
      texels;  // Straight RGBA, apart from a WebGL canvas, which holds them as given.
  bool offscreen = false;
  ContextAttributes context;
  std::optional<Media> media;  // It holds `texels`, or something close to them.
  FrameFormat frame_format = FrameFormat::Rgba;

  std::optional<BitmapOptions> bitmap;
  std::vector<Conversion> conversions;  // In order, after `bitmap`.

  bool is_converted() const { return bitmap || !conversions.empty(); }
  // Of a new object.
  bool is_opaque() const;
  // Whether it starts from an element, which only the page can make.
  bool needs_document() const;
  // Whether the page has to return to the event loop before it has the source, which may end the frame.
  bool waits() const;
};

struct UseSource {
  std::string source;
  SourceUse use = SourceUse::DrawImage;
};

SourceObject object_of(SourceKind kind);
SourceObject object_after(Conversion conversion, SourceObject object);

}  // namespace alphacts
