#include <string>
#include <utility>

#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

std::string legal_parameter(const std::string& steps, const std::string& name, const std::string& keys) {
  const Case test =
      case_of(steps + R"(, {"check": {"via": "getParameter", "parameter": ")" + name + "\"}}", keys);
  return to_text(predict(test).checks.rbegin()->second.values.at(0));
}

TEST(Observe, EachParameterReportsItsOwnState) {
  const std::string steps = R"({"blendFuncSeparate": ["SRC_COLOR", "SRC_ALPHA", "DST_ALPHA", "DST_COLOR"]},
      {"blendEquationSeparate": ["FUNC_SUBTRACT", "FUNC_REVERSE_SUBTRACT"]}, {"blendColor": [2, 0, 0, 0]},
      {"clear": [0, -1, 0, 0]}, {"colorMask": [1, 0, 0, 1]}, {"pixelStorei": ["UNPACK_PREMULTIPLY_ALPHA_WEBGL", 1]})";
  const std::string webgl2 = R"("context": {"version": 2},)";
  const struct {
    const char* name;
    const char* legal;
    std::string keys;
  } table[] = {
      {"BLEND_SRC_RGB", "(768, 0, 0, 0)"},
      {"BLEND_DST_RGB", "(770, 0, 0, 0)"},
      {"BLEND_SRC_ALPHA", "(772, 0, 0, 0)"},
      {"BLEND_DST_ALPHA", "(774, 0, 0, 0)"},
      {"BLEND_EQUATION_RGB", "(32778, 0, 0, 0)"},
      {"BLEND_EQUATION_ALPHA", "(32779, 0, 0, 0)"},
      {"COLOR_WRITEMASK", "(1, 0, 0, 1)"},
      {"UNPACK_PREMULTIPLY_ALPHA_WEBGL", "(1, 0, 0, 0)"},
      {"ALPHA_BITS", "(8..32, 0, 0, 0)"},
      {"ALPHA_BITS", "(0, 0, 0, 0)", R"("context": {"alpha": false},)"},
      // WebGL 1 clamps both colours. WebGL 2 keeps the clear colour, and may do either with the blend colour.
      {"BLEND_COLOR", "(0.99999..1.00001, 0, 0, 0)"},
      {"COLOR_CLEAR_VALUE", "(0, 0, 0, 0)"},
      {"BLEND_COLOR", "(0.99999..2.00002, 0, 0, 0)", webgl2},
      {"COLOR_CLEAR_VALUE", "(0, -1.00001..-0.99999, 0, 0)", webgl2},
  };
  for (const auto& row : table) EXPECT_EQ(legal_parameter(steps, row.name, row.keys), row.legal) << row.name;
}

// Premultiplied, (200, 100, 7) at alpha 51 is stored as 39..41, 19..21 and 0..3. Each stored unit is five
// when divided.
TEST(Observe, OnlyToDataUrlMustKeepAStraightCanvasExactly) {
  const std::pair<const char*, const char*> table[] = {{"readPixels", "(200, 100, 7, 51)"},
                                                       {"toDataURL", "(200, 100, 7, 51)"},
                                                       {"toBlob", "(194..206, 94..106, 0..16, 51)"},
                                                       {"drawImage", "(194..206, 94..106, 0..16, 51)"}};
  for (const auto& [via, legal] : table) {
    EXPECT_EQ(legal_after(R"({"clear": "#c8640733"})", R"("context": {"premultipliedAlpha": false},)", via),
              legal)
        << via;
  }
}

}  // namespace
}  // namespace alphacts
