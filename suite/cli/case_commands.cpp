// The commands that need no target: list, validate, rules and explain.
#include <fmt/core.h>

#include "harness/system/errors.h"
#include "harness/system/own_files.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/cli/commands.h"
#include "suite/report/html.h"

namespace alphacts {
namespace {

// Rule id -> stem of a case file -> names of that file's cases that test the rule.
using CasesByRule = std::map<std::string, std::map<std::string, std::vector<std::string>>>;

CasesByRule cases_by_rule() {
  CasesByRule cases;
  for (const CaseEntry& entry : select_cases(Library({}), {.tier = Tier::Full}).cases) {
    for (const std::string& id : entry.file->rules(entry.combination))
      cases[id][entry.file->stem()].push_back(entry.name);
  }
  return cases;
}

void print_rule(const Rule& rule, const CasesByRule::mapped_type& files, bool with_cases) {
  fmt::print("{} ({}; {})\n  {}\n", rule.id, rule.source, rule.basis, rule.text);
  if (files.empty()) fmt::print("  not covered: {}\n", rule.uncovered);
  for (const auto& [stem, names] : files) {
    if (with_cases || names.size() == 1) {
      fmt::print("    {}\n", join(names, "\n    "));
    } else {
      fmt::print("    {}.* ({} cases)\n", stem, names.size());
    }
  }
}

void print_explanation(const Case& test, const Explanation& explanation) {
  const ContextAttributes& context = test.context;
  fmt::print(
      "{}\n{}\nWebGL {}, {} by {}, alpha: {}, premultipliedAlpha: {}, antialias: {}, preserveDrawingBuffer: "
      "{}\n",
      test.name, printable(explanation.description), context.version, test.size.width, test.size.height,
      context.alpha, context.premultiplied_alpha, context.antialias, context.preserve_drawing_buffer);
  fmt::print("\"page\" after a drawing step is what would show if the frame ended there.\n\n");
  for (size_t i = 0; i < explanation.steps.size(); ++i) {
    const ExplainedStep& step = explanation.steps[i];
    fmt::print("{:>3}. {}\n", i + 1, printable(step.text));
    if (!step.note.empty()) fmt::print("       {}\n", step.note);
    for (const ExplainedPicture& shown : step.pictures) {
      fmt::print("       {:<11} {}\n", printable(shown.title),
                 replace_all(shown.summary, "\n", "\n" + std::string(19, ' ')));
    }
  }
}

}  // namespace

int list_command(const SelectionOptions& options) {
  for (const CaseEntry& entry : select_cases(Library(options.paths), options).cases)
    fmt::print("{}\n", entry.name);
  return kGreen;
}

int validate_command(const std::vector<std::string>& paths) {
  const RuleCatalogue rules = shipped_rules();
  Problems problems;
  const std::vector<CaseEntry> entries = Library(paths).entries({NameStart{}}, Tier::Full, problems);
  validate(entries, &rules, problems);
  problems.raise();
  if (entries.empty()) throw InputError("there are no case files");
  fmt::print("{} case{} valid\n", entries.size(), entries.size() == 1 ? " is" : "s are");
  return kGreen;
}

int rules_command(const std::vector<std::string>& ids, bool with_cases) {
  const RuleCatalogue rules = shipped_rules();
  for (const std::string& id : ids) {
    if (std::ranges::none_of(rules.all(), [&](const Rule& rule) { return matches_any({id}, rule.id); }))
      throw InputError(fmt::format("no rule matches {}; did you mean {}?", id, rules.nearest(id)));
  }
  CasesByRule cases = cases_by_rule();
  size_t listed = 0;
  size_t covered = 0;
  for (const Rule& rule : rules.all()) {
    if (!matches_any(ids, rule.id)) continue;
    print_rule(rule, cases[rule.id], with_cases);
    ++listed;
    if (!cases[rule.id].empty()) ++covered;
  }
  fmt::print("\n{} of {} rules are covered\n", covered, listed);
  return kGreen;
}

int explain_command(const ExplainOptions& options) {
  const CaseEntry entry = options.which.resolve(options.output);
  const Case test = entry.file->load(entry.combination);
  const Explanation explanation = explain(test, options.at);
  print_explanation(test, explanation);
  if (options.output.empty()) return kGreen;

  const Path path = Path(options.output) / "explain.html";
  require_replaceable(path, {kPageMark});
  make_folder(options.output);
  AtomicFile page(path);
  write_html_explanation(explanation, [&](std::string_view text) { page.write(text); });
  page.commit();
  fmt::print("\npictures: {}\n", path.string());
  return kGreen;
}

}  // namespace alphacts
