#include "suite/judge/pixel_inputs.h"

#include <fmt/core.h>

#include "harness/case/write/case_writer.h"
#include "reference/model/context/context.h"
#include "reference/model/context/errors.h"
#include "reference/model/interval/precision.h"
#include "reference/model/interval/range_text.h"
#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

// On the scale of 0 to 255, to one decimal.
float as_byte(float value) { return std::round(value * (255 * 10)) / 10; }

std::string value_text(RangePixel pixel, const Storage& storage) {
  for (Range& channel : pixel) {
    if (!storage.is_normalized()) {
      channel = exactly(channel.ideal);
    } else {
      channel = {as_byte(channel.low), 0, as_byte(channel.high)};
    }
  }
  return to_text(pixel);
}

std::string formula_text(const BlendFormula& formula) {
  return fmt::format("{}({}, {})", name_of(formula.equation), name_of(formula.source),
                     name_of(formula.destination));
}

std::vector<std::string> state_lines(const State& state, int attachment, bool blends) {
  const DrawBufferState& buffer = state.buffers[attachment];
  std::vector<std::string> lines;
  if (blends && buffer.blend) {
    lines.push_back("blend: colour " + formula_text(buffer.rgb) + ", alpha " + formula_text(buffer.alpha));
    if (state.blend_color != Color{}) lines.push_back("constant: " + to_text(state.blend_color));
  }
  if (buffer.write != DrawBufferState{}.write) {
    lines.push_back(fmt::format("colorMask: ({:d}, {:d}, {:d}, {:d})", buffer.write[0], buffer.write[1],
                                buffer.write[2], buffer.write[3]));
  }
  if (blends && state.tests.depth_test)
    lines.push_back(fmt::format("depthFunc: {}", name_of(state.tests.depth_func.compare)));
  if (blends && state.tests.stencil_test) {
    const StencilFunc& test = state.tests.stencil_func;
    lines.push_back(
        fmt::format("stencilFunc: ({}, {}, {})", name_of(test.compare), test.reference, test.mask));
  }
  if (state.scissor_test) {
    const Rect& box = state.scissor;
    lines.push_back(fmt::format("scissor: ({}, {}, {}, {})", box.x, box.y, box.width, box.height));
  }
  return lines;
}

// Empty if no fragment reaches the pixel.
std::string source_text(const ModelContext& context, const Draw& draw, int attachment, Point pixel) {
  constexpr size_t kMostShown = 4;
  const std::vector<RangePixel> outputs = context.outputs_at(draw, pixel, attachment);
  std::string text;
  for (const RangePixel& output : std::span(outputs).last(std::min(outputs.size(), kMostShown)))
    text += (text.empty() ? "source: " : ", then ") +
            value_text(output, context.state().bound().surface(attachment).storage);
  return text;
}

std::string blitted_text(const State& state, const Blit& blit, Point pixel) {
  const Surface& source = state.framebuffers.at(blit.from).read_image()->surface;
  if (blit.source || blit.destination) return "blitted from \"" + blit.from + "\"";
  return "blitted: " + value_text(source.image.at(index_of(pixel, source.image.size)), source.storage);
}

// Empty unless `step` is about to write the bound framebuffer.
std::vector<std::string> describe_write(const ModelContext& context, const Step& step, int attachment,
                                        Point pixel) {
  const FramebufferState& target = context.state().bound();
  if (!fits_in({pixel, {1, 1}}, target.size) || !target.colors[attachment] || !target.draws_to[attachment])
    return {};
  const std::string source = std::visit(
      Overloaded{[&](const Clear& clear) {
                   return clear.clears_color ? "clear colour: " + to_text(clear.color) : "";
                 },
                 [&](const Draw& draw) { return source_text(context, draw, attachment, pixel); },
                 [&](const Blit& blit) { return blitted_text(context.state(), blit, pixel); },
                 [](const StateCall auto&) { return std::string(); },
                 [](const CanvasCall auto&) { return std::string(); },
                 [](const SourceCall auto&) { return std::string(); },
                 [](const OneOf<Upload, TexStorage, GenerateMipmap, Framebuffer, Attach, Bind, Copy,
                                Invalidate, Flush, Present, Resize, Check> auto&) { return std::string(); }},
      step);
  if (source.empty()) return {};

  const StoredImage& stored = *target.colors[attachment];
  std::vector<std::string> lines =
      state_lines(context.state(), attachment, std::holds_alternative<Draw>(step));
  lines.insert(lines.begin(),
               {source, fmt::format("destination: {} in {}",
                                    value_text(stored.surface.image.at(index_of(pixel, target.size)),
                                               stored.surface.storage),
                                    name_of(stored.format.value()))});
  return lines;
}

// The attachment that a check reads.
int attachment_read_by(const Case& test, size_t check_step) {
  const int named = std::get<Check>(test.steps[check_step]).attachment;
  if (named > 0 || std::ranges::none_of(
                       test.steps, [](const Step& step) { return std::holds_alternative<ReadBuffer>(step); }))
    return named;
  ModelContext context(test, NarrowFormats::AsNamed);
  context.run_until(check_step);
  return context.state().bound().reads_from.value_or(0);
}

}  // namespace

std::vector<std::string> describe_inputs(const Case& test, size_t check_step, Point pixel) {
  const auto& check = std::get<Check>(test.steps[check_step]);
  if (check.via == Via::GetParameter || check.via == Via::GetContextAttributes) return {};
  if (check.rect) pixel = {pixel.x + check.rect->x, pixel.y + check.rect->y};
  const int attachment = attachment_read_by(test, check_step);
  ModelContext context(test, NarrowFormats::AsNamed);
  std::map<std::string, std::vector<std::string>> last_write;
  for (size_t step = 0; step < check_step; ++step) {
    const bool has_effect =
        !error_of(test.steps[step], test, context.state()) && !context.state().rasterizer_discard;
    auto lines = has_effect ? describe_write(context, test.steps[step], attachment, pixel)
                            : std::vector<std::string>();
    if (!lines.empty()) last_write[context.state().bound_name] = std::move(lines);
    context.run_step();
  }
  if (check.via == Via::ReadPixels) return last_write[context.state().bound_name];

  if (!check.source.empty()) {
    const SourceImage source = context.state().source(check.source, test.context);
    return {fmt::format("source: {}, {}",
                        value_text(source.image.flipped().at(index_of(pixel, source.image.size)), {}),
                        source.premultiplied ? "premultiplied" : "straight")};
  }
  if (check.via == Via::Page) {
    context.run_step();
    const CanvasStyle& style = test.page.style;
    pixel = before_transform(pixel, test.page.box_of(context.state().canvas.presented.image.size),
                             style.transform);
    pixel = {pixel.x / style.scale, pixel.y / style.scale};
  }
  const State& state = context.state();
  const Surface& canvas = check.via == Via::Page || check.of_placeholder ? state.canvas.presented
                                                                         : state.drawing_buffer().surface();
  std::vector<std::string> lines{
      fmt::format("canvas: {} with alpha: {}, premultipliedAlpha: {}",
                  value_text(canvas.image.at(index_of(pixel, canvas.image.size)), canvas.storage),
                  test.context.alpha, test.context.premultiplied_alpha)};
  if (const std::string setting = describe_setting(test); !setting.empty())
    lines.push_back("setting: " + setting);
  if (check.via != Via::Page) return lines;
  for (const Color& background : test.page.backgrounds) {
    lines.push_back("background: " + value_text(incoming_color(background, {}), {}));
  }
  return lines;
}

}  // namespace alphacts
