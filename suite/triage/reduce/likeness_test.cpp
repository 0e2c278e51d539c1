#include "suite/triage/reduce/likeness.h"

#include <gtest/gtest.h>

#include <string>

#include "harness/case/case_file.h"

namespace alphacts {
namespace {

Case drawn_to_two_buffers(const std::string& second_factor, const std::string& draw) {
  return parse_case(R"({"format": 1, "description": "A test.", "rules": [], "size": [1, 1],
      "context": {"version": 2}, "extensions": ["OES_draw_buffers_indexed"], "steps": [
      {"framebuffer": {"name": "f", "format": "RGBA8", "size": [1, 1], "attachments": 2}},
      {"enable": "BLEND"}, {"blendFunci": [0, "CONSTANT_COLOR", "ZERO"]}, {"blendFunci": [1, ")" +
                        second_factor + R"(", "ZERO"]}, {"draw": )" + draw +
                        R"(}, {"check": {"via": "getError"}}]})",
                    "alpha.test");
}

TEST(Likeness, TheSameErrorCodeMayBeDueByAnotherRule) {
  const std::string quad = R"({"color": [1, 0, 0, 1]})";
  // Its shader has no output for the second buffer.
  const std::string triangle = R"({"color": [1, 0, 0, 1], "vertices": [[0, 0], [2, 0], [0, 2]]})";
  const Case mixed_constants = drawn_to_two_buffers("CONSTANT_ALPHA", quad);
  EXPECT_TRUE(errs_by_another_rule(drawn_to_two_buffers("CONSTANT_ALPHA", triangle), mixed_constants));
  EXPECT_FALSE(errs_by_another_rule(drawn_to_two_buffers("ONE_MINUS_CONSTANT_ALPHA", quad), mixed_constants));
  EXPECT_FALSE(errs_by_another_rule(drawn_to_two_buffers("ONE", quad), mixed_constants));
}

}  // namespace
}  // namespace alphacts
