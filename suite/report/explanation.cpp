#include "suite/report/explanation.h"

#include <fmt/core.h>

#include <cmath>

#include "harness/case/write/case_writer.h"
#include "harness/system/text.h"
#include "reference/model/context/context.h"
#include "reference/model/interval/range_text.h"
#include "reference/webgl/visit.h"
#include "suite/judge/compare.h"

namespace alphacts {
namespace {

constexpr int kPictureSide = 64;
constexpr size_t kMostDistinctPixelsListed = 4;

std::string pixel_text(const Expectation& expectation, size_t index) {
  if (expectation.alternatives.contains(index)) return alternatives_text(expectation.alternatives.at(index));
  const RangePixel legal = expectation.values.at(index);
  Color ideal{};
  bool exact = true;
  bool free = true;
  for (int channel = 0; channel < 4; ++channel) {
    ideal[channel] =
        expectation.normalized ? std::round(legal[channel].ideal * 10) / 10 : legal[channel].ideal;
    exact = exact && legal[channel].low == legal[channel].high;
    free = free && is_unconstrained(expectation, channel, legal[channel]);
  }
  if (free) return "undefined: observed, not judged";
  return exact ? to_text(legal) : fmt::format("{}, ideally {}", to_text(legal), to_text(ideal));
}

std::string summary_of(const Expectation& expectation, std::optional<Point> pixel) {
  const Size size = expectation.values.size;
  if (pixel)
    return fits_in({*pixel, {1, 1}}, size) ? pixel_text(expectation, index_of(*pixel, size))
                                           : "has no pixel " + to_text(*pixel);
  std::vector<size_t> distinct;
  for (size_t index = 0; index < size.area() && distinct.size() <= kMostDistinctPixelsListed; ++index) {
    const auto same = [&](size_t other) {
      return expectation.values.at(other) == expectation.values.at(index);
    };
    if (std::ranges::none_of(distinct, same)) distinct.push_back(index);
  }
  if (distinct.size() == 1) return pixel_text(expectation, 0);
  const bool many = distinct.size() > kMostDistinctPixelsListed;
  if (many) distinct.resize(2);
  std::vector<std::string> lines;
  lines.reserve(distinct.size() + 1);
  for (const size_t index : distinct)
    lines.push_back(fmt::format("at {}: {}", to_text(point_at(index, size)), pixel_text(expectation, index)));
  if (many) lines.emplace_back("and other values; --at X,Y shows any pixel");
  return join(lines, "\n");
}

// Whether the bound framebuffer is worth showing after `step`.
bool changes_what_is_bound(const Step& step) {
  return std::visit(
      Overloaded{
          [](const OneOf<Clear, Draw, Blit, Resize, Invalidate, Present, Attach> auto&) { return true; },
          [](const CanvasCall auto&) { return true; }, [](const StateCall auto&) { return false; },
          [](const SourceCall auto&) { return false; },
          [](const OneOf<Upload, TexStorage, GenerateMipmap, Framebuffer, Bind, Copy, Flush, Check> auto&) {
            return false;
          }},
      step);
}

}  // namespace

Explanation explain(const Case& test, std::optional<Point> pixel) {
  const Prediction prediction = predict(test);
  Explanation explanation{test.name, test.description, {}};
  if (const std::string setting = describe_setting(test); !setting.empty())
    explanation.description += (test.description.empty() ? "Setting: " : " Setting: ") + setting;
  Walkthrough context(test);
  for (size_t index = 0; index < test.steps.size(); ++index) {
    const Step& step = test.steps[index];
    ExplainedStep& explained = explanation.steps.emplace_back(ExplainedStep{describe(step), {}, {}});
    context.run_step();
    const std::string& bound = context.state().bound_name;
    const auto show = [&](const std::string& title, const Expectation& expectation) {
      explained.pictures.push_back({title, summary_of(expectation, pixel),
                                    picture_of(expectation, nullptr, pixel.value_or(Point{}), kPictureSide)});
    };
    const auto show_buffer = [&] {
      if (context.state().bound().read_image() == nullptr) return;
      show(bound == kCanvas ? "buffer" : "\"" + bound + "\"", context.peek(Via::ReadPixels));
    };
    if (const auto error = prediction.errors.find(index); error != prediction.errors.end()) {
      explained.note =
          fmt::format("raises {} ({}) and has no effect", name_of(error->second.error), error->second.rule);
    } else if (const auto* check = std::get_if<Check>(&step)) {
      if (check->via == Via::GetError)
        explained.note = fmt::format("gives {}", name_of(pending_error(test, prediction, index)));
      if (check->via != Via::GetError) show(std::string(name_of(check->via)), prediction.checks.at(index));
      if (check->via == Via::Page) show_buffer();
    } else if (const auto* made = std::get_if<MakeSource>(&step)) {
      const SourceImage& source = context.state().sources.at(made->name);
      explained.note =
          fmt::format("\"{}\" is {} by {}", made->name, source.image.size.width, source.image.size.height);
    } else if (changes_what_is_bound(step)) {
      show_buffer();
      try {
        if (bound == kCanvas) show("page", context.peek(Via::Page));
      } catch (const InvalidCase& no_page) {
        explained.note = fmt::format("no page: {}", no_page.what());
      }
    }
  }
  return explanation;
}

}  // namespace alphacts
