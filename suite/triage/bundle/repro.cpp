#include "suite/triage/bundle/repro.h"

#include <fmt/core.h>
#include <fmt/format.h>

#include "harness/system/text.h"
#include "reference/model/context/prediction.h"

namespace alphacts {
namespace {

// The value of the bits of a half float.
std::string half_expression(const std::string& bits) {
  return fmt::format(
      "({0} >> 15 ? -1.0 : 1.0) * (({0} & 1023) + ({0} & 0x7c00 ? 1024 : 0)) * (1 << ({0} & 0x7c00 ? ({0} >> "
      "10) & 31 : 1)) / 33554432",
      bits);
}

std::string channel_expression(const std::string& array, const Failure& failure, const RowLayout& layout,
                               int channel) {
  const Transfer transfer{PixelFormat::Rgba, failure.type};
  const RowPlacement rows = place_rows(failure.size, transfer, layout);
  const size_t texel =
      rows.first + failure.pixel.y * rows.stride + failure.pixel.x * elements_per_texel(transfer);
  if (!is_packed(failure.type)) {
    const std::string element = fmt::format("{}[{}]", array, texel + channel);
    return failure.type == PixelType::HalfFloat ? half_expression(element) : element;
  }
  const BitField field = field_of(failure.type, channel);
  return fmt::format("({}[{}] >> {}) & {}", array, texel, field.shift, (1 << field.bits) - 1);
}

size_t step_labelled(const Case& test, const std::string& label) {
  return std::ranges::find_if(test.steps,
                              [&](const Step& step) {
                                return std::holds_alternative<Check>(step) &&
                                       std::get<Check>(step).label == label;
                              }) -
         test.steps.begin();
}

// getError is called only at the end, because a fault may need that nothing waits for the GPU in between. The
// exception is to clear the errors that earlier steps rightly raise.
std::string body_of(const FailingCase& failing, const Recording& recording, const ReproChecks& checks) {
  const Failure& failure = *failing.result.failure;
  const size_t steps = recording.steps.size();
  const auto predicted = predict(failing.test).errors;
  const bool clears_errors =
      failure.kind == FailureKind::WrongError && !predicted.empty() && predicted.begin()->first + 1 < steps;
  std::string body = recording.setup.code();
  for (size_t i = 0; i < steps; ++i) {
    const bool is_last = i + 1 == steps;
    if (recording.steps[i].statements.size() > 1 || i == 0) body += "\n";
    if (clears_errors && is_last) body += checks.drain_errors;
    for (const Statement& statement : recording.steps[i].statements) {
      if (statement.function != "checkFramebufferStatus") {
        body += statement.code;
      } else if (!is_last || failure.kind != FailureKind::Refused) {
        body += checks.require_complete_framebuffer;
      }
    }
  }
  if (failure.wrong_pixels > 0 && predicted.empty()) body += checks.require_no_error;
  return body;
}

}  // namespace

Recording up_to_failure(Recording recording, const Failure& failure) {
  if (failure.step >= 0 && std::ssize(recording.steps) > failure.step)
    recording.steps.resize(failure.step + 1);
  return recording;
}

Reproducer make_reproducer(const FailingCase& failing, const Recording& recording, double timeout) {
  switch (recording.kind) {
    case ReproducerKind::WebPage: return html_reproducer(failing, recording);
    case ReproducerKind::NodeScript: return node_reproducer(failing, recording);
    case ReproducerKind::CProgram: break;
  }
  return c_reproducer(failing, recording, timeout);
}

bool fails_on_page(const FailingCase& failing) {
  const Failure& failure = *failing.result.failure;
  return failure.wrong_pixels > 0 && std::get<Check>(failing.test.steps[failure.step]).via == Via::Page;
}

std::vector<RangePixel> legal_alternatives(const FailingCase& failing) {
  const Failure& failure = *failing.result.failure;
  if (failure.kind != FailureKind::Range) return {failure.legal};
  return predict(failing.test).checks.at(failure.step).alternatives_at(index_of(failure.pixel, failure.size));
}

int samples_needed(const FailingCase& failing) {
  const Step& refused = failing.test.steps.at(failing.result.failure->step);
  if (const auto* made = std::get_if<Framebuffer>(&refused)) return made->samples;
  // A draw or a blit is refused only for want of an antialiased canvas.
  const bool on_canvas = std::holds_alternative<Draw>(refused) || std::holds_alternative<Blit>(refused);
  return on_canvas && failing.test.context.antialias ? 2 : 0;
}

ReproParts repro_parts(const FailingCase& failing, const Recording& recording, const ReproChecks& checks) {
  const Failure& failure = *failing.result.failure;
  ReproParts parts{.body = body_of(failing, recording, checks)};
  if (failure.wrong_pixels == 0) return parts;

  if (const std::vector<RangePixel> alternatives = legal_alternatives(failing); alternatives.size() > 1) {
    for (const auto& [red, green, blue, alpha] : alternatives)
      parts.alternatives.push_back(
          fmt::format("{}", fmt::join(std::array{red.low, red.high, green.low, green.high, blue.low,
                                                 blue.high, alpha.low, alpha.high},
                                      ", ")));
  }
  const auto seen = [&](size_t step, int channel) {
    return channel_expression(recording.steps.at(step).observed, failure,
                              std::get<Check>(failing.test.steps[step]).layout, channel);
  };
  for (int channel = 0; channel < 4; ++channel) {
    parts.actual[channel] = seen(failure.step, channel);
    parts.low[channel] = fmt::format("{}", failure.legal[channel].low);
    parts.high[channel] = fmt::format("{}", failure.legal[channel].high);
    const auto& check = std::get<Check>(failing.test.steps[failure.step]);
    if (failure.kind == FailureKind::Invariance) {
      parts.low[channel] = parts.high[channel] = seen(step_labelled(failing.test, check.same_as), channel);
    } else if (failure.kind == FailureKind::Order &&
               !contains(failure.legal[channel], failure.actual[channel])) {
      parts.low[channel] = seen(step_labelled(failing.test, check.not_below), channel);
    }
  }
  return parts;
}

std::string indent_lines(std::string_view code) {
  std::string indented;
  for (const std::string_view line : split(trim(code), '\n'))
    indented += fmt::format("{}{}\n", line.empty() ? "" : "  ", line);
  return indented;
}

}  // namespace alphacts
