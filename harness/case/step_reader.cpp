#include "harness/case/step_reader.h"

#include <fmt/core.h>

#include "harness/system/text.h"

namespace alphacts {
namespace {

using Kind = JsonNode::Kind;

// The arguments of a call. An indexed call has its draw buffer split off the front.
struct Arguments {
  DrawBuffer buffer;
  std::vector<Value> values;

  Factor factor(size_t i) const { return values[i].constant<Factor>("blend factor"); }
  Equation equation(size_t i) const { return values[i].constant<Equation>("blend equation"); }
};

// Whether a call is the one of OES_draw_buffers_indexed, whose first argument is a draw buffer.
enum CallForm : bool { kPlain, kIndexed };

int read_buffer(const Value& value) { return value.integer(0, kDrawBuffers - 1); }

template <CallForm kForm>
Arguments arguments_of(const Value& value, size_t count, std::string_view what) {
  if (kForm == kPlain) return {{}, value.list(count, what)};
  const std::vector<Value> all = value.list(count + 1, fmt::format("draw buffer, {}", what));
  return {read_buffer(all[0]), {all.begin() + 1, all.end()}};
}

template <bool kOn>
Step read_enable(const Value& value, const StepContext&) {
  return Enable{value.list(1, "capability")[0].constant<Capability>("capability"), kOn, {}};
}

template <bool kOn>
Step read_enable_indexed(const Value& value, const StepContext&) {
  const std::vector<Value> in = value.list(2, "capability and draw buffer");
  return Enable{in[0].constant<Capability>("capability"), kOn, read_buffer(in[1])};
}

template <CallForm kForm>
Step read_color_mask(const Value& value, const StepContext&) {
  const auto [buffer, in] = arguments_of<kForm>(value, 4, "red, green, blue and alpha");
  return ColorMask{{in[0].boolean(), in[1].boolean(), in[2].boolean(), in[3].boolean()}, buffer};
}

template <CallForm kForm>
Step read_blend_func(const Value& value, const StepContext&) {
  const Arguments in = arguments_of<kForm>(value, 2, "source and destination factor");
  return BlendFunc{in.factor(0), in.factor(1), in.factor(0), in.factor(1), false, in.buffer};
}

template <CallForm kForm>
Step read_blend_func_separate(const Value& value, const StepContext&) {
  const Arguments in = arguments_of<kForm>(value, 4, "srcRGB, dstRGB, srcAlpha and dstAlpha");
  return BlendFunc{in.factor(0), in.factor(1), in.factor(2), in.factor(3), true, in.buffer};
}

template <CallForm kForm>
Step read_blend_equation(const Value& value, const StepContext&) {
  const Arguments in = arguments_of<kForm>(value, 1, "equation");
  return BlendEquation{in.equation(0), in.equation(0), false, in.buffer};
}

template <CallForm kForm>
Step read_blend_equation_separate(const Value& value, const StepContext&) {
  const Arguments in = arguments_of<kForm>(value, 2, "colour and alpha equation");
  return BlendEquation{in.equation(0), in.equation(1), true, in.buffer};
}

Step read_scissor(const Value& value, const StepContext&) {
  constexpr int kFar = 1 << 15;
  const std::vector<Value> in = value.list(4, "x, y, width and height");
  return Scissor{{{in[0].integer(-kFar, kFar), in[1].integer(-kFar, kFar)},
                  {in[2].integer(0, kFar), in[3].integer(0, kFar)}}};
}

Step read_sample_coverage(const Value& value, const StepContext&) {
  const std::vector<Value> in = value.list(2, "value and invert");
  return SampleCoverage{static_cast<float>(std::clamp(in[0].number(), -1e9, 1e9)), in[1].boolean()};
}

Step read_pixel_store(const Value& value, const StepContext&) {
  const std::vector<Value> in = value.list(2, "parameter and value");
  const auto flag = in[0].constant<UnpackFlag>("pixelStorei parameter");
  if (flag == UnpackFlag::Alignment && in[1].number() != 1)
    in[1].fail("rows of \"data\" have no padding: this must be 1");
  if (flag != UnpackFlag::ColorspaceConversion) return PixelStore{flag, in[1].boolean()};
  if (in[1].is(Kind::String) ? !to_lower(in[1].text()).ends_with("none") : in[1].boolean()) {
    in[1].fail("only NONE has a defined result");
  }
  return PixelStore{flag, false};
}

Step read_clear_buffer(const Value& value, const StepContext&) {
  constexpr int kGlColor = 0x1800;
  const std::vector<Value> in = value.list(3, "COLOR, draw buffer and colour");
  if (in[0].is(Kind::Number) ? in[0].number() != kGlColor : !to_lower(in[0].text()).ends_with("color")) {
    in[0].fail("expected \"COLOR\"");
  }
  return Clear{in[2].color(), read_buffer(in[1])};
}

Step read_blit(const Value& value, const StepContext&) {
  return Blit{read_name(Object(value, kBlitKeys).require("from"))};
}

Step read_drawing_buffer_storage(const Value& value, const StepContext&) {
  const Object object(value, kDrawingBufferStorageKeys);
  return Resize{object.require("size").size(),
                object.require("format").constant<SizedFormat>("sized format")};
}

template <class WithoutArguments>
Step read_bare(const Value& value, const StepContext&) {
  if (!value.boolean()) value.fail("expected true");
  return WithoutArguments{};
}

template <class WithName>
Step read_named(const Value& value, const StepContext&) {
  return WithName{read_name(value)};
}

Step read_clear(const Value& value, const StepContext&) { return Clear{value.color(), {}}; }
Step read_blend_color(const Value& value, const StepContext&) { return BlendColor{value.color()}; }
Step read_resize(const Value& value, const StepContext&) { return Resize{value.size(), {}}; }

}  // namespace

const std::vector<StepSyntax>& all_step_syntax() {
  using enum Form;
  static const std::vector<StepSyntax> kSyntax{
      {"check", {Check}, read_check},
      {"draw", {Draw}, read_draw},
      {"upload", {Upload}, read_upload},
      {"clear", {RgbaOrCss}, read_clear},
      {"clearBufferfv", {ClearedBuffer, BufferIndex, RgbaOrCss}, read_clear_buffer},
      {"enable", {Capability}, read_enable<true>},
      {"disable", {Capability}, read_enable<false>},
      {"colorMask", {Boolean, Boolean, Boolean, Boolean}, read_color_mask<kPlain>},
      {"scissor", {Number, Number, Number, Number}, read_scissor},
      {"blendFunc", {Factor, Factor}, read_blend_func<kPlain>},
      {"blendFuncSeparate", {Factor, Factor, Factor, Factor}, read_blend_func_separate<kPlain>},
      {"blendEquation", {Equation}, read_blend_equation<kPlain>},
      {"blendEquationSeparate", {Equation, Equation}, read_blend_equation_separate<kPlain>},
      {"blendColor", {RgbaOrCss}, read_blend_color},
      {"sampleCoverage", {Number, Boolean}, read_sample_coverage},
      {"pixelStorei", {UnpackFlag, PixelStoreValue}, read_pixel_store},
      {"enablei", {Capability, BufferIndex}, read_enable_indexed<true>},
      {"disablei", {Capability, BufferIndex}, read_enable_indexed<false>},
      {"colorMaski", {BufferIndex, Boolean, Boolean, Boolean, Boolean}, read_color_mask<kIndexed>},
      {"blendFunci", {BufferIndex, Factor, Factor}, read_blend_func<kIndexed>},
      {"blendFuncSeparatei",
       {BufferIndex, Factor, Factor, Factor, Factor},
       read_blend_func_separate<kIndexed>},
      {"blendEquationi", {BufferIndex, Equation}, read_blend_equation<kIndexed>},
      {"blendEquationSeparatei", {BufferIndex, Equation, Equation}, read_blend_equation_separate<kIndexed>},
      {"generateMipmap", {Name}, read_named<GenerateMipmap>},
      {"framebuffer", {Framebuffer}, read_framebuffer},
      {"attach", {Name}, read_named<Attach>},
      {"bind", {Name}, read_named<Bind>},
      {"copy", {Copy}, read_copy},
      {"blit", {Blit}, read_blit},
      {"invalidate", {Boolean}, read_bare<Invalidate>},
      {"present", {Boolean}, read_bare<Present>},
      {"resize", {Size}, read_resize},
      {"drawingBufferStorage", {DrawingBufferStorage}, read_drawing_buffer_storage},
  };
  return kSyntax;
}

Step read_step(const Value& step, const StepContext& context) {
  if (!step.is(Kind::Object)) step.fail_expecting("a step, which is an object with one key");
  const std::vector<JsonNode>& items = step.node().items;
  if (items.size() != 2) step.fail(fmt::format("a step has exactly one key, found {}", items.size() / 2));
  const JsonNode& name = items[0];
  const JsonNode& argument = items[1];
  const auto syntax = std::ranges::find(all_step_syntax(), name.text, &StepSyntax::name);
  if (syntax != all_step_syntax().end()) return syntax->read(step.child(argument), context);
  std::vector<std::string_view> names;
  for (const StepSyntax& known : all_step_syntax()) names.push_back(known.name);
  fail_unknown(name, "step", name.text, names);
}

ContextAttributes read_context_attributes(const Value& value) {
  const Object object(value, kContextKeys);
  ContextAttributes attributes;
  if (const auto version = object.get("version")) attributes.version = version->integer(1, 2);
  object.read("alpha", attributes.alpha);
  object.read("premultipliedAlpha", attributes.premultiplied_alpha);
  object.read("antialias", attributes.antialias);
  object.read("preserveDrawingBuffer", attributes.preserve_drawing_buffer);
  return attributes;
}

std::string read_name(const Value& value) {
  std::string name = value.text();
  if (name.empty() || name.size() > 100) value.fail("a name has from 1 to 100 characters");
  return name;
}

}  // namespace alphacts
