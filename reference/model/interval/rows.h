// Runs a formula over rows of ranges. Each formula is written for a single Range, and the loop here lets the
// compiler vectorise it.
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>

#include "reference/model/interval/range.h"

namespace alphacts {

// Consecutive values of one channel.
struct Row {
  const float* low;
  const float* ideal;
  const float* high;

  Range operator[](size_t i) const { return {low[i], ideal[i], high[i]}; }
};

struct MutableRow {
  float* low;
  float* ideal;
  float* high;

  void set(size_t i, Range range) const {
    low[i] = range.low;
    ideal[i] = range.ideal;
    high[i] = range.high;
  }
  operator Row() const { return {low, ideal, high}; }  // NOLINT(google-explicit-constructor)
};

// How many pixels go through the pipeline together: few enough for all its rows to stay in the L1 cache.
constexpr size_t kRowLength = 256;

// Room for an intermediate row. It starts uninitialised.
class RowBuffer {
 public:
  MutableRow row() { return {low_.data(), ideal_.data(), high_.data()}; }

 private:
  alignas(32) std::array<float, kRowLength> low_, ideal_, high_;
};

#if defined(__clang__)
#define ALPHACTS_INDEPENDENT_ITERATIONS _Pragma("clang loop vectorize(assume_safety)")
#else
#define ALPHACTS_INDEPENDENT_ITERATIONS _Pragma("GCC ivdep")
#endif

#if defined(__x86_64__)
// Baseline x86-64 has no vector floor or ceil. FMA stays off, so that both paths give the same bits.
template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(Loop loop) {
  loop();
}
#endif

// On x86-64, compiles `loop` both with and without AVX2, and runs the version that the processor supports.
template <class Loop>
void run_vectorised(Loop loop) {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx2")) return run_with_avx2(loop);
#endif
  loop();
}

// out[i] = formula(in[i]...). `out` may be one of the inputs.
template <class Formula, class... In>
void map_row(MutableRow out, size_t count, Formula formula, In... in) {
  run_vectorised([=] {
    ALPHACTS_INDEPENDENT_ITERATIONS
    for (size_t i = 0; i < count; ++i) out.set(i, formula(Row(in)[i]...));
  });
}

// One channel of RGBA bytes, times `scale`. Whole texels are loaded, which vectorises well where single bytes
// do not.
inline void unpack_channel(const uint8_t* rgba, int channel, size_t count, float scale, float* out) {
  const int shift = 8 * (std::endian::native == std::endian::little ? channel : 3 - channel);
  run_vectorised([=] {
    ALPHACTS_INDEPENDENT_ITERATIONS
    for (size_t i = 0; i < count; ++i) {
      uint32_t texel = 0;
      std::memcpy(&texel, rgba + 4 * i, sizeof texel);
      out[i] = static_cast<float>(static_cast<int>((texel >> shift) & 255)) * scale;
    }
  });
}

inline void fill_row(MutableRow out, size_t count, Range value) {
  map_row(out, count, [value] { return value; });
}

inline void copy_row(MutableRow out, size_t count, Row in) {
  map_row(
      out, count, [](Range value) { return value; }, in);
}

}  // namespace alphacts
