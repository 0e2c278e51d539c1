// Plainer forms of the steps that make sources.
#include <utility>
#include <vector>

#include "harness/case/pixels/repack.h"
#include "suite/triage/dimensions/case_edits.h"
#include "suite/triage/reduce/simplifications.h"

namespace alphacts {
namespace {

// A file cannot be edited, but a PNG of the same picture can take its place.
bool drop_media(MakeSource& made) {
  if (!made.media) return false;
  made.media.reset();
  if (made.kind == SourceKind::Video) made.kind = SourceKind::Image;
  return true;
}

// A step with "of" must keep one conversion.
bool can_lose_conversion(const MakeSource& made) {
  return made.of.empty() || made.conversions.size() + (made.bitmap ? 1 : 0) > 1;
}

// Edits a bitmap's options, and keeps each upload of the whole bitmap whole.
Simplification resizing_source(size_t step, bool (*edit)(BitmapOptions&)) {
  return [=](Case& test) {
    auto& made = std::get<MakeSource>(test.steps[step]);
    if (!made.bitmap) return false;
    if (!made.texels) return edit(*made.bitmap);
    const auto size = [&] {
      const BitmapOptions& options = *made.bitmap;
      return options.resize.value_or(options.crop ? options.crop->size() : made.texels->pixels.size());
    };
    const Size before = size();
    if (!edit(*made.bitmap)) return false;
    edit_steps<Upload>(test, [&](Upload& upload) {
      return upload.source == made.name && upload.size == before && change(upload.size, size());
    });
    return true;
  };
}

}  // namespace

bool is_about_source(const Step& step) {
  const auto* upload = std::get_if<Upload>(&step);
  return std::holds_alternative<MakeSource>(step) || (upload != nullptr && upload->from != Source::Array);
}

std::vector<Simplification> source_simplifications(const MakeSource& original, size_t step) {
  std::vector<Simplification> edits;
  const auto add = [&](auto edit) { edits.push_back(at_step<MakeSource>(step, edit)); };
  add(drop_media);
  add([](MakeSource& made) { return change(made.offscreen, false); });
  add([](MakeSource& made) { return change(made.frame_format, FrameFormat::Rgba); });
  add([](MakeSource& made) {
    return made.kind == SourceKind::PaintedCanvas && change(made.kind, SourceKind::Canvas2d);
  });
  add([](MakeSource& made) {
    return can_lose_conversion(made) && std::exchange(made.bitmap, {}).has_value();
  });
  for (size_t index = original.conversions.size(); index-- > 0;) {
    add([=](MakeSource& made) {
      if (index >= made.conversions.size() || !can_lose_conversion(made)) return false;
      made.conversions.erase(made.conversions.begin() + static_cast<ptrdiff_t>(index));
      return true;
    });
  }
  edits.push_back(
      resizing_source(step, [](BitmapOptions& options) { return change(options.crop, std::nullopt); }));
  edits.push_back(
      resizing_source(step, [](BitmapOptions& options) { return change(options.resize, std::nullopt); }));
  return edits;
}

bool crop_sources(Case& test, Size whole, Rect window) {
  const bool has_file = edit_steps<MakeSource>(
      test, [&](const MakeSource& made) { return made.media && made.texels->pixels.size() == whole; });
  if (has_file) return false;
  edit_steps<MakeSource>(test, [&](MakeSource& made) {
    if (!made.texels || made.texels->pixels.size() != whole) return false;
    made.texels =
        std::make_shared<const Texels>(Texels{repack(made.texels->pixels.cropped(window), {}), {}, {}});
    const Size block = layout_of(made.frame_format).chroma_block;
    if (window.width % block.width != 0 || window.height % block.height != 0)
      made.frame_format = FrameFormat::Rgba;
    return true;
  });
  edit_steps<Upload>(test, [&](Upload& upload) {
    return upload.from == Source::NamedSource && !upload.skip && upload.size == whole &&
           change(upload.size, window.size());
  });
  return true;
}

}  // namespace alphacts
