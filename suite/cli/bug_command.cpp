#include <fmt/core.h>

#include "harness/case/case_writer.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/bundle/bug_report.h"
#include "suite/cli/commands.h"
#include "suite/investigate/investigation.h"
#include "suite/judge/compare.h"
#include "suite/report/causes.h"
#include "suite/report/pictures.h"

namespace alphacts {
namespace {

namespace fs = std::filesystem;

constexpr int kPictureSide = 128;
constexpr std::pair<const char*, PictureView> kPictures[] = {{"expected.png", PictureView::Expected},
                                                             {"actual.png", PictureView::Actual},
                                                             {"difference.png", PictureView::Difference}};

// A folder of results, or a folder of such folders.
std::vector<RunRecord> read_other_runs(const std::vector<std::string>& paths) {
  std::vector<RunRecord> runs;
  for (const Path path : paths) {
    std::error_code ignored;
    std::set<Path> inner;
    for (const auto& entry : fs::directory_iterator(path, ignored)) {
      if (fs::exists(entry.path() / "results.json", ignored)) inner.insert(entry.path());
    }
    if (inner.empty() || fs::exists(path / "results.json", ignored)) inner.insert(path);
    for (const Path& folder : inner) runs.push_back(read_results_json(folder));
  }
  return merge_shards(std::move(runs));
}

// A reduced case fits more diagnoses by chance, and the original may mix the fault with others. So a
// diagnosis is named only if it is the one that both have in common.
std::optional<Diagnosis> diagnosis_of(const Result& original, const Result& reduced) {
  std::vector<Diagnosis> common = original.explanations;
  std::erase_if(common, [&](const Diagnosis& diagnosis) {
    return std::ranges::count(reduced.explanations, diagnosis) == 0;
  });
  if (common.size() != 1) return {};
  return common.front();
}

bool page_shows_fault(const Failure& failure, const Pixels& page) {
  const int zoom = html_zoom(failure.size);
  const Point at{failure.pixel.x * zoom + zoom / 2, failure.pixel.y * zoom + zoom / 2};
  return fits_in({at, {1, 1}}, page.size()) &&
         !is_legal(failure.legal, pixel_at(page, index_of(at, page.size())));
}

std::string try_reproducer(const WorkerOptions& options, const FailingCase& failing, const Path& file) {
  try {
    const bool stops = failing.result.failure->kind == FailureKind::Stopped;
    const std::variant<Replay, Death> outcome = replay_reproducer(options, file);
    if (const auto* death = std::get_if<Death>(&outcome)) {
      return fmt::format("{}\n{}",
                         stops ? "the reproducer shows the fault" : "the reproducer stopped the target",
                         death->message);
    }
    const auto& [program, page] = std::get<Replay>(outcome);
    // A script that does not even parse exits with 1 too, but says nothing of what it expected.
    const bool says_so = program.exit_code == 1 && program.output.find("expected") != std::string::npos;
    const bool shows = page && fails_on_page(failing)
                           ? page_shows_fault(*failing.result.failure, *page)
                           : says_so || (stops && program.exit_code != 0 && program.exit_code != 2);
    return fmt::format("the reproducer {}\n{}", shows ? "shows the fault" : "does NOT show the fault",
                       trim(program.output));
  } catch (const SetupError& error) {
    return fmt::format("the reproducer could not be run: {}", error.what());
  }
}

void write_bundle(const Path& folder, BugFacts facts, const WorkerOptions& options) {
  // Nothing of an earlier bundle may pass for part of this one.
  for (const char* name : {"report.md", "repro.c", "repro.html", "repro.js"}) fs::remove(folder / name);
  for (const auto& [name, view] : kPictures) {
    const std::optional<Picture>& picture = facts.reduced.result.failure->picture;
    picture ? write_file(folder / name, as_text(picture_png(*picture, view, kPictureSide)))
            : void(fs::remove(folder / name));
  }
  write_file(folder / "case.json", case_file_text(facts.reduced.test));
  const Path repro = folder / facts.reproducer.file_name;
  write_file(repro, facts.reproducer.source);
  facts.replay = try_reproducer(options, facts.reduced, fs::absolute(repro));
  write_file(folder / "report.md", bug_report(facts, shipped_rules()));
  fmt::print("{}\nwrote {}\n", printable(facts.replay), (folder / "report.md").string());
}

}  // namespace

int bug_command(const BugOptions& options) {
  const CaseEntry entry = options.which.resolve();
  const Path own_case = Path(options.output) / "case.json";
  if (is_same_file(entry.file->path(), own_case)) {
    throw InputError(own_case.string() +
                     ": the bundle would replace the case that it is made from; choose another --output");
  }
  BugFacts facts{.target_arguments = options.worker.target.arguments(),
                 .others = read_other_runs(options.results)};
  FailingCase original{entry.file->load(entry.combination), {}};
  {
    Pool pool(options.worker, 1);
    facts.target = pool.start(1);
    original.result = pool.run_one(&original.test);
  }
  if (!original.result.failure) {
    const std::string& why = original.result.message;
    fmt::print("{} {} on {}, so there is nothing to report{}\n", entry.name,
               original.result.observed == Status::Pass ? "passes" : "does not fail", facts.target.name,
               why.empty() ? "" : ": " + printable(why));
    return kGreen;
  }
  fmt::print("{}: {} on {}; reducing\n", entry.name, name_of(original.result.observed), facts.target.name);
  std::fflush(stdout);
  make_folder(options.output);

  facts.reduced = reduce_on_target(options.worker, original, options.reduce_seconds);
  facts.reduced.result.diagnosis = diagnosis_of(original.result, facts.reduced.result);
  const Case& reduced = facts.reduced.test;
  fmt::print("from {} steps at {} by {} to {} at {} by {}\n", original.test.steps.size(),
             original.test.size.width, original.test.size.height, reduced.steps.size(), reduced.size.width,
             reduced.size.height);
  facts.reproducer =
      make_reproducer(facts.reduced, record_calls(options.worker, reduced), options.worker.timeout);
  write_bundle(options.output, std::move(facts), options.worker);
  return kGreen;
}

}  // namespace alphacts
