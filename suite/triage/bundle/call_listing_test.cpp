#include "suite/triage/bundle/call_listing.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

namespace alphacts {
namespace {

std::vector<std::string> listing_of_shader_source(const std::string& code) {
  Draw draw;
  draw.shader.emplace();
  Case test;
  test.steps.emplace_back(draw);
  Recording recording;
  recording.setup.statements.push_back({.code = code, .function = "shaderSource"});
  return call_listing(test, recording);
}

TEST(CallListing, AShaderInJavaScriptIsATemplateLiteral) {
  EXPECT_THAT(listing_of_shader_source(R"(gl.shaderSource(s, "one\ntwo");)"),
              testing::ElementsAre("gl.shaderSource(s, `one", "    two`);"));
}

TEST(CallListing, AShaderThatATemplateLiteralWouldChangeStaysAString) {
  for (const std::string comment : {"`", "${x}", R"(\\n)", R"(\")"}) {
    const std::string code = R"(gl.shaderSource(s, "one\n// )" + comment + R"( ");)";
    EXPECT_THAT(listing_of_shader_source(code), testing::ElementsAre(code));
  }
}

}  // namespace
}  // namespace alphacts
