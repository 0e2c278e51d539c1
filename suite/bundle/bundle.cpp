#include "suite/bundle/bundle.h"

#include <optional>
#include <string>
#include <utility>

#include "harness/case/case_writer.h"
#include "harness/system/errors.h"
#include "harness/system/text.h"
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
  return *recording;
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
  const Reproducer reproducer = make_reproducer(failing, record_calls(options, failing), options.timeout);
  if (const std::optional<Picture>& picture = failing.result.failure->picture) {
    for (const auto& [name, view] : kPictureFiles)
      write_file(folder / name, as_text(picture_png(*picture, view, kMagnifiedSide)));
  }
  write_file(folder / reproducer.file_name, reproducer.source);
  std::string trial =
      try_reproducer(options, failing, std::filesystem::absolute(folder / reproducer.file_name));
  write_file(folder / "report.md", bug_report(facts, reproducer, trial, shipped_rules()));
  return trial;
}

}  // namespace alphacts
