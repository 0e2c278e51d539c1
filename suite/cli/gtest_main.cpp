// alphacts_gtest: every case as a GoogleTest test. The last part of a case's name is the test name and the
// rest is the suite name, so GoogleTest's "suite.test" equals the case's name.
#include <gtest/gtest.h>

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
  return RUN_ALL_TESTS();
}

}  // namespace
}  // namespace alphacts

int main(int argc, char** argv) {
  testing::InitGoogleTest(&argc, argv);
  alphacts::tune_allocator();
  return alphacts::with_exit_code([&] { return alphacts::run_tests({argv, argv + argc}); });
}
