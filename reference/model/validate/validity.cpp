#include "reference/model/validate/validity.h"

#include <fmt/core.h>

#include <string>
#include <variant>

#include "reference/model/validate/validator.h"

namespace alphacts {
namespace {

// Whether some implementation could offer to read `storage` as `type`.
bool is_readable_as(const Storage& storage, PixelType type) {
  using enum PixelType;
  if (storage.is_float()) return type == Float || type == HalfFloat;
  if (!storage.is_integer())
    return type == UnsignedByte || type == Packed4444 || type == Packed5551 || type == Packed2101010;
  return !is_float(type) && is_signed(type) == (storage.encoding == Encoding::SignedInteger) &&
         (!is_packed(type) || type == Packed2101010);
}

}  // namespace

void Validator::require(bool condition, const std::string& cause) {
  if (!condition) throw InvalidCase(cause);
}

void Validator::need_webgl2(const std::string& what) const {
  if (test_.context.version < 2) throw InvalidCase(what + " needs \"version\": 2");
}

void Validator::need(Extension extension, const std::string& what) const {
  if (!test_.enables(extension))
    throw InvalidCase(what + " needs " + std::string(name_of(extension)) + " in \"extensions\"");
}

void Validator::need_web_only(const std::string& what) const {
  if (!test_.web_only) throw InvalidCase("only WebGL defines " + what + ", so this needs \"webOnly\"");
}

void Validator::need_indexed(DrawBuffer buffer) const {
  if (!buffer) return;
  need_webgl2("an indexed call");
  need(Extension::DrawBuffersIndexed, "an indexed call");
}

void Validator::need_layout(const RowLayout& layout, int width, bool through_buffer) const {
  if (through_buffer) need_webgl2("a pixel buffer");
  if (layout != RowLayout{layout.alignment}) need_webgl2("a layout with more than an alignment");
  require(layout.skip_pixels + width <= (layout.row_length > 0 ? layout.row_length : width),
          "rowLength must hold skipPixels and the width");
}

const Texture& Validator::texture(const std::string& name) const {
  const auto found = state_.textures.find(name);
  if (found == state_.textures.end())
    throw InvalidCase("the texture \"" + name + "\" was never uploaded" +
                      (state_.restored ? " into the restored context" : ""));
  return found->second;
}

const StoredImage& Validator::image(const std::string& name, ImagePlace place) const {
  const auto found = texture(name).image(place.level.value_or(0), place.layer);
  if (!found)
    throw InvalidCase(fmt::format("the texture \"{}\" has no layer {} at level {}", name, place.layer,
                                  place.level.value_or(0)));
  return *found;
}

const FramebufferState& Validator::framebuffer(const std::string& name) const {
  const auto found = state_.framebuffers.find(name);
  if (found == state_.framebuffers.end()) throw InvalidCase("no framebuffer is called \"" + name + "\"");
  return found->second;
}

void Validator::operator()(const Enable& step) const {
  need_indexed(step.buffer);
  require(!step.buffer || step.capability == Capability::Blend, "only BLEND can be set for one draw buffer");
  if (step.capability == Capability::RasterizerDiscard) need_webgl2("RASTERIZER_DISCARD");
}

void Validator::operator()(const DrawBuffers& step) const {
  need_webgl2("drawBuffers");
  const bool canvas = state_.bound_name == kCanvas;
  require(!canvas || step.buffers.size() == 1, "the canvas has one draw buffer");
  for (size_t i = 0; i < step.buffers.size(); ++i) {
    const ColorBuffer buffer = step.buffers[i];
    require(buffer == ColorBuffer::None ||
                (attachment_of(buffer) == static_cast<int>(i) && canvas == (buffer == ColorBuffer::Back)),
            "a draw buffer is NONE, BACK for the canvas, or else the attachment of its own number");
  }
}

void Validator::operator()(const ReadBuffer& step) const {
  need_webgl2("readBuffer");
  require(step.buffer == ColorBuffer::None ||
              (state_.bound_name == kCanvas) == (step.buffer == ColorBuffer::Back),
          "the read buffer is NONE, BACK for the canvas, or else an attachment");
}

void Validator::operator()(const Resize& step) const {
  require(!test_.page.behind, "a canvas with a picture behind it cannot be resized");
  require(step.format || (!test_.page.has_fixed_size() && test_.canvas != CanvasKind::BitmapRenderer),
          R"(a canvas with "style", "under", "over" or a bitmaprenderer cannot be resized)");
  if (step.format && *step.format != SizedFormat::Rgba8) need_webgl2("a format other than RGBA8");
}

void Validator::operator()(const RestoreContext&) const {
  const auto sets_storage = [](const Step& step) {
    const auto* resize = std::get_if<Resize>(&step);
    return resize != nullptr && resize->format;
  };
  require(
      std::ranges::none_of(test_.steps, sets_storage) && state_.color_space == ColorSpace::Srgb,
      "it is not specified whether a restored context keeps its drawingBufferStorage or its colour space");
}

void Validator::operator()(const InDocument&) const {
  require(test_.canvas == CanvasKind::Element,
          R"(only a canvas of the kind "element" can leave the document)");
}

void Validator::operator()(const Hide&) const {
  require(is_on_page(test_.canvas) && !test_.in_worker,
          "only a canvas on the page can be hidden, and not from a worker");
}

void Validator::need_readable(const Check& step) const {
  const StoredImage* source = state_.bound().read_image(step.attachment);
  require(source != nullptr, step.attachment > 0 ? "the bound framebuffer has no such attachment"
                                                 : "the bound framebuffer has no read buffer");
  const Storage& storage = source->surface.storage;
  require(!step.as_bytes || storage.is_normalized(), storage.is_float()
                                                         ? "a float framebuffer cannot be read as bytes"
                                                         : "an integer framebuffer is read by \"type\"");
  require(!step.type || is_readable_as(storage, *step.type),
          "no implementation reads this framebuffer as that type");
  const Rect rect = step.rect.value_or(Rect{{}, state_.bound().size});
  if (!fits_in(rect, state_.bound().size)) need_web_only("a read outside the framebuffer");
  need_layout(step.layout, rect.width, step.through_buffer);
}

void Validator::need_page() const {
  require(is_on_page(test_.canvas), "this kind of canvas is not on the page");
  require(state_.in_document, "the canvas is not in the document");
  require(state_.hidden_by != Hiding::Display, "a canvas that \"display\" hides has no box on the page");
  const CanvasStyle& style = test_.page.style;
  const Size box = test_.page.box_of(test_.size);
  require(
      test_.page.backgrounds.back()[kAlpha] == 0 ||
          (!style.filter && test_.page.blend_mode == BlendMode::Normal),
      R"(a filter or blend mode acts on the canvas's own background too, so end "background" with "transparent")");
  require(box.width == box.height ||
              (style.transform != Transform::Rotate90 && style.transform != Transform::Rotate270),
          "a quarter turn needs a square canvas");
  require(2 * style.border_radius <= std::min(box.width, box.height),
          "borderRadius is at most half of a side");
  require(style.mask.empty() || box.width % style.mask.size() == 0,
          "the stripes of the mask must divide the width");
}

void Validator::need_exportable(const Check& step) const {
  const bool has_placeholder = is_on_page(test_.canvas) && is_offscreen(test_.canvas);
  if (step.of_placeholder) {
    require(has_placeholder && !test_.in_worker,
            R"("placeholder" needs a transferred or bitmaprenderer canvas, and no worker)");
    return require(state_.canvas.presented.image.size == state_.element_size,
                   "the placeholder gets a picture of this size only at the end of a frame");
  }
  if (step.via == Via::ToDataUrl)
    require(!is_offscreen(test_.canvas), "an OffscreenCanvas has no toDataURL; use toBlob");
  if (step.via == Via::TransferToImageBitmap)
    require(test_.canvas == CanvasKind::Offscreen, "transferToImageBitmap needs \"canvas\": \"offscreen\"");
  if (step.via == Via::CaptureStream)
    require(
        test_.canvas == CanvasKind::Element && state_.in_document && !state_.hidden_by && state_.canvas.drawn,
        "a stream gets a frame only from a canvas element that is shown and was drawn to in this frame");
}

void Validator::operator()(const Check& step) const {
  if (!step.source.empty()) return need_exportable_source(step);
  if (step.via == Via::ReadPixels) return need_readable(step);
  if (step.via == Via::GetError || step.via == Via::GetParameter || step.via == Via::GetContextAttributes)
    return;
  if (step.via == Via::Page) {
    need_page();
  } else {
    need_exportable(step);
  }
  require(
      step.via == Via::TransferToImageBitmap || state_.drawing_buffer().size == state_.element_size,
      "it is not specified whether drawingBufferStorage resizes the canvas, so give it the canvas's size");
  require(state_.color_space == ColorSpace::Srgb, "the page and the exports are modelled in sRGB only");
}

void require_valid(const Step& step, const Case& test, const State& state) {
  std::visit(Validator(test, state), step);
}

}  // namespace alphacts
