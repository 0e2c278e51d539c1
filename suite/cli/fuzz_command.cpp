#include <fmt/core.h>

#include "harness/case/limits.h"
#include "harness/case/write/case_writer.h"
#include "harness/system/own_files.h"
#include "harness/system/text.h"
#include "harness/system/unicode.h"
#include "suite/cli/commands.h"
#include "suite/judge/compare.h"
#include "suite/report/terminal.h"
#include "suite/triage/fuzz/random_cases.h"
#include "suite/triage/reduce/reduce_on_target.h"

namespace alphacts {
namespace {

constexpr uint64_t kCasesPerRound = 126;

// Two reduced failures are the same finding if they have one symptom, and use the same kinds of step and the
// same formats.
using FindingKey = std::pair<Symptom, std::set<std::array<uint32_t, 3>>>;

FindingKey key_of(const FailingCase& failing) {
  FindingKey key{symptom_of(*failing.result.failure), {}};
  for (const Step& step : failing.test.steps) {
    std::array<uint32_t, 3> use{static_cast<uint32_t>(step.index())};
    if (const auto* made = std::get_if<Framebuffer>(&step))
      use = {use[0], number_of(made->format), static_cast<uint32_t>(made->samples)};
    if (const auto* upload = std::get_if<Upload>(&step))
      use = {use[0], number_of(upload->transfer.format), number_of(upload->transfer.type)};
    key.second.insert(use);
  }
  return key;
}

class Fuzzer {
 public:
  explicit Fuzzer(const FuzzOptions& options) : options_(options), pool_(options.worker, options.jobs) {}

  int run() {
    print_target(pool_.start(kCasesPerRound));
    const double deadline = seconds_now() + options_.seconds;
    const uint64_t total = options_.count.value_or(UINT64_MAX);
    while (generated_ < total && (options_.count || seconds_now() < deadline))
      run_round(std::min(kCasesPerRound, total - generated_));

    if (refused_ > 0) {
      fmt::print("{} cases count as skipped because a required feature is refused, first at {}\n", refused_,
                 printable(first_refusal_));
    }
    const double share =
        checks_ == 0 ? 0 : 100.0 * static_cast<double>(wide_checks_) / static_cast<double>(checks_);
    fmt::print(
        "seed {}: {} cases, {} skipped, {} failed, {} distinct findings\n{} checks, of which {} ({:.1f}%) "
        "had ranges too wide to mean anything\n",
        options_.seed, generated_, skipped_, failed_, findings_.size(), checks_, wide_checks_, share);
    return failed_ == 0 && skipped_ < generated_ ? kGreen : kRed;
  }

 private:
  void run_round(uint64_t count) {
    std::vector<Case> cases;
    std::vector<Job> jobs;
    cases.reserve(count);
    // Only a browser has a page to capture.
    const bool is_browser = options_.worker.target.kind.settings.contains(TargetSetting::Capture);
    const RandomSteps steps = is_browser ? RandomSteps::ForBrowsers : RandomSteps::ForAnyTarget;
    while (cases.size() < count)
      jobs.emplace_back(&cases.emplace_back(random_case(options_.seed, generated_++, steps)));
    std::map<const Case*, Result> failures;
    pool_.run(jobs, [&](Job job, Result result) {
      const Case* test = std::get<const Case*>(job);
      // Every case that needs a refused feature fails alike, and `run` reports that already.
      if (result.failure && result.failure->kind == FailureKind::Refused) {
        if (refused_++ == 0) first_refusal_ = result.message;
        ++skipped_;
        return true;
      }
      if (result.observed == Status::Skip) {
        ++skipped_;
      } else {
        count_checks(*test);
      }
      if (result.failure) failures[test] = std::move(result);
      return true;
    });
    for (const auto& [test, result] : failures) reduce_and_save({*test, result});
  }

  void count_checks(const Case& test) {
    for (const auto& [step, expectation] : predict(test).checks) {
      ++checks_;
      if (is_too_wide(expectation)) ++wide_checks_;
    }
  }

  // An earlier finding of that name may be from another target, or have been edited.
  Path free_name_for(const std::string& stem, const std::string& text) const {
    for (int copy = 1;; ++copy) {
      Path file =
          Path(options_.output) / (copy == 1 ? stem + ".json" : fmt::format("{}_{}.json", stem, copy));
      if (!holds_data(file) || read_file(file, kMaxFileBytes) == text) return file;
    }
  }

  void reduce_and_save(const FailingCase& original) {
    ++failed_;
    pool_.stop_workers();
    const double deadline = seconds_now() + options_.reduce_seconds;
    FailingCase reduced =
        reduce_on_target(options_.worker, original, options_.reduce_seconds).smallest_same_diagnosis;
    const bool ran_out_of_time = seconds_now() >= deadline;
    if (!findings_.insert(key_of(reduced)).second) return;
    reduced.test.description =
        fmt::format("Reduced from {} on {}.", original.test.name, options_.worker.target.kind.name);
    const std::string text = case_file_text(reduced.test);
    const Path file =
        free_name_for(name_part(original.test.name.substr(original.test.name.find("seed"))), text);
    make_folder(options_.output);
    write_file(file, text);
    fmt::print("{} {}\n    {}\n", name_of(reduced.result.observed), file.string(),
               replace_all(printable(reduced.result.message), "\n", "\n    "));
    if (ran_out_of_time) {
      fmt::print(
          "    reducing was unfinished after {:g} s; give a longer --reduce-time, or run `alphacts bug` on "
          "the file\n",
          options_.reduce_seconds);
    }
    std::fflush(stdout);
  }

  const FuzzOptions& options_;
  Pool pool_;
  uint64_t generated_ = 0;
  uint64_t skipped_ = 0;
  uint64_t refused_ = 0;
  std::string first_refusal_;
  uint64_t failed_ = 0;
  uint64_t checks_ = 0;
  uint64_t wide_checks_ = 0;
  std::set<FindingKey> findings_;
};

}  // namespace

int fuzz_command(const FuzzOptions& options) { return Fuzzer(options).run(); }

}  // namespace alphacts
