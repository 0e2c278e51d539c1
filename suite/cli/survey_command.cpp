// Runs the cases on each API of each GPU, and packs the results for sending.
#include <fmt/chrono.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdio>
#include <ctime>

#include "harness/system/errors.h"
#include "harness/system/process.h"
#include "harness/system/text.h"
#include "harness/target/software_fallback.h"
#include "suite/cli/commands.h"
#include "suite/record/output_files.h"

namespace alphacts {
namespace {

constexpr double kSecondsToPack = 600;

// What to give --device for each GPU. A driver that does not list its devices has one, without a number.
std::vector<std::optional<int>> gpus_of(const WorkerOptions& options) {
  const TargetInfo first = Worker(options, {}).wait_until_ready();
  if (!first.gpu_numbers.empty()) return {first.gpu_numbers.begin(), first.gpu_numbers.end()};
  if (first.is_gpu || environment_asks_for_software()) return {std::nullopt};
  throw SetupError(
      fmt::format("there is no GPU here, only the software renderer {}; LIBGL_ALWAYS_SOFTWARE=1 surveys that",
                  first.renderer));
}

// Why a run did not start or finish is a result too.
void keep_error(const Path& folder, const SetupError& error) {
  fmt::print("{}\n", printable(error.what()));
  make_folder(folder);
  write_file(folder / "error.txt", std::string(error.what()) + "\n");
}

// Nothing if the GPU does not offer the API, as few offer all.
std::optional<int> exit_code_of(const RunOptions& options) {
  try {
    return run_command(options);
  } catch (const DiedAtStart& death) {
    keep_error(options.output, death);
    return kNoTarget;
  } catch (const SetupError& error) {
    keep_error(options.output, error);
    const bool has_started = std::filesystem::exists(Path(options.output) / kResultsJsonFile);
    return has_started ? std::optional<int>(kNoTarget) : std::nullopt;
  }
}

std::string_view outcome_text(std::optional<int> code) {
  if (!code) return "not offered; see error.txt";
  if (*code == kNoTarget) return "ERROR; see error.txt";
  return *code == kGreen ? "GREEN" : "RED";
}

// Adds a line for each API to `table`, and returns the worst exit code.
int survey_gpu(RunOptions run, std::optional<int> gpu, const Path& folder, std::string& table) {
  std::optional<int> worst;
  for (const Api api : {Api::Gles3, Api::Gles2, Api::Gl}) {
    const std::string label = fmt::format("gpu{}-{}", gpu.value_or(0), name_of(api));
    run.output = folder / label;
    run.worker.target.options.native.device = gpu;
    run.worker.target.options.native.api = api;
    fmt::print("== {}\n", label);
    const std::optional<int> code = exit_code_of(run);
    fmt::print("\n");
    table += fmt::format("{:<12} {}\n", label, outcome_text(code));
    worst = std::max(worst, code);
  }
  return worst.value_or(kNoTarget);
}

void pack(const Path& folder, const Path& archive) {
  // The journal only repeats results.json.
  const Finished tar = run_to_end({{"tar", "-czf", archive, "--exclude", kJournalFile, "-C",
                                    folder.parent_path(), "./" + folder.filename().string()}},
                                  kSecondsToPack);
  if (tar.exit_code != 0)
    throw OutputError(fmt::format("{}: cannot pack the results: {}", archive.string(), trim(tar.output)));
}

}  // namespace

int survey_command(const RunOptions& options) {
  const std::string name = options.output.empty() ? fmt::format("alphacts-survey-{:%Y%m%d-%H%M%S}",
                                                                fmt::gmtime(std::time(nullptr)))
                                                  : options.output;
  const Path folder = (std::filesystem::absolute(name) / "").lexically_normal().parent_path();
  const Path archive = folder.string() + ".tar.gz";
  for (const Path& path : {folder, archive}) {
    if (std::filesystem::exists(path))
      throw OutputError(path.string() + ": it exists already; choose another --output");
  }

  std::string table;
  int worst = kGreen;
  try {
    for (const std::optional<int> gpu : gpus_of(options.worker))
      worst = std::max(worst, survey_gpu(options, gpu, folder, table));
  } catch (const SetupError& error) {
    keep_error(folder, error);
    table = "no GPU could be used; see error.txt\n";
    worst = kNoTarget;
  }
  write_file(folder / "summary.txt", table);
  pack(folder, archive);
  fmt::print("{}\nsend back: {}\n", table, archive.string());
  return worst;
}

}  // namespace alphacts
