// The facts that only a browser has: the canvas, the page around it, and the sources of uploads.
#include <fmt/core.h>

#include <cctype>
#include <map>

#include "suite/triage/experiment/fact_list.h"

namespace alphacts {
namespace {

void add_attribute(FactList& list, const std::string& name, bool value, bool usual) {
  const std::string word = value ? "true" : "false";
  list.add({name, word, value == usual, fmt::format("{}: {}", name, word)});
}

std::string canvas_words(CanvasKind kind) {
  switch (kind) {
    case CanvasKind::Detached: return "a canvas outside the document";
    case CanvasKind::Transferred: return "a canvas transferred to an OffscreenCanvas";
    case CanvasKind::Offscreen: return "a new OffscreenCanvas";
    case CanvasKind::BitmapRenderer: return "an OffscreenCanvas shown through bitmaprenderer";
    case CanvasKind::Element: break;
  }
  return "a canvas element";
}

// "AVIF" for data:image/avif.
std::string file_type_of(const MakeSource& made) {
  if (!made.media) return "PNG";
  const std::string& url = made.media->url;
  std::string type;
  for (size_t i = url.find('/') + 1; i < url.size() && std::isalnum(static_cast<unsigned char>(url[i])) != 0;
       ++i)
    type += static_cast<char>(std::toupper(static_cast<unsigned char>(url[i])));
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

std::string conversion_words(Conversion conversion) {
  switch (conversion) {
    case Conversion::VideoFrame: return "VideoFrame";
    case Conversion::DrawImage: return "drawImage copy";
    case Conversion::BitmapRenderer: return "bitmaprenderer canvas";
    case Conversion::Transfer: return "transferred copy";
    case Conversion::Clone: break;
  }
  return "posted copy";
}

// The steps that lead to a source, last first. The first one has "of" if it starts from the case's own
// canvas.
std::vector<MakeSource> history_of(const Case& test, std::string name, size_t before) {
  std::vector<MakeSource> history;
  for (size_t step = before; step-- > 0 && !name.empty();) {
    const auto* made = std::get_if<MakeSource>(&test.steps[step]);
    if (made == nullptr || made->name != name) continue;
    history.push_back(*made);
    name = made->of;
  }
  return history;
}

void add_bitmap_facts(FactList& list, const BitmapOptions& options, const MakeSource& origin) {
  const std::string alpha = fmt::format("\"{}\"", name_of(options.alpha));
  list.add({"premultiplyAlpha", alpha, options.alpha == BitmapAlpha::Default, "premultiplyAlpha: " + alpha});
  if (options.flip_y) list.add({"imageOrientation", "\"flipY\"", false, "imageOrientation: \"flipY\""});
  if (options.crop) {
    list.add({"crop", "yes", false, "a crop rectangle"});
    if (origin.texels && !fits_in(*options.crop, origin.texels->pixels.size()))
      list.add({"overhanging crop", "yes", false, "a crop rectangle that overhangs the source"});
    if (options.crop->x != 0 || options.crop->y != 0)
      list.add({"crop offset", "yes", false, "a crop rectangle away from the corner"});
  }
  if (!options.resize) return;
  list.add({"resizing", "yes", false, "resizeWidth and resizeHeight"});
  const std::string quality = fmt::format("\"{}\"", name_of(options.quality));
  list.add({"resizeQuality", quality, options.quality == ResizeQuality::Low, "resizeQuality: " + quality});
  if (options.quality == ResizeQuality::Medium || options.quality == ResizeQuality::High)
    list.add_derived({"a smooth resize", "yes", false, "resizeQuality \"medium\" or \"high\""});
}

void add_history_facts(FactList& list, const std::vector<MakeSource>& history) {
  // By how many times it has come up, so that a bitmap of a bitmap has two facts.
  std::map<std::string, int> counts;
  const auto add_link = [&](const std::string& words) {
    const bool is_repeated = counts[words]++ > 0;
    list.add({fmt::format("through {}{}", words, is_repeated ? " again" : ""), "yes", false,
              (is_repeated ? "earlier " : "") + words, Role::Source});
  };
  for (const MakeSource& made : history) {
    for (auto conversion = made.conversions.rbegin(); conversion != made.conversions.rend(); ++conversion)
      add_link(conversion_words(*conversion));
    if (!made.bitmap) continue;
    if (!counts.contains("ImageBitmap")) add_bitmap_facts(list, *made.bitmap, history.back());
    add_link("ImageBitmap");
  }
  const bool is_own_canvas = history.empty() || !history.back().of.empty();
  const std::string origin = is_own_canvas ? "canvas of the same context" : origin_words(history.back());
  list.add({"source", origin, false, origin, Role::Source});
  if (is_own_canvas) return;
  const MakeSource& first = history.back();
  if (first.media)
    list.add_derived({"file type", file_type_of(first), false, file_type_of(first) + " file", Role::Source});
  if (first.kind == SourceKind::VideoFrame)
    list.add_derived({"a VideoFrame", "yes", false, "VideoFrame", Role::Source});
}

}  // namespace

void add_canvas_facts(FactList& list, const Case& test) {
  const ContextAttributes& context = test.context;
  add_attribute(list, "alpha", context.alpha, true);
  add_attribute(list, "premultipliedAlpha", context.premultiplied_alpha, true);
  add_attribute(list, "antialias", context.antialias, false);
  add_attribute(list, "preserveDrawingBuffer", context.preserve_drawing_buffer, false);
  add_attribute(list, "stencil", context.stencil, false);
  add_attribute(list, "desynchronized", context.desynchronized, false);
  const std::string version = fmt::format("WebGL {}", context.version);
  list.add({"version", version, false, version});
  const std::string canvas = canvas_words(test.canvas);
  list.add({"canvas", canvas, test.canvas == CanvasKind::Element, canvas});
  const bool offscreen = is_offscreen(test.canvas);
  list.add_derived({"OffscreenCanvas", offscreen ? "yes" : "no", !offscreen,
                    offscreen ? "an OffscreenCanvas" : "an HTMLCanvasElement"});
  if (test.in_worker) list.add({"worker", "yes", false, "in a worker", Role::When});
}

void add_page_facts(FactList& list, const PageStyle& page) {
  const auto add_if = [&](bool holds, const std::string& words) {
    if (holds) list.add({words, "yes", false, words});
  };
  const CanvasStyle& style = page.style;
  add_if(page.opacity != 1, "CSS opacity");
  const bool is_see_through = page.backgrounds.size() > 1 && page.backgrounds.back()[kAlpha] == 0;
  add_if(page.backgrounds != PageStyle{}.backgrounds,
         is_see_through ? "a transparent CSS background" : "a CSS background");
  add_if(page.blend_mode != BlendMode::Normal, "mix-blend-mode");
  if (style.scale != 1)
    list.add({"CSS scaling", "yes", false, style.smooth ? "CSS scaling" : "pixelated CSS scaling"});
  add_if(style.transform.has_value(), "a CSS transform");
  add_if(style.filter.has_value(), "a CSS filter");
  add_if(style.inset.has_value(), "clip-path");
  add_if(style.border_radius != 0, "border-radius");
  add_if(!style.mask.empty(), "a CSS mask");
  add_if(page.behind || !page.under.empty(), "an element under the canvas");
  add_if(!page.over.empty(), "an element over the canvas");
}

void add_source_facts(FactList& list, const Case& test, size_t step) {
  const Step& current = test.steps[step];
  if (const auto* made = std::get_if<MakeSource>(&current))
    add_history_facts(list, history_of(test, made->name, step + 1));
  if (const auto* check = std::get_if<Check>(&current)) {
    if (!check->source.empty()) add_history_facts(list, history_of(test, check->source, step));
    if (check->of_placeholder) list.add({"placeholder", "yes", false, "placeholder canvas", Role::Source});
    if (check->file_type != FileType::Png)
      list.add({"export type", std::string(name_of(check->file_type)), false,
                std::string(name_of(check->file_type))});
  }
  const auto* upload = std::get_if<Upload>(&current);
  if (upload == nullptr) return;
  if (upload->from == Source::Array) {
    const char* words = upload->texels ? "typed array" : "null pointer";
    return list.add({"source", words, true, words, Role::Source});
  }
  add_history_facts(list, upload->from == Source::NamedSource ? history_of(test, upload->source, step)
                                                              : std::vector{upload->own_source()});
  list.add_derived({"a TexImageSource", "yes", false, "TexImageSource", Role::Source});
}

}  // namespace alphacts
