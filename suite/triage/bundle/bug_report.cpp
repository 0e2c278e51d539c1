#include "suite/triage/bundle/bug_report.h"

#include <fmt/core.h>

#include <cctype>
#include <map>

#include "harness/system/machine.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/record/run_record.h"
#include "suite/triage/bundle/broken_rules.h"
#include "suite/triage/bundle/call_listing.h"
#include "suite/triage/bundle/markdown.h"
#include "suite/triage/bundle/report_sections.h"

namespace alphacts {
namespace {

std::string context_text(const ContextAttributes& context) {
  return fmt::format(
      "WebGL {}; alpha: {}, premultipliedAlpha: {}, antialias: {}, preserveDrawingBuffer: {}, depth: {}, "
      "stencil: {}{}",
      context.version, context.alpha, context.premultiplied_alpha, context.antialias,
      context.preserve_drawing_buffer, context.depth, context.stencil,
      context.desynchronized ? ", desynchronized: true" : "");
}

std::string system_section(const BugFacts& facts, const BundleFacts& bundle) {
  const TargetInfo& target = facts.target;
  std::map<std::string, std::string> details = target.details;
  // These are about a whole run, or about the context that was made to ask for them.
  for (const char* key : {"webgl", "surface", "shading language", "passed over", "browser arguments"})
    details.erase(key);
  if (!fails_on_page(facts.reduced)) details.erase("capture");
  for (const auto& [key, value] : bundle.calls.environment) details[key] = value;
  if (facts.experiment.platform.is_web) {
    details["context"] = context_text(facts.reduced.test.context);
  } else {
    details["surface"] =
        bundle.calls.pbuffer ? pbuffer_text(*bundle.calls.pbuffer) : "framebuffer objects only";
  }
  const auto masked = details.extract("renderer");
  std::string text =
      fmt::format("version: {}\nrenderer: {}{}\nvendor: {}\nos: {}\n", target.version, target.renderer,
                  masked ? " (" + masked.mapped() + ")" : "", target.vendor, target.os);
  for (const auto& [key, value] : details) {
    if (!value.empty()) text += fmt::format("{}: {}\n", key, value);
  }
  return "### System information\n\n" + code_block(text);
}

std::string basis_text(const std::string& basis) {
  if (basis == "derived") return " This follows from the text, which does not say it outright.";
  if (basis == "khronos-test")
    return " The text leaves this open, and a Khronos conformance test requires it.";
  return {};
}

std::string rules_section(const BugFacts& facts, const RuleCatalogue& rules) {
  std::string items;
  for (const std::string& id : broken_rules(facts)) {
    if (const Rule* rule = rules.find(id))
      items += fmt::format("- {}{} See [{}]({}).\n", replace_all(rule->text, "*", "\\*"),
                           basis_text(rule->basis), rule->source, rule->url);
  }
  if (items.empty())
    return "#### Specification\n\nThe calls are valid, and the specification lists no error for them.\n\n";
  return "#### Specification\n\nIn our own words, not as a quotation:\n\n" + items + "\n";
}

std::string reproduce_section(const BugFacts& facts, const BundleFacts& bundle) {
  const Reproducer& reproducer = bundle.reproducer;
  std::string text =
      fmt::format("#### How to reproduce\n\nThe attached `{}` needs nothing else.", reproducer.file_name);
  text += bundle.calls.kind == ReproducerKind::WebPage ? " " + reproducer.how_to_run + "\n\n"
                                                       : "\n\n" + code_block(reproducer.how_to_run, "sh");
  const ReproTrial& trial = bundle.trial;
  if (trial.shows_fault) {
    text += "Here it gave:\n\n" + code_block(trial.output);
  } else if (trial.could_start) {
    text += "When this report was made:\n\n" + code_block(trial.verdict + "\n" + trial.output);
  } else {
    text += "It has not been tried, because it could not be built or started on the reporter's machine.\n\n";
  }
  if (!facts.recurs)
    text += "The failure did not recur in every fresh process, so it may take several tries.\n\n";
  return text + "With alphacts and the attached `case.json`:\n\n" +
         code_block("alphacts run case.json " + facts.target_arguments, "sh");
}

std::string known_finding_text(const Finding* known) {
  if (known == nullptr) return {};
  return fmt::format("This looks like a fault that alphacts has on record: **{}.**{}\n\n", known->title,
                     known->note.empty() ? "" : " " + known->note);
}

std::string versions_section(const Finding* known) {
  return "### Regression\n\n" +
         (known != nullptr ? known->versions_text() : "Not checked against other versions.") + "\n\n";
}

std::string others_section(const std::vector<OtherImplementation>& others) {
  std::string rows;
  for (const auto& [target, outcome] : others)
    rows += fmt::format("| {} | {} | {} |\n", code_span(target.name),
                        code_span(target.renderer + "; " + target.version), outcome);
  if (rows.empty()) return {};
  return "### Other implementations\n\n| Target | Implementation | The same test |\n|---|---|---|\n" + rows +
         "\n";
}

}  // namespace

std::string BugFacts::title() const {
  if (!browser_name.empty()) return browser_name + ": " + experiment.title();
  // A browser is better known by its own name than by its renderer's.
  const std::string& described = experiment.platform.is_web ? target.name : target.renderer;
  const auto is_plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == ' ' || letter == '-';
  };
  const std::string name(described.begin(), std::ranges::find_if_not(described, is_plain));
  return fmt::format("{}: {}", trim(name.substr(0, name.find(" Vulkan"))), experiment.title());
}

std::string bug_report(const BugFacts& facts, const BundleFacts& bundle, const RuleCatalogue& rules) {
  std::string text = "# " + facts.title() + "\n\n" + system_section(facts, bundle) +
                     "### Describe the issue\n\n" + known_finding_text(facts.known) +
                     outcome_section(facts, bundle) + rules_section(facts, rules) +
                     conditions_section(facts, bundle) + reproduce_section(facts, bundle) +
                     versions_section(facts.known) + others_section(facts.others);
  if (facts.reduced.result.failure->picture)
    text +=
        "### Screenshots\n\n`expected.png`, `actual.png` and `difference.png` are attached, magnified. Red "
        "marks a wrong pixel.\n\n";
  if (!facts.second_fault.empty())
    text +=
        "Reducing also met another fault, which has a report of its own: " + code_span(facts.second_fault) +
        ".\n\n";
  text += fmt::format("Found by {}, which reduced its test {} to this.\n", tool_version(),
                      code_span(facts.reduced.test.name));
  return without_private_names(printable(text));
}

}  // namespace alphacts
