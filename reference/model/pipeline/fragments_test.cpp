#include "reference/model/pipeline/fragments.h"

#include <string>

#include "suite/selftest/unit/range_pixels.h"

namespace alphacts {
namespace {

std::string written_over_old(const BytePixel& color, Coverage coverage, const DrawBufferState& state = {}) {
  Surface target{{}, byte_pixel({10, 220, 30, 40})};
  write_fragments(target, {{}, {1, 1}}, {.color = byte_pixel(color), .coverage = coverage}, state);
  return legal_bytes(target.image);
}

TEST(Fragments, EachMaskBitGuardsItsOwnChannel) {
  const char* legal[] = {"(10, 120, 130, 140)", "(110, 220, 130, 140)", "(110, 120, 30, 140)",
                         "(110, 120, 130, 40)"};
  for (int channel = 0; channel < 4; ++channel) {
    DrawBufferState state;
    state.write[channel] = false;
    EXPECT_EQ(written_over_old({110, 120, 130, 140}, {}, state), legal[channel]);
  }
}

TEST(Fragments, CoverageIsExactOnlyAtNoneAndAll) {
  const struct {
    int alpha;
    Coverage coverage;
    const char* legal;
  } table[] = {
      {0, {.from_alpha = true}, "(10, 220, 30, 40)"},
      {140, {.from_alpha = true}, "(10..110, 120..220, 30..130, 40..140)"},
      {255, {.from_alpha = true}, "(110, 120, 130, 255)"},
      {255, {.fraction = 0.5F, .proportional = true}, "(35..85, 145..195, 55..105, 93..202)"},
      {0, {.fraction = 1}, "(110, 120, 130, 0)"},
      {255, {.fraction = 0.5F}, "(10..110, 120..220, 30..130, 40..255)"},
      {255, {.from_alpha = true, .fraction = 0}, "(10, 220, 30, 40)"},
  };
  for (const auto& row : table)
    EXPECT_EQ(written_over_old({110, 120, 130, row.alpha}, row.coverage), row.legal);
}

}  // namespace
}  // namespace alphacts
