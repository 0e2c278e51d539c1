#include <fmt/core.h>

#include "harness/system/text.h"
#include "reference/model/interval/range_text.h"
#include "suite/triage/bundle/call_listing.h"
#include "suite/triage/bundle/markdown.h"
#include "suite/triage/bundle/report_sections.h"

namespace alphacts {
namespace {

constexpr size_t kMostMessages = 12;

std::string where_seen(const FailingCase& failing) {
  const Check& check = std::get<Check>(failing.test.steps[failing.result.failure->step]);
  if (check.via == Via::Page) return "on the composited page";
  if (check.via == Via::GetParameter || check.via == Via::GetContextAttributes) return "of the answer";
  return check.via == Via::ReadPixels ? "that the read returns" : "of the result";
}

std::string pixel_text(const FailingCase& failing) {
  const Failure& failure = *failing.result.failure;
  std::string expected;
  std::string actual;
  for (int channel = 0; channel < 4; ++channel) {
    const bool is_wrong = !contains(failure.legal[channel], failure.actual[channel]);
    expected += " " + to_text(failure.legal[channel]) + " |";
    actual += fmt::format(" {0}{1}{0} |", is_wrong ? "**" : "", to_text(failure.actual[channel]));
  }
  const std::string which =
      failure.size.area() == 1
          ? "The one pixel " + where_seen(failing) + ":"
          : fmt::format("Of the {} by {} pixels {}, {} {} wrong. At {}, counted from the bottom left:",
                        failure.size.width, failure.size.height, where_seen(failing), failure.wrong_pixels,
                        failure.wrong_pixels == 1 ? "is" : "are", to_text(failure.pixel));
  std::string text =
      fmt::format("{}\n\n| | R | G | B | A |\n|---|---|---|---|---|\n| {} |{}\n| Actual |{}\n\n", which,
                  failure.kind == FailureKind::Invariance ? "The first time" : "Expected", expected, actual);
  if (const auto alternatives = legal_alternatives(failing); alternatives.size() > 1)
    text += "The pixel may be covered or not, so it may be " + alternatives_text(alternatives) + ".\n\n";
  if (expected.find("..") != std::string::npos)
    text += "A range holds every result that the specification's precision allows.\n\n";
  if (failure.wrote_nothing)
    text += "The actual values are what the memory was filled with before the read.\n\n";
  for (const Allowance allowance : failure.allowances)
    text += fmt::format("This is outside the specification, but only a Warn without --strict: {}.\n\n",
                        reason_for(allowance));
  return text;
}

std::string verdict_text(const BugFacts& facts) {
  const Result& result = facts.reduced.result;
  const Failure& failure = *result.failure;
  if (failure.wrong_pixels > 0) return pixel_text(facts.reduced);
  if (failure.kind == FailureKind::WrongError) {
    const Experiment& experiment = facts.experiment;
    return fmt::format(
        "Expected: {}. Actual: {} raises {}.\n\n", error_name(failure.legal_error, experiment.platform),
        code_span(experiment.trigger.call.function), error_name(failure.actual_error, experiment.platform));
  }
  if (failure.kind == FailureKind::Stopped)
    return "Expected: the calls return. Actual:\n\n" + code_block(std::string(first_line(result.message)));
  return "Actual:\n\n" + code_block(result.message);
}

std::string messages_text(const ReproTrial& trial) {
  constexpr std::string_view kDebugPrefix = "KHR_debug: ";
  std::vector<std::string> messages = trial.messages;
  for (const std::string_view line : split(trial.output, '\n')) {
    if (line.starts_with(kDebugPrefix)) messages.emplace_back(line.substr(kDebugPrefix.size()));
  }
  messages.erase(std::unique(messages.begin(), messages.end()), messages.end());
  messages.resize(std::min(messages.size(), kMostMessages));
  if (messages.empty()) return {};
  return (trial.messages.empty() ? "The driver says, through KHR_debug:\n\n"
                                 : "The browser's console and log say:\n\n") +
         code_block(join(messages, "\n"));
}

bool is_draw_with_own_glsl(const Step& step) {
  return std::holds_alternative<Draw>(step) && has_own_glsl(std::get<Draw>(step));
}

}  // namespace

std::string outcome_section(const BugFacts& facts, const BundleFacts& bundle) {
  const Case& test = facts.reduced.test;
  const std::string listing = join(call_listing(test, bundle.calls), "\n");
  std::string text;
  if (std::ranges::any_of(test.steps, is_draw_with_own_glsl))
    text +=
        "The test has its own GLSL, and alphacts cannot tell whether that is valid or does what its author "
        "says.\n\n";
  text += "These calls show it. The reproducer has them in full.\n\n" +
          code_block(listing, facts.experiment.platform.is_web ? "js" : "c");
  if (draws_only_plain_quads(test) &&
      std::ranges::any_of(facts.experiment.trials.front().trace,
                          [](const Call& call) { return call.kind == CallKind::Drawing; }))
    text +=
        "Each draw covers the viewport with a quad. Its fragment shader writes the uniform, or a lookup in "
        "the bound texture.\n\n";
  return text + verdict_text(facts) + messages_text(bundle.trial);
}

}  // namespace alphacts
