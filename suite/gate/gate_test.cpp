#include "suite/gate/gate.h"

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

TEST(Gate, FollowsDeqpRunnersTable) {
  using enum Status;
  constexpr Status kXf = ExpectedFail;
  constexpr Status kUi = UnexpectedImprovement;
  const std::optional<Status> baselines[] = {std::nullopt, Fail, Crash, Timeout, Missing, Warn, ExpectedFail};
  const std::array<Status, 7> rows[] = {{Pass, kUi, kUi, kUi, kUi, Pass, Pass},
                                        {Fail, kXf, kUi, kUi, Fail, Fail, kXf},
                                        {Crash, Crash, kXf, Crash, Crash, Crash, kXf},
                                        {Timeout, Timeout, Timeout, kXf, Timeout, Timeout, Timeout},
                                        {Warn, kUi, kUi, Warn, Warn, kXf, Warn},
                                        {Skip, kUi, kUi, kUi, kUi, Skip, Skip}};
  for (const auto& row : rows) {
    for (size_t i = 0; i < row.size(); ++i)
      EXPECT_EQ(outcome(row[0], baselines[i]), row[i]) << name_of(row[0]) << ", column " << i;
  }
}

TEST(Baseline, ReadsWhatSpreadsheetsWrite) {
  for (const char* text :
       {"a.b,Fail", "A.B,,FAIL", "\xEF\xBB\xBFname;status\r\n\"a.b\";\"fail\";\r\n;;\r\n",
        "sep=,\n \"# note, caf\xE9\"\n a.b , Fail ,0.1\n", "a.b\tUnexpectedImprovement(Fail)\n"}) {
    const Baseline baseline(text, "f");
    ASSERT_EQ(baseline.entries().size(), 1U) << text;
    EXPECT_EQ(baseline.entries().at("a.b").status, Status::Fail);
  }
}

TEST(Baseline, ListsEveryBadRow) {
  EXPECT_EQ(error_from([] { Baseline("a,Fail\nb\nc,Fial\na,Crash\n", "f"); }),
            "f:2: the status is missing; a row is name,Status\nf:3: unknown status \"Fial\"; did you mean "
            "\"Fail\"?\nf:4: a is listed on line 1 already");
}

TEST(Baseline, AnUpdateKeepsCommentsNotesAndLineEndings) {
  const Baseline baseline(
      "# why\r\na,Fail\r\nb,Fail,failure=size,see the bug\r\nnot.run,Crash\r\n\"e\";\"Fail\";\"a note\"\r\n",
      "f");
  const Baseline::Row failure{Status::Fail, Signature{FailureKind::Range, {2, 4}, "0123abcd"}};
  const Baseline::Changes changes{{"a", std::nullopt},
                                  {"b", Baseline::Row{Status::Crash}},
                                  {"c", failure},
                                  {"d", std::nullopt},
                                  {"e", failure}};
  const std::string text = baseline.updated(changes, {"webgl2"});
  EXPECT_EQ(text,
            "# why\r\nb,Crash,see the bug\r\nnot.run,Crash\r\n"
            "\"e\";Fail;failure=range steps=2+4 values=0123abcd;\"a note\"\r\n"
            "c,Fail,failure=range steps=2+4 values=0123abcd\r\n# alphacts lacks: webgl2\r\n# alphacts "
            "format: 2\r\n");
  const Baseline again(text, "f");
  EXPECT_EQ(again.entries().at("e").signature, failure.signature);
  EXPECT_EQ(again.updated({}, {"webgl2"}), text);
}

TEST(Baseline, RefusesWhatItWouldOtherwiseTakeForANote) {
  for (const char* text : {"a,Fail,failure=rnage", "a,Fail,failure=range steps=x", "# alphacts format: 3",
                           "# alphacts lacks: webgl3"})
    EXPECT_THAT(error_from([&] { Baseline(text, "f"); }), testing::StartsWith("f:1: ")) << text;
}

TEST(Signature, APartThatIsLeftOutStandsForAny) {
  const Signature seen{FailureKind::Range, {2, 4}, "0123abcd"};
  const std::pair<const char*, bool> table[] = {{"failure=range", true},
                                                {"failure=range steps=2+4", true},
                                                {"failure=range steps=2+4 values=0123abcd", true},
                                                {"failure=error", false},
                                                {"failure=range steps=2", false},
                                                {"failure=range steps=2+4 values=0123abce", false}};
  for (const auto& [text, covers] : table)
    EXPECT_EQ(parse_signature(text).value().covers(seen), covers) << text;
  EXPECT_EQ(seen.shared_with({FailureKind::Range, {2, 4}, "ffffffff"}).text(), "failure=range steps=2+4");
  EXPECT_EQ(seen.shared_with({FailureKind::Range, {2}, "0123abcd"}).text(), "failure=range");
}

TEST(PatternList, MatchesAnywhereAndRefusesBaselineRows) {
  PatternList list;
  list.add_text("# comment\r\nblend\\.x{1,2}$\r\n\"mask\",,\r\n", "f");
  EXPECT_EQ(*list.match("alpha.blend.xx"), "f:2");
  EXPECT_EQ(*list.match("alpha.mask.a"), "f:3");
  EXPECT_EQ(list.match("alpha.blend.xxx"), nullptr);
  EXPECT_THAT(error_from([&] { list.add_text("a.b,Fail\n(", "f"); }),
              testing::MatchesRegex("f:1: this is a baseline row.*f:2: not a regular expression.*"));
}

}  // namespace
}  // namespace alphacts
