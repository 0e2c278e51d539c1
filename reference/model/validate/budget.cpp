#include "reference/model/validate/budget.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <string>
#include <variant>

#include "reference/model/context/prediction.h"
#include "reference/model/pipeline/rasterizer.h"
#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

// A pixel of the model takes up to 48 bytes.
constexpr PixelCost kLimits{
    .stored = size_t{1} << 24, .checked = size_t{1} << 24, .processed = size_t{1} << 29};

// A pixel that goes through the rasteriser takes about this many times as long as one of a whole quad, and
// may be divided into cells.
constexpr size_t kRasterizedPixelCost = 256;
// It takes that long again for so many characters of its shader's expressions.
constexpr size_t kCharactersPerCost = 16;
// And this many times as long again where an edge crosses the samples of a pixel.
constexpr size_t kEdgePixelFactor = 4;
constexpr size_t kMipmapPixelCost = 8;
constexpr size_t kPaddedPixelCost = 64;
// A pixel of a whole quad takes longer where it is filtered, or converted to another format than RGBA8, and
// much longer where that format has a curve or a short exponent.
constexpr size_t kConvertedPixelCost = 4;
constexpr size_t kEncodedPixelCost = 32;
constexpr size_t kMostVerticesDrawn = 30'000;

size_t cost_per_write(const Storage& storage) {
  using enum Encoding;
  if (storage.encoding == Srgb || storage.encoding == Half || storage.encoding == SmallFloat)
    return kEncodedPixelCost;
  return storage.encoding == Fixed && storage.bits[0] == Storage{}.bits[0] ? 1 : kConvertedPixelCost;
}

size_t cost_per_fragment(const Draw& draw) {
  if (!draw.shader) return kRasterizedPixelCost;
  size_t characters = draw.shader->discard_if.size();
  for (const std::string& output : draw.shader->outputs) characters += output.size();
  return kRasterizedPixelCost * (1 + characters / kCharactersPerCost);
}

std::string why_costly(const Step& step) {
  const auto* draw = std::get_if<Draw>(&step);
  if (draw == nullptr || draw->is_plain()) return "";
  return fmt::format(
      "; this draw is predicted pixel by pixel, and each counts as {}, or more on an antialiased edge",
      cost_per_fragment(*draw));
}

// Every step is charged for the largest framebuffer and the slowest format so far, which errs on the safe
// side.
class PixelBudget {
 public:
  explicit PixelBudget(const Case& test)
      : largest_framebuffer_(test.size.area()),
        web_only_(test.web_only),
        page_(test.page),
        is_multisampled_(test.context.antialias) {}

  const PixelCost& cost() const { return cost_; }

  void charge(const Step& step) {
    std::visit(
        Overloaded{
            [&](const Upload& upload) {
              store_image(upload.texture, upload.place, upload.size.area() * upload.depth);
              note_format(upload.internal_format ? storage_of(*upload.internal_format)
                                                 : storage_of(upload.transfer));
              note_filtering(upload.filter != Filter::Nearest);
              cost_.processed +=
                  (std::min(write_cost_, kConvertedPixelCost) - 1) * upload.size.area() * upload.depth;
              charge_layout(upload.layout, upload.size.width,
                            static_cast<size_t>(upload.size.height) * upload.depth);
            },
            [&](const MakeSource& made) { charge_source(made); },
            [&](const GenerateMipmap& call) { cost_.processed += kMipmapPixelCost * areas_[call.texture]; },
            [&](const TexStorage& made) {
              const size_t base =
                  made.size.area() * (made.target == TextureTarget::CubeMap ? kCubeFaces : made.depth);
              store(made.texture, made.levels > 1 ? 2 * base : base);
              rasterizes_ = rasterizes_ || made.levels > 1;
              note_format(storage_of(made.format));
              note_filtering(made.filter != Filter::Nearest);
            },
            [&](const Copy& copy) {
              store_image(copy.texture, copy.place,
                          copy.rect ? copy.rect->size().area() : largest_framebuffer_);
              if (copy.internal_format) note_format(storage_of(*copy.internal_format));
              charge_whole_quad();
            },
            [&](const Framebuffer& made) {
              store(made.name, made.size.area() * std::max(made.attachments, 1));
              note_framebuffer(areas_[made.name]);
              is_multisampled_ = is_multisampled_ || made.samples > 0;
              note_format(storage_of(made.format));
            },
            [&](const Attach& attached) {
              note_framebuffer(areas_[attached.image]);
              rasterizes_ = rasterizes_ || attached.place.level > 0;
            },
            [&](const Resize& resize) { note_framebuffer(resize.size.area()); },
            [&](const Check& check) {
              cost_.checked += check.rect ? check.rect->size().area()
                                          : std::max(largest_framebuffer_, source_area(check.source));
              if (check.via == Via::Page && page_.has_fixed_size()) charge_styled_page();
              charge_pixel_by_pixel(check.via == Via::CaptureStream || check.file_type != FileType::Png);
              charge_layout(check.layout, check.rect ? check.rect->width : 1,
                            check.rect ? check.rect->height : 1);
            },
            [&](const Draw& draw) { charge_draw(draw); },
            [&](const Blit& blit) {
              note_filtering(blit.filter != Filter::Nearest);
              charge_whole_quad();
            },
            [&](const Clear& clear) { charge_pixel_by_pixel(clear.depth || clear.stencil); },
            [&](const Invalidate& call) { charge_pixel_by_pixel(web_only_ || call.depth || call.stencil); },
            [&](const Enable& call) {
              rasterizes_ = rasterizes_ || call.capability == Capability::DepthTest ||
                            call.capability == Capability::StencilTest;
              note_filtering(call.capability == Capability::SampleAlphaToCoverage);
            },
            [&](const Viewport&) { rasterizes_ = true; }, [](const StateCall auto&) {},
            [](const CanvasCall auto&) {}, [](const OneOf<Bind, Flush, Present, UseSource> auto&) {}},
        step);
    cost_.processed += largest_framebuffer_;
    require_at_most(cost_.stored, kLimits.stored, "the textures and framebuffers");
    require_at_most(cost_.checked, kLimits.checked, "the checks");
    if (cost_.processed <= kLimits.processed) return;
    throw InvalidCase(fmt::format("the steps together exceed the limit of {} pixels{}", kLimits.processed,
                                  why_costly(step)));
  }

 private:
  void charge_pixel_by_pixel(bool applies) {
    cost_.processed += applies ? largest_framebuffer_ * kRasterizedPixelCost : 0;
  }

  // Every step is charged for one pass over the framebuffer anyway.
  void charge_whole_quad() { cost_.processed += largest_framebuffer_ * (write_cost_ - 1); }

  void note_format(const Storage& storage) { write_cost_ = std::max(write_cost_, cost_per_write(storage)); }

  void note_filtering(bool applies) {
    write_cost_ = std::max(write_cost_, applies ? kConvertedPixelCost : 1);
  }

  size_t source_area(const std::string& name) {
    return name == kCanvas ? largest_framebuffer_ : source_areas_[name];
  }

  // Luma and chroma, and scaling, compare each pixel with its neighbours.
  void charge_source(const MakeSource& made) {
    const size_t given = made.of.empty() ? made.texels->pixels.size().area() : source_area(made.of);
    const BitmapOptions bitmap = made.bitmap.value_or(BitmapOptions{});
    const size_t area =
        std::max({given, bitmap.crop.value_or(Rect{}).size().area(), bitmap.resize.value_or(Size{}).area()});
    grow(source_areas_[made.name], area);
    if (made.media || made.kind == SourceKind::VideoFrame || bitmap.resize)
      cost_.processed += kRasterizedPixelCost * area;
  }

  void charge_styled_page() {
    const size_t box = largest_framebuffer_ * page_.box_of({1, 1}).area();
    cost_.checked += box;
    cost_.processed += kRasterizedPixelCost * box;
  }

  // Padding takes memory, and is sent to a browser like any pixel.
  void charge_layout(const RowLayout& layout, int width, size_t rows) {
    if (layout.row_length > 0 || layout.skip_rows > 0)
      cost_.processed += kPaddedPixelCost * std::max(layout.row_length, width) * (rows + layout.skip_rows);
  }

  void charge_draw(const Draw& draw) {
    if (draw.is_plain()) return rasterizes_ ? charge_pixel_by_pixel(true) : charge_whole_quad();
    if (!draw.mesh && !draw.rect) {
      cost_.processed += cost_per_fragment(draw) * largest_framebuffer_;
      return;
    }
    const Mesh mesh = mesh_of(draw, {});
    if (std::max(mesh.vertices.size(), mesh.indices.size()) * std::max<size_t>(mesh.instances.size(), 1) >
        kMostVerticesDrawn)
      throw InvalidCase(
          fmt::format("the instances together exceed the limit of {} vertices", kMostVerticesDrawn));
    for (const Primitive& primitive : assemble(mesh, {})) {
      const Size box = primitive.bounds().size();
      const size_t pixels = std::clamp<size_t>(box.area(), 1, largest_framebuffer_);
      const size_t on_edges = is_multisampled_ ? std::min<size_t>(pixels, 2 * (box.width + box.height)) : 0;
      cost_.processed +=
          cost_per_fragment(draw) * pixels + kEdgePixelFactor * kRasterizedPixelCost * on_edges;
    }
  }

  // The face or level 0 that comes first stands for the texture. Every other image is counted by itself.
  void store_image(const std::string& texture, ImagePlace place, size_t area) {
    store(place.level > 0 || place.layer > 0
              ? fmt::format("{}\n{}\n{}", texture, place.level.value_or(0), place.layer)
              : texture,
          area);
    if (place.level || place.layer > 0) note_framebuffer(area);
    rasterizes_ = rasterizes_ || place.level > 0;
  }

  // A texture or framebuffer that is redefined counts towards `stored` only once, at its largest size.
  void store(const std::string& name, size_t area) { grow(areas_[name], area); }

  void grow(size_t& largest, size_t area) {
    if (area > largest) {
      cost_.stored += area - largest;
      largest = area;
    }
    cost_.processed += area;
  }

  void note_framebuffer(size_t area) { largest_framebuffer_ = std::max(largest_framebuffer_, area); }

  static void require_at_most(size_t pixels, size_t limit, const char* what) {
    if (pixels > limit) throw InvalidCase(fmt::format("{} exceed the limit of {} pixels", what, limit));
  }

  size_t largest_framebuffer_;
  bool web_only_;
  const PageStyle& page_;
  bool is_multisampled_;     // Some framebuffer is.
  bool rasterizes_ = false;  // Some state may send even a plain draw through the rasteriser.
  size_t write_cost_ = 1;    // Of a pixel of a whole quad.
  PixelCost cost_;
  std::map<std::string, size_t> areas_;
  std::map<std::string, size_t> source_areas_;
};

}  // namespace

PixelCost require_within_budget(const Case& test) {
  PixelBudget budget(test);
  for (size_t step = 0; step < test.steps.size(); ++step) {
    blaming_step(step, [&] { budget.charge(test.steps[step]); });
  }
  return budget.cost();
}

}  // namespace alphacts
