#include "harness/case/pixels/patterns.h"

#include <gtest/gtest.h>

#include <set>

#include "harness/system/text.h"

namespace alphacts {
namespace {

TEST(Patterns, TheTilesOfASweepHoldEveryTripleInEveryChannel) {
  const Pixels source = generate(Pattern::Pairs, {256, 256}, 0);
  const uint8_t* s = source.bytes().data();
  std::vector<uint8_t> seen(size_t{1} << 24);
  uint8_t* channels_of_triple = seen.data();
  for (uint32_t tile = 0; tile < 256; ++tile) {
    const Pixels destination = generate(Pattern::Sweep, {256, 256}, tile);
    const uint8_t* d = destination.bytes().data();
    for (size_t i = 0; i < size_t{4} << 16; ++i)
      channels_of_triple[s[i] << 16 | s[i | 3] << 8 | d[i]] |= 1 << (i & 3);
  }
  size_t complete = 0;
  for (size_t triple = 0; triple < size_t{1} << 24; ++triple)
    complete += static_cast<size_t>((channels_of_triple[triple] & 7) == 7);
  EXPECT_EQ(complete, seen.size());
}

TEST(Patterns, APixelOfPairsIsValidPremultipliedColourInAllChannelsOrNone) {
  const Pixels pairs = generate(Pattern::Pairs, {256, 256}, 0);
  for (size_t i = 0; i < pairs.bytes().size(); i += 4) {
    const auto p = pairs.bytes().subspan(i);
    ASSERT_TRUE((p[0] > p[3]) == (p[1] > p[3]) && (p[0] > p[3]) == (p[2] > p[3])) << i / 4;
  }
}

TEST(Patterns, SourceAndDestinationDifferInEveryChannelAndPairUpTheEdgeCaseAlphas) {
  const Pixels source = generate(Pattern::Source, {8, 8}, 0);
  const Pixels destination = generate(Pattern::Destination, {8, 8}, 0);
  std::set<std::pair<float, float>> alphas;
  for (size_t i = 0; i < 64; ++i) {
    alphas.emplace(source.component(i, kAlpha), destination.component(i, kAlpha));
    EXPECT_EQ((std::set{source.component(i, 0), source.component(i, 1), source.component(i, 2)}).size(), 3U);
  }
  for (const float s : {0.0F, 1.0F, 254.0F, 255.0F}) {
    for (const float d : {0.0F, 1.0F, 254.0F, 255.0F}) EXPECT_TRUE(alphas.contains({s, d}));
  }
}

// Other people's baselines depend on these values.
TEST(Patterns, NeverChange) {
  const auto hash_of = [](std::initializer_list<Pattern> patterns) {
    std::string all;
    for (const Pattern pattern : patterns) all += as_text(generate(pattern, {19, 11}, 3).bytes());
    return stable_hash(all);
  };
  using enum Pattern;
  EXPECT_EQ(hash_of({Source, Destination, Premultiplied, Pairs, Sweep}), 9403865579456064633U);
  EXPECT_EQ(hash_of({Tinted, Cutout}), 12544107147686854330U);
  EXPECT_EQ(all_named<Pattern>().size(), 7U);
}

}  // namespace
}  // namespace alphacts
