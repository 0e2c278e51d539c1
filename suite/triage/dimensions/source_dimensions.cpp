// The images, videos, canvases and bitmaps that a browser uploads or exports.

#include <fmt/format.h>

#include <cctype>

#include "harness/case/pixels/repack.h"
#include "harness/case/read/media_file.h"
#include "suite/triage/dimensions/table.h"
#include "suite/triage/dimensions/texture_edits.h"

namespace alphacts {
namespace {

const std::vector kTakingCalls{CallKind::Uploading, CallKind::Exporting, CallKind::MakingSource};

// Empty unless the step makes or takes a named source.
std::string source_name(At at) {
  return std::visit(Overloaded{[](const MakeSource& step) { return step.name; },
                               [](const OneOf<Upload, Check> auto& step) { return step.source; },
                               [](const auto&) { return std::string(); }},
                    at.step());
}

// The steps that lead to the step's source, last first. The earliest has "of" if it starts from the case's
// canvas.
std::vector<size_t> steps_of_source(At at) {
  std::vector<size_t> steps;
  std::string name = source_name(at);
  for (size_t step = at.index + 1; step-- > 0 && !name.empty();) {
    const auto* made = std::get_if<MakeSource>(&at.test.steps[step]);
    if (made == nullptr || made->name != name) continue;
    steps.push_back(step);
    name = made->of;
  }
  return steps;
}

bool has_own_source(const Upload* upload) {
  return upload != nullptr && !is_among(upload->from, {Source::Array, Source::NamedSource});
}

std::vector<MakeSource> history_of_source(At at) {
  if (has_own_source(at.as<Upload>())) return {at.as<Upload>()->own_source()};
  std::vector<MakeSource> history;
  for (const size_t step : steps_of_source(at)) history.push_back(std::get<MakeSource>(at.test.steps[step]));
  return history;
}

// "AVIF" for image/avif.
std::string file_type_of(const MakeSource& made) {
  std::string type(made.media ? media_type_in(made.media->url) : "image/png");
  type.erase(0, type.find('/') + 1);
  for (char& letter : type) letter = static_cast<char>(std::toupper(static_cast<unsigned char>(letter)));
  return type;
}

std::string origin_words(const MakeSource& made) {
  switch (made.kind) {
    case SourceKind::Image: return file_type_of(made) + " image";
    case SourceKind::Blob: return file_type_of(made) + " Blob";
    case SourceKind::Svg: return "SVG image";
    case SourceKind::Video: return file_type_of(made) + " video";
    case SourceKind::VideoFrame: return fmt::format("{} VideoFrame", name_of(made.frame_format));
    case SourceKind::ImageData: return "ImageData";
    case SourceKind::Canvas2d:
    case SourceKind::PaintedCanvas: return made.offscreen ? "2D OffscreenCanvas" : "2D canvas";
    case SourceKind::WebglCanvas: break;
  }
  return made.context.premultiplied_alpha ? "WebGL canvas" : "WebGL canvas with premultipliedAlpha: false";
}

constexpr int kArrayCode = -1;

std::optional<DimensionValue> origin_of(At at) {
  const Upload* upload = at.as<Upload>();
  if (upload != nullptr && upload->from == Source::Array)
    return DimensionValue{kArrayCode, upload->texels ? "typed array" : "null pointer"};
  const std::vector<MakeSource> history = history_of_source(at);
  if (!history.empty() && history.back().of.empty())
    return DimensionValue{static_cast<int>(history.back().kind), origin_words(history.back())};
  if (source_name(at).empty()) return {};
  return DimensionValue{static_cast<int>(SourceKind::WebglCanvas), "canvas of the same context"};
}

bool set_upload_origin(Upload& upload, int code) {
  if (!upload.texels || upload.is_compressed()) return false;
  if (code == kArrayCode) {
    upload.bitmap.reset();
    set_pixels(upload, repack(upload.texels->pixels, upload.transfer));
    return change(upload.from, Source::Array);
  }
  set_pixels(upload, repack(as_rgba(upload), {}));
  for (const auto& [kind, from] : {std::pair{SourceKind::Image, Source::Image},
                                   {SourceKind::ImageData, Source::ImageData},
                                   {SourceKind::Canvas2d, Source::Canvas2d}}) {
    if (code == static_cast<int>(kind)) return change(upload.from, from);
  }
  return false;
}

bool set_origin(Variation& edited, At at, int code) {
  const std::vector<size_t> steps = steps_of_source(at);
  if (steps.empty())
    return at.as<Upload>() != nullptr &&
           set_upload_origin(std::get<Upload>(edited.test.steps[at.index]), code);
  auto& made = std::get<MakeSource>(edited.test.steps[steps.back()]);
  const auto kind = static_cast<SourceKind>(code);
  if (code == kArrayCode || !made.of.empty() || (made.kind == kind && !made.media)) return false;
  // An image and a Blob can hold the same file.
  const bool keeps_file = made.kind != kind && made.kind != SourceKind::Video &&
                          is_among(kind, {SourceKind::Image, SourceKind::Blob});
  made = {.name = made.name,
          .kind = kind,
          .texels = std::make_shared<const Texels>(Texels{repack(made.texels->pixels, {}), {}, {}}),
          .media = keeps_file ? made.media : std::nullopt,
          .bitmap = made.bitmap,
          .conversions = made.conversions};
  return true;
}

// About the last bitmap that the source has been. `get` also learns the size that the source had at first.
Access of_bitmap(Code (*get)(const BitmapOptions&, Size), bool (*set)(BitmapOptions&, int code) = nullptr) {
  Access access{[=](At at) -> Code {
    const std::vector<MakeSource> history = history_of_source(at);
    const auto last =
        std::ranges::find_if(history, [](const MakeSource& made) { return made.bitmap.has_value(); });
    if (last == history.end()) return {};
    return get(*last->bitmap, history.back().texels ? history.back().texels->pixels.size() : at.test.size);
  }};
  if (set == nullptr) return access;
  access.set = [=](Variation& edited, At at, int code) {
    for (const size_t step : steps_of_source(at)) {
      if (auto& bitmap = std::get<MakeSource>(edited.test.steps[step]).bitmap) return set(*bitmap, code);
    }
    auto* upload = std::get_if<Upload>(&edited.test.steps[at.index]);
    return upload != nullptr && upload->bitmap && set(*upload->bitmap, code);
  };
  return access;
}

// An enumeration whose words are the API's strings.
template <class Enum>
Dimension& add_bitmap_option(DimensionTable& table, const std::string& option, const Access& access,
                             Enum usual) {
  Dimension& added = table.add(option, access, static_cast<int>(usual), [](int code) {
    return fmt::format("\"{}\"", name_of(static_cast<Enum>(code)));
  });
  added.values.clear();
  for (const auto& entry : all_named<Enum>()) added.values.push_back(static_cast<int>(entry.value));
  added.is_enumeration = true;
  return added.worded(option + ": {}");
}

void add_bitmap_dimensions(DimensionTable& table) {
  using Options = const BitmapOptions&;
  add_bitmap_option(table, "premultiplyAlpha",
                    of_bitmap([](Options it, Size) -> Code { return number_of(it.alpha); },
                              [](BitmapOptions& it, int code) { return change_to_code(it.alpha, code); }),
                    BitmapAlpha::Default)
      .reduced_to({})
      .breaking("src.bitmap-option", kTakingCalls);
  table.add_presence("imageOrientation",
                     of_bitmap([](Options it, Size) -> Code { return it.flip_y; },
                               [](BitmapOptions& it, int code) { return change_to_code(it.flip_y, code); }),
                     "imageOrientation: \"flipY\"");
  table.add_presence(
      "colorSpaceConversion",
      of_bitmap([](Options it, Size) -> Code { return it.converts_color_space; },
                [](BitmapOptions& it, int code) { return change_to_code(it.converts_color_space, code); }),
      "colorSpaceConversion: \"default\"");
  table
      .add_presence("crop", of_bitmap([](Options it, Size) -> Code { return it.crop.has_value(); }),
                    "a crop rectangle")
      .breaking("src.bitmap-crop", kTakingCalls);
  table
      .add_presence("overhanging crop", of_bitmap([](Options it, Size size) -> Code {
                      return it.crop && !fits_in(*it.crop, size);
                    }),
                    "a crop rectangle that overhangs the source")
      .breaking("src.bitmap-crop", kTakingCalls);
  table
      .add_presence(
          "crop offset",
          of_bitmap([](Options it, Size) -> Code { return it.crop && it.crop->origin() != Point{}; },
                    [](BitmapOptions& it, int) {
                      return it.crop && change(*it.crop, Rect{{}, it.crop->size()});
                    }),
          "a crop rectangle away from the corner")
      .breaking("src.bitmap-crop", kTakingCalls);
  table
      .add_presence("resizing", of_bitmap([](Options it, Size) -> Code { return it.resize.has_value(); }),
                    "resizeWidth and resizeHeight")
      .breaking("src.bitmap-resize", kTakingCalls);
  add_bitmap_option(
      table, "resizeQuality",
      of_bitmap([](Options it, Size) { return it.resize ? Code(number_of(it.quality)) : std::nullopt; },
                [](BitmapOptions& it, int code) { return it.resize && change_to_code(it.quality, code); }),
      ResizeQuality::Low)
      .breaking("src.bitmap-resize", kTakingCalls);
}

// The objects that the source has been on its way, last first, as in "VideoFrame of an ImageBitmap".
std::string conversions_of(At at) {
  constexpr const char* kWords[] = {"VideoFrame", "drawImage copy", "bitmaprenderer canvas",
                                    "transferred copy", "posted copy"};
  std::string words;
  const auto add = [&](const std::string& link) {
    words += words.empty() ? link : (link[0] == 'I' ? " of an " : " of a ") + link;
  };
  for (const MakeSource& made : history_of_source(at)) {
    for (auto conversion = made.conversions.rbegin(); conversion != made.conversions.rend(); ++conversion)
      add(kWords[number_of(*conversion)]);
    if (made.bitmap) add("ImageBitmap");
  }
  return words;
}

}  // namespace

void add_source_dimensions(DimensionTable& table) {
  using enum SourceKind;
  add_bitmap_dimensions(table);
  // The reducer has dropped every conversion that the fault does not need.
  table.add_named("through conversions", conversions_of, "{}").as(Role::Source).cannot_be_varied =
      [](const Call&) { return true; };

  std::vector<int> origins = codes_of({ImageData, Image, Blob, Svg, VideoFrame, Canvas2d});
  origins.push_back(kArrayCode);
  table.add("source", {{}, set_origin}, kArrayCode)
      .worded("{}", Role::Source)
      .trying(origins)
      .reduced_to({kArrayCode, origins.front()})
      .with(SideEffect::ReplacesObject)
      .in_browsers()
      .read = origin_of;
  const auto file_type = [](At at) {
    const std::vector<MakeSource> history = history_of_source(at);
    return !history.empty() && history.back().media ? file_type_of(history.back()) : "";
  };
  table.add_named("file type", file_type, "{} file").as(Role::Source).derived();
  const auto is_from = [](SourceKind kind) {
    return [=](At at) {
      return origin_of(at).value_or(DimensionValue{kArrayCode}).code == static_cast<int>(kind);
    };
  };
  table.add_presence("a VideoFrame", {is_from(VideoFrame)})
      .worded("VideoFrame", Role::Source)
      .derived()
      .breaking("src.video-frame", kTakingCalls);
  table.add_presence("a video", {is_from(Video)})
      .worded("video", Role::Source)
      .derived()
      .breaking("src.video", kTakingCalls);
  table
      .add_presence("a TexImageSource",
                    of_step<Upload>(+[](const Upload& step) -> Code { return step.from != Source::Array; }))
      .worded("TexImageSource", Role::Source)
      .derived()
      .in_browsers();

  table.add_presence("placeholder", of_step<Check>(&Check::of_placeholder))
      .worded("placeholder canvas", Role::Source)
      .at({CallKind::Exporting})
      .trying({0})
      .breaking("out.placeholder", {CallKind::Exporting})
      .cannot_be_varied = [](const Call&) { return true; };
  table
      .add("export type", of_step<Check>(&Check::file_type), number_of(FileType::Png),
           [](int code) { return std::string(name_of(static_cast<FileType>(code))); })
      .worded("{}")
      .at({CallKind::Exporting});
}

}  // namespace alphacts
