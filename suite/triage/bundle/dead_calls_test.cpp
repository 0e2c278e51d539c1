#include "suite/triage/bundle/dead_calls.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "harness/system/text.h"

namespace alphacts {
namespace {

// Calls are written as "function argument argument", with commas between them.
std::string live_of(const std::string& calls, LateState late_state = LateState::Dead) {
  Recording recording;
  for (const std::string_view call : split(calls, ',')) {
    Statement statement{.code = std::string(trim(call))};
    const auto words = split(statement.code, ' ');
    statement.function = words.front();
    statement.arguments = {words.begin() + 1, words.end()};
    recording.setup.statements.push_back(statement);
  }
  std::vector<std::string> live;
  for (const Statement& statement : without_dead_calls(recording, late_state).setup.statements)
    live.push_back(statement.code);
  return join(live, ", ");
}

TEST(DeadCalls, StateThatIsSetAgainBeforeItsUseGoes) {
  EXPECT_EQ(live_of("scissor 1, enable BLEND, scissor 2, clear COLOR, scissor 3, clear DEPTH"),
            "enable BLEND, scissor 2, clear COLOR, scissor 3, clear DEPTH");
}

TEST(DeadCalls, StateAfterTheLastWriteGoesUnlessTheFaultMayNeedIt) {
  const std::string calls = "clear COLOR, enable BLEND, pixelStorei PACK_ALIGNMENT 1, readPixels";
  EXPECT_EQ(live_of(calls), "clear COLOR, pixelStorei PACK_ALIGNMENT 1, readPixels");
  EXPECT_EQ(live_of(calls, LateState::Kept), calls);
}

TEST(DeadCalls, TextureParametersStayOnlyIfAShaderSamples) {
  const std::string rest = "texParameteri TEXTURE_2D TEXTURE_WRAP_S, drawArrays";
  EXPECT_EQ(live_of("shaderSource vec4, " + rest), "shaderSource vec4, drawArrays");
  EXPECT_EQ(live_of("shaderSource sampler2D, " + rest), "shaderSource sampler2D, " + rest);
}

TEST(DeadCalls, ATextureIsBoundAgainOnlyIfAnotherBindingOrUnitCameBetween) {
  EXPECT_EQ(live_of("bindTexture a, generateMipmap, bindTexture a, drawArrays"),
            "bindTexture a, generateMipmap, drawArrays");
  for (const std::string between : {"bindTexture b", "activeTexture TEXTURE1"}) {
    const std::string calls = "bindTexture a, " + between + ", bindTexture a, drawArrays";
    EXPECT_EQ(live_of(calls), calls);
  }
}

TEST(DeadCalls, BindingATextureUsesNoPixelStorage) {
  const std::string rest = "bindTexture a, pixelStorei UNPACK_ALIGNMENT 4, texSubImage2D TEXTURE_2D 0 data";
  EXPECT_EQ(live_of("pixelStorei UNPACK_ALIGNMENT 1, " + rest), rest);
}

TEST(DeadCalls, OnlyAClearUsesTheClearColour) {
  EXPECT_EQ(live_of("clearColor 0, drawArrays, clearColor 1, clear COLOR"),
            "drawArrays, clearColor 1, clear COLOR");
}

TEST(DeadCalls, AnAttachmentThatIsReplacedUnreadGoes) {
  const std::string first =
      "bindTexture TEXTURE_2D a, texImage2D TEXTURE_2D 0 null, framebufferTexture2D F COLOR_ATTACHMENT0 "
      "TEXTURE_2D a 0, clear COLOR_BUFFER_BIT, ";
  const std::string second = "framebufferTexture2D F COLOR_ATTACHMENT0 TEXTURE_2D b 0, readPixels";
  EXPECT_EQ(live_of(first + second), second);
  for (const std::string& used : {first + "readPixels, " + second,
                                  first + second + ", bindTexture TEXTURE_2D b, bindTexture TEXTURE_2D a"})
    EXPECT_EQ(live_of(used), used);
}

}  // namespace
}  // namespace alphacts
