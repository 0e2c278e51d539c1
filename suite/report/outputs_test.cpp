#include "suite/report/outputs.h"

#include <nlohmann/json.hpp>
#include <pugixml.hpp>
#include <string>
#include <utility>
#include <vector>

#include "suite/report/failure_text.h"
#include "suite/report/qpa_log.h"
#include "suite/report/terminal.h"
#include "suite/selftest/unit/fake_run.h"

namespace alphacts {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// Text from a driver that would break each of the formats if it were written as it is.
constexpr const char* kAwkward = "</script> ]]> & \"a,b\" \x1b[2J\xFF\n#endTestCaseResult";
constexpr const char* kAwkwardMadePrintable = "</script> ]]> & \"a,b\" \uFFFD[2J\uFFFD\n#endTestCaseResult";

class Reports : public FakeRun {
 protected:
  Reports() {
    write_cases({"pass", "fail", "skip", "crash", "flake", "fail"});
    options.gate.baseline = write("known.txt", "alpha.f,Fail\n");
    options.max_flakes = 1;
    record = run();
    record.target.renderer = kAwkward;
    record.results[3].message = kAwkward;
    record.problems = {"shard 2/2 is missing"};
    const ReportedRun reported("fake", record);
    causes = reported.causes;
    write_outputs(path("out"), reported, rules);
  }

  const RuleCatalogue rules = shipped_rules();
  RunRecord record;
  std::vector<Cause> causes;
};

TEST_F(Reports, TheCsvFilesAreDeqpRunners) {
  EXPECT_EQ(read("out/failures.csv"),
            "alpha.b,Fail\nalpha.d,Crash\n# alpha.e: flaky: Fail at first, Pass in a fresh process\n");
  EXPECT_THAT(read("out/results.csv"),
              testing::MatchesRegex(
                  "# target: fake[^\n,]*\nalpha.a,Pass,[0-9.]+\n(alpha.[b-f],[A-Za-z]+,[0-9.]+\n){5}"));
}

TEST_F(Reports, JunitHasEachStatusAndEachProblem) {
  pugi::xml_document junit;
  ASSERT_TRUE(junit.load_string(read("out/junit.xml").c_str()));
  const pugi::xml_node suite = junit.child("testsuites").child("testsuite");
  std::vector<std::string> outcomes;
  for (const pugi::xml_node test_case : suite) outcomes.emplace_back(test_case.first_child().name());
  EXPECT_THAT(outcomes,
              testing::ElementsAre("", "failure", "skipped", "error", "flakyFailure", "skipped", "error"));
  for (const auto& [total, count] : {std::pair{"tests", 7}, {"failures", 1}, {"errors", 2}, {"skipped", 2}}) {
    EXPECT_EQ(suite.attribute(total).as_int(), count) << total;
  }
  EXPECT_THAT(suite.find_child_by_attribute("name", "d").child_value("error"),
              HasSubstr(kAwkwardMadePrintable));
}

TEST_F(Reports, NoTextCanEndThePagesData) {
  const std::string page = read("out/report.html");
  const size_t start = page.find('{', page.find("id=\"data\""));
  const Json data = Json::parse(page.substr(start, page.find("</script>", start) - start));
  EXPECT_THAT(data["runs"][0]["target"]["renderer"].get<std::string>(), testing::StartsWith("</script>"));
  EXPECT_EQ(data["runs"][0]["results"].size(), 6U);
  EXPECT_EQ(data["statuses"]["Crash"]["tone"], "bad");
}

TEST_F(Reports, NoTextCanEndACaseInTheQpaLog) {
  QpaLog(path("log.qpa"), "fake")
      .add("alpha.b", "Fail", "wrong", {kAwkward}, &*record.results[1].failure->picture);
  const std::string log = read("log.qpa");
  const size_t start = log.find("<?xml");
  pugi::xml_document result;
  ASSERT_TRUE(result.load_string(log.substr(start, log.find("#endTestCaseResult") - start).c_str()));
  EXPECT_STREQ(result.first_child().child_value("Text"), kAwkwardMadePrintable);
  EXPECT_EQ(result.select_nodes("//Image").size(), 3U);
}

TEST_F(Reports, AFailureIsToldWithItsValuesItsRuleAndHowToRepeatIt) {
  EXPECT_THAT(
      describe_result(record.results[1], rules),
      AllOf(HasSubstr("legal:  (255, 153, 0, 51)\nactual: (255, 153, 0, 204)"),
            HasSubstr("input:  clear colour: (1, 0.6, 0, 0.2)"), HasSubstr("rule:   clear.stages (OpenGL ES"),
            testing::EndsWith("--target fake --filter alpha.b")));
}

TEST_F(Reports, TheSummaryNamesWhatIsRedAndWhatIsEasilyOverlooked) {
  testing::internal::CaptureStdout();
  print_summary(record, causes, rules);
  EXPECT_THAT(testing::internal::GetCapturedStdout(),
              AllOf(HasSubstr("1 case: the implementation crashes"), HasSubstr("Flake alpha.e: flaky"),
                    HasSubstr("skipped 1: the case asked for a skip"), HasSubstr("shard 2/2 is missing"),
                    HasSubstr("Pass: 1, Fail: 1, Crash: 1, Skip: 1, ExpectedFail: 1, Flake: 1"),
                    Not(HasSubstr("\x1b[2J"))));
}

}  // namespace
}  // namespace alphacts
