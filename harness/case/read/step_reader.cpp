#include "harness/case/read/step_reader.h"

#include <fmt/core.h>

#include "harness/case/limits.h"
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
  return Scissor{value.rect(kFarthestCoordinate, 0)};
}

Step read_viewport(const Value& value, const StepContext&) { return Viewport{value.rect(kMaxSide, 1)}; }

CompareFunc read_comparison(const Value& value) { return value.constant<CompareFunc>("comparison"); }

Step read_depth_func(const Value& value, const StepContext&) {
  return DepthFunc{read_comparison(value.list(1, "comparison")[0])};
}

Step read_depth_mask(const Value& value, const StepContext&) {
  return DepthMask{value.list(1, "flag")[0].boolean()};
}

Step read_stencil_func(const Value& value, const StepContext&) {
  const std::vector<Value> in = value.list(3, "comparison, reference and mask");
  return StencilFunc{read_comparison(in[0]), in[1].integer(0, kStencilBits), in[2].integer(0, kStencilBits)};
}

Step read_stencil_op(const Value& value, const StepContext&) {
  const std::vector<Value> in =
      value.list(3, "the actions for a failed stencil test, a failed depth test and a pass");
  const auto action = [&](size_t i) { return in[i].constant<StencilAction>("stencil action"); };
  return StencilOp{action(0), action(1), action(2)};
}

Step read_stencil_mask(const Value& value, const StepContext&) {
  return StencilMask{value.list(1, "mask")[0].integer(0, kStencilBits)};
}

Step read_draw_buffers(const Value& value, const StepContext&) {
  DrawBuffers step;
  for (const Value& buffer : value.flattened(kDrawBuffers))
    step.buffers.push_back(buffer.constant<ColorBuffer>("buffer"));
  if (step.buffers.empty()) value.fail("expected at least one buffer");
  return step;
}

Step read_read_buffer(const Value& value, const StepContext&) {
  return ReadBuffer{value.list(1, "buffer")[0].constant<ColorBuffer>("buffer")};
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

// Whether the first argument of a clearBuffer function is the constant of this name and number.
bool names_buffer(const Value& value, std::string_view name, int number) {
  if (value.is(Kind::Number)) return value.number() == number;
  const std::string text = to_lower(value.text());
  return std::ranges::any_of(std::array{"", "gl.", "gl_"},
                             [&](const char* prefix) { return text == prefix + std::string(name); });
}

Color read_integers(const Value& value, int least) {
  Color color;
  const std::vector<Value> in = value.list(4, "red, green, blue and alpha");
  for (size_t i = 0; i < color.size(); ++i)
    color[i] = static_cast<float>(in[i].integer(least, kLargestInteger));
  return color;
}

template <ComponentType kType>
Step read_clear_buffer(const Value& value, const StepContext&) {
  using enum ComponentType;
  const std::vector<Value> in = value.list(3, "kind of buffer, draw buffer and values");
  if (names_buffer(in[0], "color", 0x1800))
    return Clear{kType == Float ? in[2].color() : read_integers(in[2], kType == Int ? -kLargestInteger : 0),
                 read_buffer(in[1]), kType};
  Clear clear{.buffer = in[1].integer(0, 0), .clears_color = false};
  if (kType == Float && names_buffer(in[0], "depth", 0x1801))
    clear.depth = in[2].list(1, "depth")[0].number_in(0, 1);
  if (kType == Int && names_buffer(in[0], "stencil", 0x1802))
    clear.stencil = in[2].list(1, "stencil value")[0].integer(0, kStencilBits);
  if (!clear.depth && !clear.stencil)
    in[0].fail(R"(expected "COLOR", or "DEPTH" for clearBufferfv, or "STENCIL" for clearBufferiv)");
  return clear;
}

Step read_clear_buffer_fi(const Value& value, const StepContext&) {
  const std::vector<Value> in = value.list(4, "DEPTH_STENCIL, 0, depth and stencil value");
  if (!names_buffer(in[0], "depth_stencil", 0x84F9)) in[0].fail("expected \"DEPTH_STENCIL\"");
  return Clear{.buffer = in[1].integer(0, 0),
               .clears_color = false,
               .depth = in[2].number_in(0, 1),
               .stencil = in[3].integer(0, kStencilBits)};
}

Step read_drawing_buffer_storage(const Value& value, const StepContext&) {
  const Object object(value, kDrawingBufferStorageKeys);
  return Resize{object.require("size").size(),
                object.require("format").constant<SizedFormat>("sized format")};
}

Step read_get_context(const Value& value, const StepContext&) {
  Object(value, kContextKeys).forbid({"version"}, "in a second getContext");
  return GetContext{read_context_attributes(value)};
}

Step read_color_space(const Value& value, const StepContext&) {
  return SetColorSpace{value.word<ColorSpace>("colour space")};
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

Step read_in_document(const Value& value, const StepContext&) { return InDocument{value.boolean()}; }

Step read_hide(const Value& value, const StepContext&) {
  if (!value.is(JsonNode::Kind::Boolean)) return Hide{value.word<Hiding>("way to hide")};
  return value.boolean() ? Hide{Hiding::Display} : Hide{};
}

Step read_blend_color(const Value& value, const StepContext&) { return BlendColor{value.color()}; }
Step read_resize(const Value& value, const StepContext&) { return Resize{value.size(), {}}; }

}  // namespace

const std::vector<StepSyntax>& all_step_syntax() {
  constexpr auto kFloats = ComponentType::Float;
  constexpr auto kIntegers = ComponentType::Int;
  constexpr auto kUnsignedIntegers = ComponentType::UnsignedInt;
  using enum Form;
  static const std::vector<StepSyntax> kSyntax{
      {"check", {Check}, read_check},
      {"draw", {Draw}, read_draw},
      {"upload", {Upload}, read_upload},
      {"texStorage", {TexStorage}, read_tex_storage},
      {"clear", {Clear}, read_clear},
      {"clearBufferfv", {ClearedBuffer, BufferIndex, Numbers}, read_clear_buffer<kFloats>},
      {"clearBufferiv", {ClearedBuffer, BufferIndex, Numbers}, read_clear_buffer<kIntegers>},
      {"clearBufferuiv", {ClearedBuffer, BufferIndex, Numbers}, read_clear_buffer<kUnsignedIntegers>},
      {"clearBufferfi", {ClearedBuffer, BufferIndex, Number, Number}, read_clear_buffer_fi},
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
      {"viewport", {Number, Number, Number, Number}, read_viewport},
      {"depthFunc", {CompareFunc}, read_depth_func},
      {"depthMask", {Boolean}, read_depth_mask},
      {"stencilFunc", {CompareFunc, Number, Number}, read_stencil_func},
      {"stencilOp", {StencilAction, StencilAction, StencilAction}, read_stencil_op},
      {"stencilMask", {Number}, read_stencil_mask},
      {"drawBuffers", {ColorBuffers}, read_draw_buffers},
      {"readBuffer", {ColorBuffer}, read_read_buffer},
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
      {"attach", {Attach}, read_attach},
      {"bind", {Name}, read_named<Bind>},
      {"copy", {Copy}, read_copy},
      {"blit", {Blit}, read_blit},
      {"invalidate", {Invalidate}, read_invalidate},
      {"source", {MakeSource}, read_source},
      {"use", {UseSource}, read_use},
      {"flush", {Boolean}, read_bare<Flush>},
      {"present", {Boolean}, read_bare<Present>},
      {"resize", {Size}, read_resize},
      {"drawingBufferStorage", {DrawingBufferStorage}, read_drawing_buffer_storage},
      {"drawingBufferColorSpace", {ColorSpace}, read_color_space},
      {"inDocument", {Boolean}, read_in_document},
      {"hide", {Hiding}, read_hide},
      {"getContext", {Context}, read_get_context},
      {"restoreContext", {Boolean}, read_bare<RestoreContext>},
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
  object.read("depth", attributes.depth);
  object.read("stencil", attributes.stencil);
  object.read("desynchronized", attributes.desynchronized);
  object.read("preserveDrawingBuffer", attributes.preserve_drawing_buffer);
  return attributes;
}

std::string read_name(const Value& value) {
  std::string name = value.text();
  if (name.empty() || name.size() > 100) value.fail("a name has from 1 to 100 characters");
  return name;
}

}  // namespace alphacts
