#include <fmt/core.h>

#include <random>
#include <set>

#include "reference/model/interval/precision.h"
#include "reference/model/interval/range_text.h"
#include "reference/model/pipeline/fragments.h"
#include "suite/selftest/unit/inline_cases.h"

namespace alphacts {
namespace {

// No two of these values are equal or add up to 255, so that no factor can pass for another:
// source (230, 120, 70, 200), destination (20, 180, 100, 90), constant (160, 40, 210, 30), second source
// (110, 250, 10, 140).
std::string blended(const std::string& state, const std::string& attributes = "") {
  return legal_after(
      R"({"clear": "#14b4645a"}, {"blendColor": "#a028d21e"}, {"enable": "BLEND"},)" + state +
          R"(, {"draw": {"color": "#e67846c8", "secondColor": "#6efa0a8c"}})",
      R"("extensions": ["WEBGL_blend_func_extended"], "context": {)" + attributes + R"("version": 2},)");
}

std::string blend_func(const std::string& source, const std::string& destination = "ZERO") {
  return fmt::format(R"({{"blendFunc": ["{}", "{}"]}})", source, destination);
}

// Worked out from table 4.2 of GL ES 3.0 in exact fractions.
TEST(Blend, EachFactorScalesTheSourceOrTheDestination) {
  const struct {
    const char* factor;
    const char* times_source;
    const char* times_destination;
  } table[] = {
      {"ZERO", "(0, 0, 0, 0)", "(0, 0, 0, 0)"},
      {"ONE", "(230, 120, 70, 200)", "(20, 180, 100, 90)"},
      {"SRC_COLOR", "(207..208, 56..57, 19..20, 156..157)", "(18..19, 84..85, 27..28, 70..71)"},
      {"ONE_MINUS_SRC_COLOR", "(22..23, 63..64, 50..51, 43..44)", "(1..2, 95..96, 72..73, 19..20)"},
      {"SRC_ALPHA", "(180..181, 94..95, 54..55, 156..157)", "(15..16, 141..142, 78..79, 70..71)"},
      {"ONE_MINUS_SRC_ALPHA", "(49..50, 25..26, 15..16, 43..44)", "(4..5, 38..39, 21..22, 19..20)"},
      {"DST_COLOR", "(18..19, 84..85, 27..28, 70..71)", "(1..2, 127..128, 39..40, 31..32)"},
      {"ONE_MINUS_DST_COLOR", "(211..212, 35..36, 42..43, 129..130)", "(18..19, 52..53, 60..61, 58..59)"},
      {"DST_ALPHA", "(81..82, 42..43, 24..25, 70..71)", "(7..8, 63..64, 35..36, 31..32)"},
      {"ONE_MINUS_DST_ALPHA", "(148..149, 77..78, 45..46, 129..130)", "(12..13, 116..117, 64..65, 58..59)"},
      {"CONSTANT_COLOR", "(144..145, 18..19, 57..58, 23..24)", "(12..13, 28..29, 82..83, 10..11)"},
      {"ONE_MINUS_CONSTANT_COLOR", "(85..86, 101..102, 12..13, 176..177)",
       "(7..8, 151..152, 17..18, 79..80)"},
      {"CONSTANT_ALPHA", "(27..28, 14..15, 8..9, 23..24)", "(2..3, 21..22, 11..12, 10..11)"},
      {"ONE_MINUS_CONSTANT_ALPHA", "(202..203, 105..106, 61..62, 176..177)",
       "(17..18, 158..159, 88..89, 79..80)"},
      {"SRC1_COLOR", "(99..100, 117..118, 2..3, 109..110)", "(8..9, 176..177, 3..4, 49..50)"},
      {"ONE_MINUS_SRC1_COLOR", "(130..131, 2..3, 67..68, 90..91)", "(11..12, 3..4, 96..97, 40..41)"},
      {"SRC1_ALPHA", "(126..127, 65..66, 38..39, 109..110)", "(10..11, 98..99, 54..55, 49..50)"},
      {"ONE_MINUS_SRC1_ALPHA", "(103..104, 54..55, 31..32, 90..91)", "(9..10, 81..82, 45..46, 40..41)"},
      {"SRC_ALPHA_SATURATE", "(148..149, 77..78, 45..46, 200)", "(12..13, 116..117, 64..65, 90)"},
  };
  std::set<std::string> distinct;
  for (const auto& row : table) {
    EXPECT_EQ(blended(blend_func(row.factor)), row.times_source) << row.factor;
    EXPECT_EQ(blended(blend_func("ZERO", row.factor)), row.times_destination) << row.factor;
    distinct.insert({row.times_source, row.times_destination});
  }
  // Only ZERO's two results and the product of source and destination appear twice.
  EXPECT_EQ(distinct.size(), 2 * all_named<Factor>().size() - 2);
}

TEST(Blend, SaturateTakesTheSourceAlphaWhereThatIsLess) {
  EXPECT_EQ(blended(R"({"clear": [0, 0, 0, 0]},)" + blend_func("SRC_ALPHA_SATURATE")),
            "(180..181, 94..95, 54..55, 200)");
}

// Table 4.1. MIN and MAX ignore the factors.
TEST(Blend, EachEquationCombinesAndClamps) {
  const struct {
    const char* equation;
    const char* source_factor;
    const char* legal;
  } table[] = {{"FUNC_ADD", "ONE", "(250, 255, 170, 255)"},
               {"FUNC_SUBTRACT", "ONE", "(210, 0, 0, 110)"},
               {"FUNC_REVERSE_SUBTRACT", "ONE", "(0, 60, 30, 0)"},
               {"MIN", "ZERO", "(20, 120, 70, 90)"},
               {"MAX", "ZERO", "(230, 180, 100, 200)"}};
  for (const auto& row : table) {
    EXPECT_EQ(blended(blend_func(row.source_factor, "ONE") +
                      fmt::format(R"(, {{"blendEquation": "{}"}})", row.equation)),
              row.legal)
        << row.equation;
  }
}

TEST(Blend, AlphaHasItsOwnState) {
  EXPECT_EQ(blended(R"({"blendFuncSeparate": ["ZERO", "ONE", "ONE", "ONE"]},
      {"blendEquationSeparate": ["FUNC_ADD", "FUNC_SUBTRACT"]})"),
            "(20, 180, 100, 110)");
}

TEST(Blend, ATargetWithoutAlphaHasDestinationAlphaOne) {
  EXPECT_EQ(blended(blend_func("DST_ALPHA"), R"("alpha": false,)"), "(230, 120, 70, 255)");
  EXPECT_EQ(blended(blend_func("SRC_ALPHA_SATURATE"), R"("alpha": false,)"), "(0, 0, 0, 255)");
}

TEST(Blend, AMaskedAlphaStillFeedsTheFactors) {
  EXPECT_EQ(blended(blend_func("SRC_ALPHA") + R"(, {"colorMask": [1, 0, 1, 0]})"),
            "(180..181, 180, 54..55, 90)");
}

using Exact = std::array<double, 4>;

struct ExactOperands {
  Exact source;
  Exact destination;
  Exact constant;
  Exact second_source;
};

// A second statement of table 4.2 for the property tests. It goes by the factor's name, so it shares nothing
// with the model.
double exact_factor(std::string_view name, int channel, const ExactOperands& in) {
  constexpr std::string_view kOneMinus = "ONE_MINUS_";
  if (name == "ZERO") return 0;
  if (name == "ONE") return 1;
  if (name == "SRC_ALPHA_SATURATE")
    return channel == kAlpha ? 1 : std::min(in.source[kAlpha], 1 - in.destination[kAlpha]);
  if (name.starts_with(kOneMinus)) return 1 - exact_factor(name.substr(kOneMinus.size()), channel, in);
  if (name.ends_with("_ALPHA")) channel = kAlpha;
  if (name.starts_with("SRC_")) return in.source[channel];
  if (name.starts_with("SRC1_")) return in.second_source[channel];
  return name.starts_with("DST_") ? in.destination[channel] : in.constant[channel];
}

// Not clamped.
double exact_blend(const BlendFormula& formula, int channel, const ExactOperands& in) {
  const double source = in.source[channel] * exact_factor(name_of(formula.source), channel, in);
  const double destination =
      in.destination[channel] * exact_factor(name_of(formula.destination), channel, in);
  switch (formula.equation) {
    case Equation::Add: return source + destination;
    case Equation::Subtract: return source - destination;
    case Equation::ReverseSubtract: return destination - source;
    case Equation::Min: return std::min(in.source[channel], in.destination[channel]);
    case Equation::Max: break;
  }
  return std::max(in.source[channel], in.destination[channel]);
}

class RandomBlends : public testing::Test {
 protected:
  // Calls check(exact result, range) for each channel of many blends. Inputs are multiples of 1 / `units`,
  // from 0 to 1, or from -1 to 2 for a float format.
  template <class Check>
  void for_many(SizedFormat format, int units, Check check) {
    const Storage storage = storage_of(format);
    const auto color = [&] {
      return storage.is_float() ? random_color(-units, 2 * units, units) : random_color(0, units, units);
    };
    for (int round = 0; round < 3000; ++round) {
      ExactOperands in{color(), color(), color(), color()};
      const BlendFormula formula{pick<Equation>(), pick<Factor>(), pick<Factor>()};
      Surface target = convert(image(in.destination), storage);
      if (!storage.has_alpha()) in.destination[kAlpha] = 1;
      write_fragments(target, {{}, {1, 1}},
                      {.color = image(in.source),
                       .second_color = image(in.second_source).at(0),
                       .blend_color = image(in.constant).at(0)},
                      {true, formula, formula});
      for (int channel = 0; channel < 4; ++channel) {
        if (storage.bits[channel] == 0) continue;
        const double exact = exact_blend(formula, channel, in);
        check(storage.is_float() ? exact : std::clamp(exact, 0.0, 1.0), target.image.planes[channel][0]);
      }
    }
  }

 private:
  template <class Enum>
  Enum pick() {
    return all_named<Enum>()[random_() % all_named<Enum>().size()].value;
  }

  Exact random_color(int least, int most, int units) {
    Exact values;
    for (double& value : values)
      value = (least + static_cast<double>(random_() % (most - least + 1))) / units;
    return values;
  }

  static Image image(const Exact& color) {
    const auto at = [&](int channel) { return exactly(static_cast<float>(color[channel])); };
    return Image::filled({1, 1}, {at(0), at(1), at(2), at(3)});
  }

  std::mt19937 random_{20261220};
};

TEST_F(RandomBlends, TheExactResultIsAlwaysInRange) {
  using enum SizedFormat;
  for (const SizedFormat format :
       {Rgba8, Rgb8, Rgb565, Rgba4, Rgb5A1, Rgb10A2, Srgb8Alpha8, Rgba16f, Rgba32f}) {
    for_many(format, 9973, [&](double exact, Range range) {
      ASSERT_NEAR(range.ideal, exact, 2e-6) << name_of(format);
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

TEST_F(RandomBlends, EachFormatsRangesStayNarrow) {
  // Inputs between two stored values cost a unit in each operand and factor. Half floats below 8 are 2^-8
  // apart at most.
  const std::pair<SizedFormat, float> widest[] = {{SizedFormat::Rgba8, 6.01F / 255},
                                                  {SizedFormat::Rgba4, 6.01F / 15},
                                                  {SizedFormat::Rgba16f, 6 * 0x1p-8F},
                                                  {SizedFormat::Rgba32f, 1e-3F}};
  for (const auto& row : widest) {
    for_many(row.first, 9973, [&](double, Range range) {
      ASSERT_LE(range.high - range.low, row.second) << name_of(row.first);
    });
  }
}

std::string blended_in_srgb(const std::string& source, const std::string& destination) {
  return legal_after(R"({"upload": {"texture": "t", "internalFormat": "SRGB8_ALPHA8", "size": [1, 1],
                                    "data": [253, 100, 255, 60]}}, {"attach": "t"}, {"enable": "BLEND"},)" +
                         blend_func(source, destination) + R"(, {"draw": {"color": [1, 0, 1, 1]}})",
                     kWebGl2);
}

// Code 253 stands for anything from 0.97785 to 0.98666, and 1 minus that is code 30.5 to 40.9.
TEST(Blend, AnSrgbOperandMayBeDecodedHalfACodeOff) {
  EXPECT_EQ(blended_in_srgb("ONE_MINUS_DST_COLOR", "ZERO"), "(30..41, 0, 0, 195)");
}

TEST(Blend, AnSrgbColorThatIsOnlyPassedOnKeepsItsCode) {
  EXPECT_EQ(blended_in_srgb("ZERO", "ONE"), "(253, 100, 255, 60)");
  EXPECT_EQ(blended_in_srgb("ONE", "ONE"), "(255, 100, 255, 255)");
}

}  // namespace
}  // namespace alphacts
