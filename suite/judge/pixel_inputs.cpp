#include "suite/judge/pixel_inputs.h"

#include <fmt/core.h>

#include "reference/model/context.h"
#include "reference/model/precision.h"
#include "reference/model/range_text.h"
#include "reference/webgl/visit.h"

namespace alphacts {
namespace {

// On the scale of 0 to 255, to one decimal.
float as_byte(float value) { return std::round(value * (255 * 10)) / 10; }

std::string value_text(RangePixel pixel, const Storage& storage) {
  for (Range& channel : pixel) {
    if (storage.is_float()) {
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
  if (state.scissor_test) {
    const Rect& box = state.scissor;
    lines.push_back(fmt::format("scissor: ({}, {}, {}, {})", box.x, box.y, box.width, box.height));
  }
  return lines;
}

// Empty unless `step` is about to write the bound framebuffer.
std::vector<std::string> describe_write(const ModelContext& context, const Step& step, int attachment,
                                        Point pixel) {
  const FramebufferState& target = context.state().bound();
  if (!fits_in({pixel, {1, 1}}, target.size()) || attachment >= static_cast<int>(target.attachments.size()))
    return {};
  const Surface& surface = target.surface(attachment);
  const size_t index = index_of(pixel, target.size());
  const auto at_pixel = [&](const Image& image) { return value_text(image.at(index), surface.storage); };
  const std::string source = std::visit(
      Overloaded{[&](const Clear& clear) { return "clear colour: " + to_text(clear.color); },
                 [&](const Draw& draw) { return "source: " + at_pixel(context.fragments_of(draw).color); },
                 [&](const Blit& blit) {
                   return "blitted: " + at_pixel(context.state().framebuffers.at(blit.from).surface().image);
                 },
                 [](const OneOf<Enable, ColorMask, Scissor, BlendFunc, BlendEquation, BlendColor,
                                SampleCoverage, PixelStore, Upload, GenerateMipmap, Framebuffer, Attach, Bind,
                                Copy, Invalidate, Present, Resize, Check> auto&) { return std::string(); }},
      step);
  if (source.empty()) return {};
  std::vector<std::string> lines =
      state_lines(context.state(), attachment, std::holds_alternative<Draw>(step));
  lines.insert(lines.begin(), {source, fmt::format("destination: {} in {}", at_pixel(surface.image),
                                                   name_of(target.format))});
  return lines;
}

}  // namespace

std::vector<std::string> describe_inputs(const Case& test, size_t check_step, Point pixel) {
  const auto& check = std::get<Check>(test.steps[check_step]);
  if (check.via == Via::GetParameter || check.via == Via::GetContextAttributes) return {};
  ModelContext context(test, NarrowFormats::AsNamed);
  std::map<std::string, std::vector<std::string>> last_write;
  for (size_t step = 0; step < check_step; ++step) {
    auto lines = describe_write(context, test.steps[step], check.attachment, pixel);
    if (!lines.empty()) last_write[context.state().bound_name] = std::move(lines);
    context.run_step();
  }
  if (check.via == Via::ReadPixels) return last_write[context.state().bound_name];

  if (check.via == Via::Page) context.run_step();
  const State& state = context.state();
  const Surface& canvas = check.via == Via::Page ? state.canvas.presented : state.drawing_buffer().surface();
  std::vector<std::string> lines{
      fmt::format("canvas: {} with alpha: {}, premultipliedAlpha: {}",
                  value_text(canvas.image.at(index_of(pixel, canvas.image.size)), canvas.storage),
                  test.context.alpha, test.context.premultiplied_alpha)};
  if (check.via != Via::Page) return lines;
  for (const Color& background : test.page.backgrounds) {
    lines.push_back("background: " + value_text(incoming_color(background, {}), {}));
  }
  return lines;
}

}  // namespace alphacts
