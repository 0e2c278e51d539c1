#include "suite/bundle/bug_report.h"

#include <fmt/core.h>

#include <set>

#include "harness/system/machine.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/report/causes.h"

namespace alphacts {
namespace {

// Text from a case or a driver goes only into code blocks. The fence is longer than any run of backticks in
// the text, so the text cannot close the block.
std::string code_block(const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("{0}\n{1}\n{0}\n\n", fence, trim(text));
}

std::string code_span(const std::string& text) {
  return "`" + replace_all(replace_all(replace_all(text, "`", "'"), "\n", " "), "|", "/") + "`";
}

std::string headline_of(const BugFacts& facts) {
  const Result& result = facts.reduced.result;
  std::string what = result.diagnosis ? title_of(*result.diagnosis) : std::string(symptom_of(result));
  for (const Step& step : facts.reduced.test.steps) {
    if (const auto* made = std::get_if<Framebuffer>(&step);
        made != nullptr && made->format != SizedFormat::Rgba8) {
      return fmt::format("{}: {} ({})", facts.target.name, what, name_of(made->format));
    }
    if (const auto* upload = std::get_if<Upload>(&step);
        upload != nullptr && upload->transfer != Transfer{}) {
      return fmt::format("{}: {} ({}, {})", facts.target.name, what, name_of(upload->transfer.format),
                         name_of(upload->transfer.type));
    }
  }
  return facts.target.name + ": " + what;
}

std::string system_section(const TargetInfo& target) {
  std::string text = fmt::format("os: {}\nrenderer: {}\nvendor: {}\nversion: {}\n", target.os,
                                 target.renderer, target.vendor, target.version);
  for (const auto& [key, value] : target.details) text += fmt::format("{}: {}\n", key, value);
  return "### System information\n\n" + code_block(text);
}

std::string rules_section(const std::vector<std::string>& ids, const RuleCatalogue& rules) {
  std::string text = "#### Rule\n\n";
  for (const std::string& id : ids) {
    const Rule* rule = rules.find(id);
    text += rule == nullptr ? fmt::format("- {}\n", code_span(id))
                            : fmt::format("- [{}]({}){}: {}\n", rule->source, rule->url,
                                          rule->basis == "specified" ? "" : " (" + rule->basis + ")",
                                          replace_all(rule->text, "*", "\\*"));
  }
  return text + (ids.empty() ? "The case names none.\n\n" : "\n");
}

std::string outcome_section(const Result& result) {
  const Failure& failure = *result.failure;
  std::string steps;
  for (size_t i = 0; i < failure.steps.size(); ++i) steps += fmt::format("{}. {}\n", i + 1, failure.steps[i]);
  std::string text = "#### Expected and actual\n\nThese WebGL calls:\n\n" + code_block(steps) + "give:\n\n" +
                     code_block(result.message + "\n" + join(failure.inputs, "\n"));
  if (failure.kind == FailureKind::Range)
    text += "The legal range holds every result of rounding each value either way.\n\n";
  if (result.diagnosis)
    text += fmt::format("One behaviour explains every pixel: {}.\n\n", title_of(*result.diagnosis));
  return text;
}

std::string own_glsl_section(const Case& test) {
  std::set<std::string> shown;
  std::string blocks;
  for (const Step& step : test.steps) {
    const auto* draw = std::get_if<Draw>(&step);
    if (draw == nullptr || !draw->shader) continue;
    for (const std::string& source : {draw->shader->vertex, draw->shader->fragment}) {
      if (!source.empty() && shown.insert(source).second) blocks += code_block(source);
    }
  }
  if (blocks.empty()) return {};
  return "The case has its own GLSL. alphacts cannot tell whether that is valid, nor whether it "
         "does what the case says in `outputs`.\n\n" +
         blocks;
}

std::string others_section(const BugFacts& facts) {
  std::string rows;
  for (const RunRecord& run : facts.others) {
    const auto found = std::ranges::find(run.results, facts.reduced.test.name, &Result::name);
    rows += fmt::format("| {} | {} | {} |\n", code_span(run.target.name),
                        code_span(run.target.renderer + "; " + run.target.version),
                        found == run.results.end() ? "not run" : name_of(found->observed));
  }
  if (rows.empty()) return {};
  return "### Other implementations\n\nOn the case before it was reduced:\n\n| Target | Implementation | "
         "Result |\n|---|---|---|\n" +
         rows + "\n";
}

}  // namespace

std::string bug_report(const BugFacts& facts, const Reproducer& reproducer, const std::string& trial,
                       const RuleCatalogue& rules) {
  const Case& test = facts.reduced.test;
  std::string text =
      "# " + headline_of(facts) + "\n\n" + system_section(facts.target) + "### Describe the issue\n\n";
  if (!test.description.empty()) text += "The test:\n\n" + code_block(test.description);
  text += rules_section(rules_at_stake(test.rules, facts.reduced.result.failure.get()), rules) +
          outcome_section(facts.reduced.result) + own_glsl_section(test);
  text += fmt::format("#### How to reproduce\n\nThe attached `{}` needs nothing else.\n\n{}",
                      reproducer.file_name, code_block(reproducer.how_to_run));
  text += "When this report was made:\n\n" + code_block(trial);
  text += "With alphacts and the attached `case.json`:\n\n" +
          code_block("alphacts run case.json " + facts.target_arguments);
  text += "### Regression\n\nNot checked against other versions.\n\n";
  if (facts.reduced.result.failure->picture)
    text +=
        "### Screenshots\n\n`expected.png`, `actual.png` and `difference.png` are attached, magnified. Red "
        "marks a wrong pixel.\n\n";
  text += others_section(facts) + fmt::format("Found by {} in {}.\n", tool_version(), code_span(test.name));
  return without_private_names(printable(text));
}

}  // namespace alphacts
