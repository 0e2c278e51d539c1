#include <gmock/gmock.h>

#include <string>
#include <utility>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// The draw's first key is in column 22.
std::string refusal_of_draw(const std::string& keys) {
  return error_from([&] { parse_case(R"({"steps": [{"draw": {)" + keys + "}}]}", "a.json"); });
}

TEST(DrawStep, ErrorsNameTheirPlaceAndCause) {
  const std::pair<std::string, const char*> table[] = {
      {R"("vertices": [[0.1, 0]], "color": "red")",
       "a.json:1:36: a coordinate is a multiple of 1/16 of a pixel"},
      {R"("indices": [1], "vertices": [[0, 0]], "color": "red")",
       "a.json:1:34: expected a whole number from 0 to 0, found 1"},
      {R"("pointSize": 65, "mode": "POINTS", "vertices": [[0, 0]], "color": "red")",
       "a.json:1:35: expected a whole number from 1 to 64, found 65"},
      {R"("uniforms": {"a;b": 1}, "shader": {"outputs": "1"})",
       "a.json:1:35: this is no name for a GLSL variable"},
      {R"("shader": {"outputs": "1 < 2"})",
       "a.json:1:44: an output is a number or a vector, and no comparison"},
      {R"("shader": {"outputs": ")" + std::string(1001, '1') + "\"}",
       "a.json:1:44: this expression exceeds the limit of 1000 characters"},
      {R"("shader": {"fragment": ")" + std::string(70'000, ' ') + R"(", "outputs": "1"})",
       "a.json:1:45: this GLSL exceeds the limit of 65536 bytes"},
  };
  for (const auto& [keys, message] : table) EXPECT_EQ(refusal_of_draw(keys), message);
}

}  // namespace
}  // namespace alphacts
