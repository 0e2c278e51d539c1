#include "harness/case/case_writer.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "harness/case/css_color.h"
#include "harness/case/limits.h"
#include "harness/case/png.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kMostElementsShown = 16;
constexpr size_t kMostElementsWritten = 16384;

// JSON text is put together here by hand, because the library's layouts are one line or one value a line.
std::string json(bool value) { return value ? "true" : "false"; }
std::string json(int value) { return std::to_string(value); }
std::string json(float value) { return fmt::format("{}", value); }
std::string json(const std::string& text) { return json_quote(text); }
std::string list(const std::vector<std::string>& items) { return "[" + join(items, ", ") + "]"; }
std::string json(Size size) { return list({json(size.width), json(size.height)}); }
std::string json(Point point) { return list({json(point.x), json(point.y)}); }

template <class Enum>
requires std::is_enum_v<Enum> std::string json(Enum value) { return json_quote(name_of(value)); }

template <class Items>
std::string list_of(const Items& items) {
  std::vector<std::string> texts;
  texts.reserve(items.size());
  for (const auto& item : items) texts.push_back(json(item));
  return list(texts);
}

std::string json(const Color& color) { return list_of(color); }

class Fields {
 public:
  Fields& add_text(std::string_view key, const std::string& text) {
    fields_.push_back(json_quote(key) + ": " + text);
    return *this;
  }
  template <class T>
  Fields& add(std::string_view key, const T& value) {
    return add_text(key, json(value));
  }
  template <class T>
  Fields& add(std::string_view key, const std::optional<T>& value) {
    return value ? add(key, *value) : *this;
  }
  template <class T>
  Fields& add_unless(std::string_view key, const T& value, const T& usual) {
    return value == usual ? *this : add(key, value);
  }

  std::string line() const { return "{" + join(fields_, ", ") + "}"; }
  std::string block() const { return "{\n  " + join(fields_, ",\n  ") + "\n}\n"; }

 private:
  std::vector<std::string> fields_;
};

std::string context_json(const ContextAttributes& context) {
  return Fields()
      .add("version", context.version)
      .add("alpha", context.alpha)
      .add("premultipliedAlpha", context.premultiplied_alpha)
      .add("antialias", context.antialias)
      .add("preserveDrawingBuffer", context.preserve_drawing_buffer)
      .line();
}

std::string data_json(const Pixels& pixels) {
  std::vector<std::string> elements(pixels.element_count());
  for (size_t i = 0; i < elements.size(); ++i) {
    const double value = pixels.element(i);
    elements[i] = pixels.transfer().type == PixelType::Float ? json(static_cast<float>(value))
                                                             : std::to_string(static_cast<uint32_t>(value));
  }
  return list(elements);
}

std::string step_json(std::string_view name, const std::string& argument) {
  return Fields().add_text(name, argument).line();
}

std::string call_json(std::string name, DrawBuffer buffer, std::vector<std::string> arguments) {
  if (buffer) {
    name += 'i';
    arguments.insert(arguments.begin(), json(*buffer));
  }
  return step_json(name, arguments.size() == 1 ? arguments[0] : list(arguments));
}

struct StepWriter {
  LargePictures large_pictures;

  std::string operator()(const Enable& step) const {
    const std::string name = step.on ? "enable" : "disable";
    if (step.buffer) return step_json(name + 'i', list({json(step.capability), json(*step.buffer)}));
    return step_json(name, json(step.capability));
  }
  std::string operator()(const ColorMask& step) const {
    return call_json("colorMask", step.buffer,
                     {json(step.write[0]), json(step.write[1]), json(step.write[2]), json(step.write[3])});
  }
  std::string operator()(const Scissor& step) const {
    return call_json("scissor", {},
                     {json(step.box.x), json(step.box.y), json(step.box.width), json(step.box.height)});
  }
  std::string operator()(const BlendFunc& step) const {
    if (!step.separate) return call_json("blendFunc", step.buffer, {json(step.src_rgb), json(step.dst_rgb)});
    return call_json("blendFuncSeparate", step.buffer,
                     {json(step.src_rgb), json(step.dst_rgb), json(step.src_alpha), json(step.dst_alpha)});
  }
  std::string operator()(const BlendEquation& step) const {
    if (!step.separate) return call_json("blendEquation", step.buffer, {json(step.rgb)});
    return call_json("blendEquationSeparate", step.buffer, {json(step.rgb), json(step.alpha)});
  }
  std::string operator()(const BlendColor& step) const { return step_json("blendColor", json(step.color)); }
  std::string operator()(const SampleCoverage& step) const {
    return call_json("sampleCoverage", {}, {json(step.value), json(step.invert)});
  }
  std::string operator()(const PixelStore& step) const {
    return call_json("pixelStorei", {},
                     {json(step.flag), step.flag == UnpackFlag::Alignment ? "1" : json(step.on)});
  }
  std::string operator()(const Clear& step) const {
    if (!step.buffer) return step_json("clear", json(step.color));
    return call_json("clearBufferfv", {}, {"\"COLOR\"", json(*step.buffer), json(step.color)});
  }
  std::string operator()(const Upload& step) const {
    Fields fields;
    fields.add("texture", step.texture).add("from", step.from).add("size", step.size).add("at", step.at);
    fields.add("internalFormat", step.internal_format)
        .add_unless("format", step.transfer.format, PixelFormat::Rgba);
    fields.add_unless("type", step.transfer.type, PixelType::UnsignedByte)
        .add_unless("filter", step.filter, Filter::Nearest);
    if (step.from == Source::WebglCanvas) fields.add_text("context", context_json(step.source_context));
    if (step.bitmap) {
      fields.add_text(
          "bitmap",
          Fields().add("premultiplyAlpha", step.bitmap->alpha).add("flipY", step.bitmap->flip_y).line());
    }
    if (step.texels) add_texels(fields, *step.texels);
    return step_json("upload", fields.line());
  }
  std::string operator()(const GenerateMipmap& step) const {
    return step_json("generateMipmap", json(step.texture));
  }
  std::string operator()(const Framebuffer& step) const {
    Fields fields;
    fields.add("name", step.name)
        .add("format", step.format)
        .add("size", step.size)
        .add("attachment", step.attachment);
    return step_json(
        "framebuffer",
        fields.add_unless("samples", step.samples, 0).add_unless("attachments", step.attachments, 1).line());
  }
  std::string operator()(const Attach& step) const { return step_json("attach", json(step.texture)); }
  std::string operator()(const Bind& step) const { return step_json("bind", json(step.framebuffer)); }
  std::string operator()(const Draw& step) const {
    Fields fields =
        step.texture.empty() ? Fields().add("color", step.color) : Fields().add("texture", step.texture);
    return step_json("draw", fields.add("secondColor", step.second_color).line());
  }
  std::string operator()(const Copy& step) const {
    Fields fields;
    fields.add("texture", step.texture).add("internalFormat", step.internal_format).add("at", step.at);
    if (!step.internal_format && !step.at) fields.add("format", step.format);
    return step_json("copy", fields.line());
  }
  std::string operator()(const Blit& step) const {
    return step_json("blit", Fields().add("from", step.from).line());
  }
  std::string operator()(const Invalidate&) const { return step_json("invalidate", "true"); }
  std::string operator()(const Present&) const { return step_json("present", "true"); }
  std::string operator()(const Resize& step) const {
    if (!step.format) return step_json("resize", json(step.size));
    return step_json("drawingBufferStorage",
                     Fields().add("format", step.format).add("size", step.size).line());
  }
  std::string operator()(const Check& step) const {
    Fields fields;
    fields.add("via", step.via)
        .add_unless("attachment", step.attachment, 0)
        .add_unless("asBytes", step.as_bytes, false);
    if (step.via == Via::GetParameter) fields.add("parameter", step.parameter);
    fields.add_unless("label", step.label, {}).add_unless("sameAs", step.same_as, {});
    if (!step.expect.empty()) fields.add("at", step.at).add_text("expect", list_of(step.expect));
    return step_json("check", fields.add("expect", step.expect_error).line());
  }

  void add_texels(Fields& fields, const Texels& texels) const {
    const size_t count = texels.pixels.element_count();
    if (large_pictures == LargePictures::LeftOut && (count > kMostElementsShown || !texels.png.empty())) {
      fields.add("data", fmt::format("<{}>", texels.origin.empty() ? fmt::format("{} values", count)
                                                                   : texels.origin));
    } else if (!texels.png.empty()) {
      fields.add("png", to_base64(texels.png));
    } else if (large_pictures == LargePictures::AsPng && count > kMostElementsWritten &&
               texels.pixels.transfer() == Transfer{}) {
      fields.add("png", to_base64(encode_png(texels.pixels)));
    } else {
      fields.add_text("data", data_json(texels.pixels));
    }
  }
};

}  // namespace

std::string to_json(const Case& test, LargePictures large_pictures) {
  Fields fields;
  fields.add("format", kCaseFormat)
      .add("description", test.description)
      .add_text("rules", list_of(test.rules));
  fields.add_text("context", context_json(test.context));
  if (!test.extensions.empty()) fields.add_text("extensions", list_of(test.extensions));
  fields.add_unless("canvas", test.canvas, CanvasKind::Element);
  if (test.native != NativeSetup{}) {
    fields.add_text("native", Fields()
                                  .add("surface", test.native.surface)
                                  .add_unless("emulateOpaque", test.native.emulate_opaque, false)
                                  .line());
  }
  fields.add("size", test.size);

  std::vector<std::string> backgrounds;
  for (const Color& color : test.page.backgrounds) backgrounds.push_back(to_css(color));
  if (test.page.backgrounds != PageStyle{}.backgrounds) fields.add_text("background", list_of(backgrounds));
  if (test.page.behind)
    fields.add_text("behind", Fields().add_text("data", data_json(test.page.behind->pixels)).line());
  fields.add_unless("opacity", test.page.opacity, 1.0F);

  std::vector<std::string> steps;
  for (const Step& step : test.steps) steps.push_back(std::visit(StepWriter{large_pictures}, step));
  return fields.add_text("steps", "[\n    " + join(steps, ",\n    ") + "\n  ]").block();
}

std::string describe(const Step& step) { return std::visit(StepWriter{LargePictures::LeftOut}, step); }

std::string json_quote(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return fmt::format("\"{}\"", text);
  return nlohmann::json(text).dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace alphacts
