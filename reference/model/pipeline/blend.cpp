#include "reference/model/pipeline/blend.h"

#include <type_traits>

#include "reference/model/interval/precision.h"

namespace alphacts {
namespace {

struct Term {
  Range value;
  Range factor;

  bool is_zero() const { return value.high == 0 || factor.high == 0; }
};

template <class Precision, class Combine>
Range sum(Precision p, Combine combine, Term source, Term destination) {
  return combine(p.round(p.multiply(source.value, source.factor)),
                 p.round(p.multiply(destination.value, destination.factor)));
}

// A colour that is only passed on keeps its code, however coarsely it was decoded.
template <class Combine>
Range sum(Srgb8 /*precision*/, Combine combine, Term source, Term destination) {
  const auto product = [](Term term, Term other) {
    if (term.factor.low < 1) return Srgb8::round(Srgb8::decoded(term.value) * term.factor);
    return other.is_zero() ? term.value : Srgb8::decoded(term.value);
  };
  return combine(product(source, destination), product(destination, source));
}

// Blends one channel at the lowest precision that GL allows, which is the destination's. Every operand and
// every product may be rounded up or down.
template <class Precision>
class ChannelBlend {
 public:
  ChannelBlend(Precision precision, const BlendOperands& operands, const Storage& storage, int channel)
      : precision_(precision), in_(operands), storage_(storage), channel_(channel) {}

  // Table 4.1.
  void apply(MutableRow out, const BlendFormula& formula) {
    RowBuffer source_factor;
    RowBuffer destination_factor;
    RowBuffer destination_operand;
    const Row stored = through_half(in_.destination[channel_], destination_operand.row());
    RowBuffer source_operand;
    const Row incoming = through_half(in_.source[channel_], source_operand.row());
    const Precision p = precision_;
    const auto operand = [p](Range fragment) { return p.round(p.clamp(fragment)); };
    const auto weighted = [&](auto combine) {
      const auto blend = [=](Range s, Range s_factor, Range d, Range d_factor) {
        return p.round(p.clamp(sum(p, combine, {operand(s), s_factor}, {d, d_factor})));
      };
      map_row(out, in_.count, blend, incoming, factor(formula.source, source_factor.row()), stored,
              factor(formula.destination, destination_factor.row()));
    };
    const auto unweighted = [&](auto choose) {
      map_row(
          out, in_.count, [=](Range s, Range d) { return choose(operand(s), d); }, incoming, stored);
    };
    switch (formula.equation) {
      case Equation::Add: return weighted([](Range s, Range d) { return s + d; });
      case Equation::Subtract: return weighted([](Range s, Range d) { return s - d; });
      case Equation::ReverseSubtract: return weighted([](Range s, Range d) { return d - s; });
      case Equation::Min: return unweighted([](Range s, Range d) { return min(s, d); });
      case Equation::Max: return unweighted([](Range s, Range d) { return max(s, d); });
    }
  }

 private:
  // Table 4.2. A colour factor in the alpha slot reads alpha, because `channel_` is alpha there.
  Row factor(Factor which, MutableRow out) {
    switch (which) {
      case Factor::Zero: return constant(0, out);
      case Factor::One: return constant(1, out);
      case Factor::SrcColor: return source(channel_, out);
      case Factor::SrcAlpha: return source(kAlpha, out);
      case Factor::DstColor: return destination(channel_, out);
      case Factor::DstAlpha: return destination(kAlpha, out);
      case Factor::ConstantColor: return uniform(in_.constant, channel_, out);
      case Factor::ConstantAlpha: return uniform(in_.constant, kAlpha, out);
      case Factor::Src1Color: return uniform(in_.second_source, channel_, out);
      case Factor::Src1Alpha: return uniform(in_.second_source, kAlpha, out);
      case Factor::OneMinusSrcColor: return inverse(Factor::SrcColor, out);
      case Factor::OneMinusSrcAlpha: return inverse(Factor::SrcAlpha, out);
      case Factor::OneMinusDstColor: return inverse(Factor::DstColor, out);
      case Factor::OneMinusDstAlpha: return inverse(Factor::DstAlpha, out);
      case Factor::OneMinusConstantColor: return inverse(Factor::ConstantColor, out);
      case Factor::OneMinusConstantAlpha: return inverse(Factor::ConstantAlpha, out);
      case Factor::OneMinusSrc1Color: return inverse(Factor::Src1Color, out);
      case Factor::OneMinusSrc1Alpha: return inverse(Factor::Src1Alpha, out);
      case Factor::SrcAlphaSaturate: break;
    }
    if (channel_ == kAlpha) return constant(1, out);
    RowBuffer source_alpha;
    map_row(
        out, in_.count, [](Range a, Range b) { return min(a, b); }, source(kAlpha, source_alpha.row()),
        inverse(Factor::DstAlpha, out));
    return out;
  }

  Row constant(float value, MutableRow out) {
    fill_row(out, in_.count, exactly(value));
    return out;
  }

  Row inverse(Factor which, MutableRow out) {
    map_row(
        out, in_.count, [p = precision_](Range a) { return p.round(one_minus(a)); }, factor(which, out));
    return out;
  }

  Row source(int channel, MutableRow out) {
    const bool needs_no_conversion = in_.source_is_representable && !has_other_precision(channel);
    if (needs_no_conversion) return in_.source[channel];
    return converted(
        has_other_precision(channel) ? in_.source[channel] : through_half(in_.source[channel], out), channel,
        out);
  }

  Row uniform(const RangePixel& color, int channel, MutableRow out) {
    fill_row(out, in_.count, color[channel]);
    return converted(out, channel, out);
  }

  // A target without alpha needs no special case, because its alpha plane holds exactly 1.
  Row destination(int channel, MutableRow out) {
    const Row stored = through_half(in_.destination[channel], out);
    return has_other_precision(channel) ? rounded(stored, precision_, out) : decoded(stored, out);
  }

  // Half floats are finer than 10 bits all over 0..1, so a 10-bit channel may be blended in them. They do not
  // hold its values exactly, though.
  Row through_half(Row row, MutableRow out) {
    const bool ten_bits = storage_.encoding == Encoding::Fixed && storage_.bits[channel_] == 10;
    return ten_bits ? rounded(row, HalfFloat{}, out) : row;
  }

  // An incoming alpha may be converted to the stored alpha's precision (section 3.9.2) before it is used as a
  // factor for a colour channel, so it is rounded to both precisions in turn.
  Row converted(Row row, int channel, MutableRow out) {
    if (!has_other_precision(channel)) return decoded(rounded(row, precision_, out), out);
    return rounded(rounded(row, FixedPoint(storage_.bits[kAlpha]), out), precision_, out);
  }

  // Stored values as a factor.
  Row decoded(Row row, MutableRow out) {
    if constexpr (std::is_same_v<Precision, Srgb8>) {
      map_row(out, in_.count, Srgb8::decoded, row);
      return out;
    }
    return row;
  }

  template <class To>
  Row rounded(Row row, To to, MutableRow out) {
    map_row(
        out, in_.count, [to](Range a) { return to.round(to.clamp(a)); }, row);
    return out;
  }

  // Whether `channel` is stored at another precision than the channel being blended.
  bool has_other_precision(int channel) const {
    return channel != channel_ && storage_.has_alpha() &&
           (storage_.bits[channel] != storage_.bits[channel_] || std::is_same_v<Precision, Srgb8>);
  }

  Precision precision_;
  const BlendOperands& in_;
  const Storage& storage_;
  int channel_;
};

}  // namespace

void blend_channel(MutableRow out, const BlendFormula& formula, const BlendOperands& operands,
                   const Storage& storage, int channel) {
  with_precision(storage, channel, [&](auto precision) {
    if constexpr (!std::is_same_v<decltype(precision), Unrounded>)
      ChannelBlend(precision, operands, storage, channel).apply(out, formula);
  });
}

}  // namespace alphacts
