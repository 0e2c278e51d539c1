// alphacts_gtest: every case as a GoogleTest test. The last part of a case's name is the test name and the
// rest is the suite name, so GoogleTest's "suite.test" equals the case's name.
#include <fmt/core.h>
#include <gtest/gtest.h>

#include "harness/system/errors.h"
#include "harness/system/text.h"
#include "suite/cli/command_line.h"
#include "suite/cli/commands.h"
#include "suite/report/failure_text.h"

namespace alphacts {
namespace {

struct SharedState {
  Runner runner;
  RuleCatalogue rules = shipped_rules();
  bool started = false;  // Listing the tests must work where the target does not.
};

class CaseTest : public testing::Test {
 public:
  CaseTest(SharedState& shared, size_t index) : shared_(shared), index_(index) {}

  void TestBody() override {
    const Result* result = nullptr;
    const int code = with_exit_code([&] {
      if (!std::exchange(shared_.started, true)) shared_.runner.start_with_requirements_met();
      result = &shared_.runner.run_case(index_);
      return kGreen;
    });
    if (result == nullptr) std::exit(code);
    const std::string details = status_text(*result) + ": " + describe_result(*result, shared_.rules);
    if (is_red(result->status)) GTEST_FAIL_AT(result->file.c_str(), 1) << details;
    // GoogleTest has only pass, fail and skip, so a green result that is no Pass is reported as a skip.
    if (!is_red(result->status) && result->status != Status::Pass)
      GTEST_SKIP() << details << (result->feature.empty() ? "" : " [" + result->feature + "]");
  }

 private:
  SharedState& shared_;
  size_t index_;
};

// GoogleTest passes over a pattern that matches no test. Those after a "-" only take tests away.
void require_filter_to_match(const std::vector<CaseEntry>& cases) {
  const std::string filter = GTEST_FLAG_GET(filter);
  if (filter.empty()) throw InputError("--gtest_filter: the value is empty");
  for (const std::string_view pattern : split(split(filter, '-').front(), ':')) {
    if (!pattern.empty() && !matches_some_case(std::string(pattern), cases))
      throw InputError(fmt::format("--gtest_filter: no case matches {}", pattern));
  }
}

int run_tests(const std::vector<std::string>& arguments) {
  SharedState shared{Runner(parse_adapter_options(arguments))};
  const std::vector<CaseEntry>& cases = shared.runner.cases();
  for (size_t index = 0; index < cases.size(); ++index) {
    const std::string& name = cases[index].name;
    const size_t dot = name.rfind('.');
    testing::RegisterTest(name.substr(0, dot).c_str(), name.substr(dot + 1).c_str(), nullptr, nullptr,
                          cases[index].file->path().c_str(), 1,
                          [&shared, index] { return new CaseTest(shared, index); });
  }
  require_filter_to_match(cases);
  const int code = RUN_ALL_TESTS();
  if (!shared.runner.has_judged_nothing()) return code;
  fmt::print(stderr, "{}\n", kNothingWasJudged);
  return kRed;
}

}  // namespace
}  // namespace alphacts

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  alphacts::tune_allocator();
  return alphacts::with_exit_code([&] { return alphacts::run_tests({argv, argv + argc}); });
}
