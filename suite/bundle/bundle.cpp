#include "suite/bundle/bundle.h"

#include <optional>
#include <string>
#include <utility>

#include "harness/case/case_writer.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "reference/model/prediction.h"
#include "suite/bundle/dead_calls.h"
#include "suite/bundle/repro_trial.h"
#include "suite/report/pictures.h"

namespace alphacts {
namespace {

constexpr int kMagnifiedSide = 128;
constexpr std::pair<const char*, PictureView> kPictureFiles[] = {{"expected.png", PictureView::Expected},
                                                                 {"actual.png", PictureView::Actual},
                                                                 {"difference.png", PictureView::Difference}};

// If the target crashes or hangs, the recording ends with the call that did it.
Recording record_calls(const WorkerOptions& options, const FailingCase& failing) {
  Worker worker(options, {});
  const std::optional<Recording> recording = worker.record(failing.test);
  const std::string death = worker.death().value_or(Death{}).message;
  if (!recording) throw SetupError("no call could be recorded: " + death);
  const Failure& failure = *failing.result.failure;
  if (failure.wrong_pixels > 0 && std::ssize(recording->steps) <= failure.step)
    throw SetupError(
        "case.json is the reduced case, but the target ended before its wrong pixels while its calls were "
        "recorded: " +
        death);
  return up_to_failure(*recording, failure);
}

struct TriedReproducer {
  Recording calls;
  Reproducer reproducer;
  ReproTrial trial;
};

// It has no dead calls, unless the fault needs one.
TriedReproducer write_reproducer(const Path& folder, const FailingCase& failing,
                                 const WorkerOptions& options) {
  const auto write_and_try = [&](Recording calls) {
    TriedReproducer tried{calls, make_reproducer(failing, calls, options.timeout), {}};
    const Path file = std::filesystem::absolute(folder / tried.reproducer.file_name);
    write_file(file, tried.reproducer.source);
    tried.trial = try_reproducer(options, failing, file);
    return tried;
  };
  const Recording all = record_calls(options, failing);
  // A call that is there to raise an error looks dead.
  if (predict(failing.test).errors.empty()) {
    Recording live = without_dead_calls(all);
    if (!live.steps.empty() && live.steps.back().statements.empty()) live.steps.back() = all.steps.back();
    TriedReproducer tried = write_and_try(std::move(live));
    if (tried.trial.shows_fault) return tried;
  }
  return write_and_try(all);
}

// A file left over from an earlier bundle could be mistaken for part of the new bundle.
void remove_earlier_bundle(const Path& folder) {
  for (const char* name : {"report.md", "repro.c", "repro.html", "repro.js"})
    std::filesystem::remove(folder / name);
  for (const auto& [name, view] : kPictureFiles) std::filesystem::remove(folder / name);
}

}  // namespace

std::string write_bundle(const Path& folder, const BugFacts& facts, const WorkerOptions& options) {
  const FailingCase& failing = facts.reduced;
  remove_earlier_bundle(folder);
  write_file(folder / "case.json", case_file_text(failing.test));
  if (const std::optional<Picture>& picture = failing.result.failure->picture) {
    for (const auto& [name, view] : kPictureFiles)
      write_file(folder / name, as_text(picture_png(*picture, view, kMagnifiedSide)));
  }
  const TriedReproducer tried = write_reproducer(folder, failing, options);
  std::string trial =
      tried.trial.verdict + "\n" + tried.trial.output + "\n" + join(tried.trial.messages, "\n");
  write_file(folder / "report.md", bug_report(facts, tried.reproducer, trial, shipped_rules()));
  return trial;
}

}  // namespace alphacts
