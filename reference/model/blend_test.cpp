#include <random>

#include "reference/model/fragments.h"
#include "reference/model/precision.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// Source (255, 102, 51, 153), destination (51, 153, 255, 102) and constant (204, 51, 102, 51).
std::string blended(const std::string& state, const std::string& context = R"("version": 2)") {
  return legal_after(
      R"({"clear": [0.2, 0.6, 1, 0.4]}, {"blendColor": [0.8, 0.2, 0.4, 0.2]}, {"enable": "BLEND"},)" + state +
          R"(, {"draw": {"color": [1, 0.4, 0.2, 0.6]}})",
      R"("context": {)" + context + "},");
}

std::string source_factor(const std::string& name) { return R"({"blendFunc": [")" + name + R"(", "ZERO"]})"; }

// Worked out from table 4.2 of GL ES 3.0.
TEST(Blend, EachFactorScalesTheSource) {
  const std::pair<const char*, const char*> table[] = {
      {"ZERO", "(0, 0, 0, 0)"},
      {"ONE", "(255, 102, 51, 153)"},
      {"SRC_COLOR", "(255, 40..41, 10..11, 91..92)"},
      {"ONE_MINUS_SRC_COLOR", "(0, 61..62, 40..41, 61..62)"},
      {"DST_COLOR", "(51, 61..62, 51, 61..62)"},
      {"ONE_MINUS_DST_COLOR", "(204, 40..41, 0, 91..92)"},
      {"SRC_ALPHA", "(153, 61..62, 30..31, 91..92)"},
      {"ONE_MINUS_SRC_ALPHA", "(102, 40..41, 20..21, 61..62)"},
      {"DST_ALPHA", "(102, 40..41, 20..21, 61..62)"},
      {"ONE_MINUS_DST_ALPHA", "(153, 61..62, 30..31, 91..92)"},
      {"CONSTANT_COLOR", "(204, 20..21, 20..21, 30..31)"},
      {"ONE_MINUS_CONSTANT_COLOR", "(51, 81..82, 30..31, 122..123)"},
      {"CONSTANT_ALPHA", "(51, 20..21, 10..11, 30..31)"},
      {"ONE_MINUS_CONSTANT_ALPHA", "(204, 81..82, 40..41, 122..123)"},
      {"SRC_ALPHA_SATURATE", "(153, 61..62, 30..31, 153)"},
  };
  for (const auto& [factor, legal] : table) EXPECT_EQ(blended(source_factor(factor)), legal) << factor;
}

// Table 4.1.
TEST(Blend, EachEquationCombinesAndClamps) {
  const auto with = [](const std::string& equation, const std::string& factor = "ONE") {
    return blended(R"({"blendFunc": [")" + factor + R"(", "ONE"]}, {"blendEquation": ")" + equation + "\"}");
  };
  EXPECT_EQ(with("FUNC_ADD"), "(255, 255, 255, 255)");
  EXPECT_EQ(with("FUNC_SUBTRACT"), "(204, 0, 0, 51)");
  EXPECT_EQ(with("FUNC_REVERSE_SUBTRACT"), "(0, 51, 204, 0)");
  EXPECT_EQ(with("MIN", "ZERO"), "(51, 102, 51, 102)");
  EXPECT_EQ(with("MAX", "ZERO"), "(255, 153, 255, 153)");
}

TEST(Blend, AlphaHasItsOwnState) {
  EXPECT_EQ(
      blended(
          R"({"blendFuncSeparate": ["ZERO", "ONE", "ONE", "ONE"]}, {"blendEquationSeparate": ["FUNC_ADD", "FUNC_SUBTRACT"]})"),
      "(51, 153, 255, 51)");
}

TEST(Blend, ATargetWithoutAlphaHasDestinationAlphaOne) {
  EXPECT_EQ(blended(source_factor("DST_ALPHA"), R"("alpha": false)"), "(255, 102, 51, 255)");
  EXPECT_EQ(blended(source_factor("SRC_ALPHA_SATURATE"), R"("alpha": false)"), "(0, 0, 0, 255)");
}

TEST(Blend, AMaskedAlphaStillFeedsTheFactors) {
  EXPECT_EQ(blended(source_factor("SRC_ALPHA") + R"(, {"colorMask": [1, 0, 1, 0]})"),
            "(153, 153, 30..31, 102)");
}

using Exact = std::array<double, 4>;

// A second statement of table 4.2, in doubles, for the property tests.
double exact_factor(Factor factor, int c, const Exact& s, const Exact& d, const Exact& k) {
  const uint32_t number = number_of(factor);
  if (number <= 1) return number;
  if (factor == Factor::SrcAlphaSaturate) return c == kAlpha ? 1 : std::min(s[kAlpha], 1 - d[kAlpha]);
  const bool constant = number > 0x8000;
  const uint32_t offset = number - (constant ? 0x8001 : 0x0300);
  const double value =
      constant ? Exact{k[c], k[kAlpha]}[offset / 2] : Exact{s[c], s[kAlpha], d[kAlpha], d[c]}[offset / 2];
  return offset % 2 == 0 ? value : 1 - value;
}

double exact_blend(const BlendFormula& f, int c, const Exact& s, const Exact& d, const Exact& k) {
  if (f.equation == Equation::Min || f.equation == Equation::Max)
    return f.equation == Equation::Min ? std::min(s[c], d[c]) : std::max(s[c], d[c]);
  const double source =
      s[c] * exact_factor(f.source, c, s, d, k) * (f.equation == Equation::ReverseSubtract ? -1 : 1);
  const double destination =
      d[c] * exact_factor(f.destination, c, s, d, k) * (f.equation == Equation::Subtract ? -1 : 1);
  return std::clamp(source + destination, 0.0, 1.0);
}

class RandomBlends : public testing::Test {
 protected:
  // Calls check(exact result, range) for each channel of many blends of values k / `units`.
  template <class Check>
  void for_many(SizedFormat format, int units, Check check) {
    for (int round = 0; round < 4000; ++round) {
      const Exact s = color(units);
      const Exact d = color(units);
      const Exact k = color(units);
      const BlendFormula formula{pick<Equation>(5), pick<Factor>(15), pick<Factor>(15)};
      Surface target = convert(image(d), storage_of(format));
      Exact stored = d;
      if (!target.storage.has_alpha()) stored[kAlpha] = 1;
      write_fragments(target, {{}, {1, 1}}, {.color = image(s), .blend_color = image(k).at(0)},
                      {true, formula, formula});
      for (int c = 0; c < 4; ++c) {
        if (target.storage.bits[c] != 0)
          check(exact_blend(formula, c, s, stored, k), target.image.planes[c][0]);
      }
    }
  }

 private:
  template <class Enum>
  Enum pick(size_t count) {
    return all_named<Enum>()[random_() % count].value;
  }
  Exact color(int units) {
    Exact values;
    for (double& value : values) value = static_cast<double>(random_() % (units + 1)) / units;
    return values;
  }
  static Image image(const Exact& c) {
    const auto at = [&](int i) { return exactly(static_cast<float>(c[i])); };
    return Image::filled({1, 1}, {at(0), at(1), at(2), at(3)});
  }

  std::mt19937 random_{20261220};
};

TEST_F(RandomBlends, TheExactResultIsAlwaysInRange) {
  using enum SizedFormat;
  for (const SizedFormat format : {Rgba8, Rgb8, Rgb565, Rgba4, Rgb5A1, Rgb10A2, Srgb8Alpha8}) {
    for_many(format, 9973, [&](double exact, Range range) {
      ASSERT_NEAR(range.ideal, exact, 1e-6) << name_of(format);
      ASSERT_TRUE(contains(widen(range, 2e-6F), static_cast<float>(exact)))
          << name_of(format) << ": " << exact << " outside " << to_text(range);
    });
  }
}

TEST_F(RandomBlends, OneBlendOfBytesNeverAcceptsTwoUnitsOff) {
  for_many(SizedFormat::Rgba8, 255, [](double exact, Range range) {
    const Range units = kBytes.to_units(range);
    ASSERT_LT(exact * 255 - units.low, 1.999);
    ASSERT_LT(units.high - exact * 255, 1.999);
  });
}

}  // namespace
}  // namespace alphacts
