#include <fmt/core.h>

#include <map>
#include <string>
#include <utility>
#include <variant>

#include "harness/case/read/media_file.h"
#include "harness/case/write/json_fields.h"
#include "harness/media/png.h"
#include "harness/system/base64.h"

namespace alphacts {
namespace {

constexpr size_t kMostElementsWritten = 16384;

void add_place(Fields& fields, ImagePlace place) {
  fields.add("level", place.level).add_unless("layer", place.layer, 0);
}

void add_route(Fields& fields, const RowLayout& layout, bool through_buffer) {
  if (layout != RowLayout{}) {
    Fields keys;
    keys.add_unless("alignment", layout.alignment, 1)
        .add_unless("rowLength", layout.row_length, 0)
        .add_unless("skipPixels", layout.skip_pixels, 0)
        .add_unless("skipRows", layout.skip_rows, 0);
    fields.add_json("layout", keys.take());
  }
  fields.add_unless("buffer", through_buffer, false);
}

Json bitmap_json(const BitmapOptions& bitmap) {
  Fields fields;
  fields.add("premultiplyAlpha", bitmap.alpha).add("flipY", bitmap.flip_y).add("crop", bitmap.crop);
  if (bitmap.resize) fields.add("resize", bitmap.resize).add("resizeQuality", bitmap.quality);
  return fields.add_unless("colorSpaceConversion", bitmap.converts_color_space, false).take();
}

Json media_json(const Media& media, LargePictures large_pictures) {
  Fields fields;
  if (large_pictures != LargePictures::LeftOut) {
    fields.add("url", media.url);
  } else {
    fields.add("file", media.origin.empty() ? fmt::format("<{}>", media_type_in(media.url)) : media.origin);
  }
  return fields.add("coding", media.coding)
      .add_unless("time", media.time, 0.0F)
      .add_unless("play", media.plays, false)
      .take();
}

Json step_json(const std::string& name, Json argument) {
  Json step = Json::object();
  step[name] = std::move(argument);
  return step;
}

// A step that is a WebGL call. With a draw buffer it becomes the indexed call, such as blendFunci.
template <class... Arguments>
Json call_json(std::string name, DrawBuffer buffer, const Arguments&... arguments) {
  Json list = Json::array({json_of(arguments)...});
  if (buffer) {
    name += 'i';
    list.insert(list.begin(), *buffer);
  }
  return step_json(name, list.size() == 1 ? list[0] : list);
}

Json clear_buffer_json(const Clear& step) {
  using std::string;
  if (step.depth && step.stencil)
    return call_json("clearBufferfi", {}, string("DEPTH_STENCIL"), 0, *step.depth, *step.stencil);
  if (step.depth) return call_json("clearBufferfv", {}, string("DEPTH"), 0, std::array{*step.depth});
  if (step.stencil) return call_json("clearBufferiv", {}, string("STENCIL"), 0, std::array{*step.stencil});
  static const std::map<ComponentType, string> kNames{{ComponentType::Float, "clearBufferfv"},
                                                      {ComponentType::Int, "clearBufferiv"},
                                                      {ComponentType::UnsignedInt, "clearBufferuiv"}};
  return call_json(kNames.at(step.type), {}, string("COLOR"), step.buffer.value(), step.color);
}

struct StepWriter {
  LargePictures large_pictures;

  Json operator()(const Enable& step) const {
    const std::string name = step.on ? "enable" : "disable";
    // Unlike the other indexed calls, these take the draw buffer last.
    if (step.buffer) return call_json(name + 'i', {}, step.capability, *step.buffer);
    return call_json(name, {}, step.capability);
  }
  Json operator()(const ColorMask& step) const {
    return call_json("colorMask", step.buffer, step.write[0], step.write[1], step.write[2], step.write[3]);
  }
  Json operator()(const Scissor& step) const {
    return call_json("scissor", {}, step.box.x, step.box.y, step.box.width, step.box.height);
  }
  Json operator()(const BlendFunc& step) const {
    if (!step.separate) return call_json("blendFunc", step.buffer, step.src_rgb, step.dst_rgb);
    return call_json("blendFuncSeparate", step.buffer, step.src_rgb, step.dst_rgb, step.src_alpha,
                     step.dst_alpha);
  }
  Json operator()(const BlendEquation& step) const {
    if (!step.separate) return call_json("blendEquation", step.buffer, step.rgb);
    return call_json("blendEquationSeparate", step.buffer, step.rgb, step.alpha);
  }
  Json operator()(const BlendColor& step) const { return step_json("blendColor", json_of(step.color)); }
  Json operator()(const SampleCoverage& step) const {
    return call_json("sampleCoverage", {}, step.value, step.invert);
  }
  Json operator()(const PixelStore& step) const {
    if (step.flag == UnpackFlag::Alignment) return call_json("pixelStorei", {}, step.flag, 1);
    return call_json("pixelStorei", {}, step.flag, step.on);
  }
  Json operator()(const Viewport& step) const { return step_json("viewport", json_of(step.box)); }
  Json operator()(const DepthFunc& step) const { return call_json("depthFunc", {}, step.compare); }
  Json operator()(const DepthMask& step) const { return call_json("depthMask", {}, step.write); }
  Json operator()(const StencilFunc& step) const {
    return call_json("stencilFunc", {}, step.compare, step.reference, step.mask);
  }
  Json operator()(const StencilOp& step) const {
    return call_json("stencilOp", {}, step.stencil_fails, step.depth_fails, step.both_pass);
  }
  Json operator()(const StencilMask& step) const { return call_json("stencilMask", {}, step.write); }
  Json operator()(const DrawBuffers& step) const { return step_json("drawBuffers", list_of(step.buffers)); }
  Json operator()(const ReadBuffer& step) const { return call_json("readBuffer", {}, step.buffer); }

  Json operator()(const Clear& step) const {
    if (step.buffer) return clear_buffer_json(step);
    if (!step.depth && !step.stencil) return step_json("clear", json_of(step.color));
    Fields fields;
    if (step.clears_color) fields.add("color", step.color);
    return step_json("clear", fields.add("depth", step.depth).add("stencil", step.stencil).take());
  }
  Json operator()(const Upload& step) const {
    Fields fields;
    fields.add("texture", step.texture);
    if (step.from == Source::NamedSource) {
      fields.add("source", step.source);
    } else {
      fields.add("from", step.from);
    }
    if (step.skip) {
      fields.add("rect", Rect{*step.skip, step.size});
      fields.add_unless("imageHeight", step.image_height, 0).add_unless("skipImages", step.skip_images, 0);
    } else {
      fields.add("size", step.size);
    }
    fields.add("at", step.at);
    fields.add("internalFormat", step.internal_format);
    if (!step.is_compressed()) {
      fields.add_unless("format", step.transfer.format, PixelFormat::Rgba);
      const bool converts = step.internal_format && transfer_of(*step.internal_format) != step.transfer;
      if (converts || step.transfer.type != PixelType::UnsignedByte) fields.add("type", step.transfer.type);
    }
    fields.add_unless("target", step.target, TextureTarget::Texture2d).add_unless("depth", step.depth, 1);
    add_place(fields, step.place);
    add_route(fields, step.layout, step.through_buffer);
    fields.add_unless("filter", step.filter, Filter::Nearest);
    if (step.from == Source::WebglCanvas) fields.add_json("context", context_json(step.source_context));
    if (step.bitmap) fields.add_json("bitmap", bitmap_json(*step.bitmap));
    if (step.is_compressed() && large_pictures == LargePictures::AsPng &&
        step.texels->pixels.element_count() > kMostElementsWritten) {
      fields.add("blocks", to_base64(step.texels->pixels.bytes()));
    } else if (step.texels) {
      add_texels(fields, *step.texels);
    }
    return step_json("upload", fields.take());
  }
  Json operator()(const MakeSource& step) const {
    Fields fields;
    fields.add("name", step.name).add_unless("of", step.of, {});
    if (step.of.empty()) {
      fields.add("from", step.kind)
          .add("size", step.texels->pixels.size())
          .add_unless("offscreen", step.offscreen, false);
      if (step.kind == SourceKind::WebglCanvas) fields.add_json("context", context_json(step.context));
      if (step.kind == SourceKind::VideoFrame) fields.add("frameFormat", step.frame_format);
      if (step.media) fields.add_json("media", media_json(*step.media, large_pictures));
      if (!step.media || step.media->pictures.empty()) add_texels(fields, *step.texels);
    }
    if (step.bitmap) fields.add_json("bitmap", bitmap_json(*step.bitmap));
    if (!step.conversions.empty()) fields.add_json("through", list_of(step.conversions));
    return step_json("source", fields.take());
  }
  Json operator()(const UseSource& step) const {
    return step_json("use", Fields().add("source", step.source).add("by", step.use).take());
  }
  Json operator()(const Flush&) const { return step_json("flush", true); }
  Json operator()(const TexStorage& step) const {
    Fields fields;
    fields.add("texture", step.texture)
        .add("format", step.format)
        .add("size", step.size)
        .add("target", step.target);
    fields.add_unless("depth", step.depth, 1)
        .add("levels", step.levels)
        .add_unless("filter", step.filter, Filter::Nearest);
    return step_json("texStorage", fields.take());
  }

  Json operator()(const GenerateMipmap& step) const { return step_json("generateMipmap", step.texture); }
  Json operator()(const Framebuffer& step) const {
    Fields fields;
    fields.add("name", step.name).add("format", step.format).add("size", step.size);
    fields.add("attachment", step.attachment);
    fields.add_unless("samples", step.samples, 0).add_unless("attachments", step.attachments, 1);
    return step_json("framebuffer", fields.add("depthStencil", step.depth_stencil).take());
  }
  Json operator()(const Attach& step) const {
    Fields fields;
    add_place(fields.add("image", step.image), step.place);
    const Json keys = fields.add_unless("name", step.name, {}).add("to", step.to).take();
    return step_json("attach", keys.size() == 1 ? json_of(step.image) : keys);
  }
  Json operator()(const Bind& step) const { return step_json("bind", step.framebuffer); }
  Json operator()(const Draw& step) const { return step_json("draw", draw_json(step, large_pictures)); }
  Json operator()(const Copy& step) const {
    Fields fields;
    fields.add("texture", step.texture).add("internalFormat", step.internal_format).add("at", step.at);
    if (!step.internal_format && !step.at) fields.add("format", step.format);
    add_place(fields, step.place);
    return step_json("copy", fields.add("rect", step.rect).take());
  }
  Json operator()(const Blit& step) const {
    Fields fields;
    fields.add("from", step.from).add("source", step.source).add("destination", step.destination);
    return step_json("blit", fields.add_unless("filter", step.filter, Filter::Nearest).take());
  }

  Json operator()(const Invalidate& step) const {
    Fields fields;
    fields.add("rect", step.rect).add_unless("color", step.color, true);
    const Json keys =
        fields.add_unless("depth", step.depth, false).add_unless("stencil", step.stencil, false).take();
    return step_json("invalidate", keys.empty() ? Json(true) : keys);
  }
  Json operator()(const Present&) const { return step_json("present", true); }
  Json operator()(const GetContext& step) const {
    Json attributes = context_json(step.attributes);
    attributes.erase("version");
    return step_json("getContext", std::move(attributes));
  }
  Json operator()(const InDocument& step) const { return step_json("inDocument", step.is_in); }
  Json operator()(const Hide& step) const {
    return step_json("hide", step.by ? json_of(*step.by) : Json(false));
  }
  Json operator()(const RestoreContext&) const { return step_json("restoreContext", true); }
  Json operator()(const SetColorSpace& step) const {
    return step_json("drawingBufferColorSpace", name_of(step.space));
  }
  Json operator()(const Resize& step) const {
    if (!step.format) return step_json("resize", json_of(step.size));
    return step_json("drawingBufferStorage",
                     Fields().add("format", step.format).add("size", step.size).take());
  }
  Json operator()(const Check& step) const {
    Fields fields;
    fields.add("via", step.via).add_unless("source", step.source, {});
    fields.add_unless("placeholder", step.of_placeholder, false)
        .add_unless("fileType", step.file_type, FileType::Png);
    fields.add_unless("attachment", step.attachment, 0).add_unless("asBytes", step.as_bytes, false);
    add_route(fields.add("rect", step.rect).add("type", step.type), step.layout, step.through_buffer);
    if (step.via == Via::GetParameter) fields.add("parameter", step.parameter);
    fields.add_unless("label", step.label, {}).add_unless("sameAs", step.same_as, {});
    fields.add_unless("notBelow", step.not_below, {});
    fields.add("at", step.at);
    if (!step.expect.empty()) fields.add_json("expect", list_of(step.expect));
    return step_json("check", fields.add("expect", step.expect_error).take());
  }

  void add_texels(Fields& fields, const Texels& texels) const {
    const size_t count = texels.pixels.element_count();
    if (large_pictures == LargePictures::LeftOut && (count > kMostElementsShown || !texels.png.empty())) {
      const std::string summary = texels.origin.empty() ? fmt::format("{} values", count) : texels.origin;
      fields.add("data", "<" + summary + ">");
    } else if (!texels.png.empty()) {
      fields.add("png", to_base64(texels.png));
    } else if (large_pictures == LargePictures::AsPng && count > kMostElementsWritten &&
               texels.pixels.transfer() == Transfer{}) {
      fields.add("png", to_base64(encode_png(texels.pixels)));
    } else {
      fields.add_json("data", data_json(texels.pixels));
    }
  }
};

}  // namespace

Json context_json(const ContextAttributes& context) {
  Fields fields;
  fields.add("version", context.version)
      .add("alpha", context.alpha)
      .add("premultipliedAlpha", context.premultiplied_alpha)
      .add("antialias", context.antialias)
      .add("preserveDrawingBuffer", context.preserve_drawing_buffer);
  fields.add_unless("depth", context.depth, true).add_unless("stencil", context.stencil, false);
  return fields.add_unless("desynchronized", context.desynchronized, false).take();
}

Json data_json(const Pixels& pixels) {
  Json::array_t elements;
  elements.reserve(pixels.element_count());
  for (size_t i = 0; i < pixels.element_count(); ++i) {
    if (pixels.transfer().type == PixelType::Float) {
      elements.push_back(json_number(static_cast<float>(pixels.element(i))));
    } else {
      elements.emplace_back(static_cast<int64_t>(pixels.element(i)));
    }
  }
  return elements;
}

Json json_of_step(const Step& step, LargePictures large_pictures) {
  return std::visit(StepWriter{large_pictures}, step);
}

}  // namespace alphacts
