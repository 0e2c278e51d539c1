#include "suite/cli/deqp_arguments.h"

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

using testing::ElementsAre;

TEST(DeqpArguments, AreToldFromOurOwnInBothSpellings) {
  std::vector<std::string> arguments{"alphacts", "--deqp-case", "a.b,a.c",
                                     "--target", "zink",        "--deqp-visibility=hidden"};
  EXPECT_THAT(parse_deqp_arguments(take_deqp_arguments(arguments)).patterns, ElementsAre("a.b", "a.c"));
  EXPECT_THAT(arguments, ElementsAre("alphacts", "--target", "zink"));
}

TEST(DeqpArguments, ACaseListIsLinesOrATrie) {
  EXPECT_THAT(parse_case_list("a.b\r\n\r\nGROUP: a\nTEST: a.c\n", "f"), ElementsAre("a.b", "a.c"));
  EXPECT_THAT(parse_case_list("{a{b{x,y},c}}", "f"), ElementsAre("a.b.x", "a.b.y", "a.c"));
  EXPECT_EQ(error_from([] { parse_case_list("{a{b}", "f"); }), "f:1:6: a brace is not closed");
}

}  // namespace
}  // namespace alphacts
