#include "reference/model/context/observe.h"

#include "reference/model/browser/composite.h"
#include "reference/model/browser/exports.h"
#include "reference/model/interval/precision.h"
#include "reference/webgl/observation.h"

namespace alphacts {
namespace {

// Each alternative costs a whole picture, so in larger pictures each channel is judged by itself.
constexpr size_t kLargestWithAlternatives = size_t{128} * 128;

// What `look` makes of a surface, and of each value that its divided pixels may have.
Expectation with_alternatives(const Surface& surface,
                              const std::function<Expectation(const Surface&)>& look) {
  Expectation expectation = look(surface);
  if (std::max(surface.image.size.area(), expectation.values.size.area()) > kLargestWithAlternatives)
    return expectation;
  size_t turns = 0;
  for (const auto& [index, cells] : surface.cells) turns = std::max(turns, cells.size());

  const Image bounds = expectation.values;
  for (size_t turn = 0; turn < turns; ++turn) {
    Surface chosen{surface.storage, surface.image};
    for (const auto& [index, cells] : surface.cells)
      chosen.image.set(index, cells[turn % cells.size()].value);
    const Image seen = look(chosen).values;
    for (size_t index = 0; index < seen.size.area(); ++index) {
      std::vector<RangePixel>& known = expectation.alternatives[index];
      if (std::ranges::count(known, seen.at(index)) == 0) known.push_back(seen.at(index));
    }
  }
  // An alternative may be undefined where the bounds, which go by their mean, are not.
  for (const auto& [index, alternatives] : expectation.alternatives) {
    RangePixel covering = bounds.at(index);
    for (const RangePixel& alternative : alternatives) covering = either(covering, alternative);
    expectation.values.set(index, covering);
  }
  std::erase_if(expectation.alternatives, [](const auto& entry) { return entry.second.size() == 1; });
  return expectation;
}

Expectation as_bytes(const Image& image) {
  Expectation expectation{.values = image, .unit = {1, 1, 1, 1}};
  for (Plane& plane : expectation.values.planes)
    plane = Plane::map([](Range a) { return kBytes.to_units(a); }, plane);
  return expectation;
}

Expectation undefined(Size size) { return as_bytes(Image::unconstrained(size)); }

// Stored values, neither multiplied nor divided by alpha and not decoded from sRGB (GL ES 3.0 section 4.3.2).
Expectation read_pixels(const Surface& surface, PixelType type) {
  Expectation expectation{.values = surface.image};
  if (is_float(type) || surface.storage.is_integer()) {
    for (Plane& plane : expectation.values.planes) {
      if (type == PixelType::HalfFloat) plane = Plane::map(HalfFloat::round, plane);
    }
    expectation.full_scale = {1, 1, 1, 1};
    expectation.normalized = false;
    return expectation;
  }
  for (int channel = 0; channel < 4; ++channel) {
    const int bits = is_packed(type) ? field_of(type, channel).bits : 8;
    const int stored_bits =
        surface.storage.bits[channel] == 0 ? bits : std::min(surface.storage.bits[channel], bits);
    Plane& plane = expectation.values.planes[channel];
    plane = surface.storage.encoding == Encoding::Srgb && channel != kAlpha
                ? Plane::map([](Range a) { return Srgb8::to_units(a); }, plane)
                : Plane::map([to = FixedPoint(bits)](Range a) { return to.to_units(a); }, plane);
    expectation.full_scale[channel] = static_cast<float>((1 << bits) - 1);
    expectation.unit[channel] = FixedPoint(stored_bits).from_units(expectation.full_scale[channel]);
  }
  return expectation;
}

// WebGL leaves the memory alone where the rectangle overhangs the framebuffer.
Expectation read_rect(const Surface& surface, Transfer transfer, Rect rect) {
  Pixels unread({1, 1}, transfer);
  std::ranges::fill(unread.bytes(), kUnreadMarker);
  RangePixel outside;
  for (int channel = 0; channel < 4; ++channel) outside[channel] = exactly(unread.component(0, channel));
  Expectation expectation = read_pixels(surface, transfer.type);
  expectation.values = expectation.values.cropped(rect, outside);
  return expectation;
}

// How an sRGB or float drawing buffer reaches the page is not specified.
Expectation page(const Case& test, const Surface& presented, bool is_hidden) {
  if (is_hidden) return as_bytes(without_canvas(test.page, test.page.box_of(presented.image.size)));
  if (presented.storage.encoding != Encoding::Fixed) return undefined(test.page.box_of(presented.image.size));
  return as_bytes(composite(presented.image, test.context, test.page));
}

Expectation export_canvas(const Check& check, const Case& test, const State& state) {
  const auto look = [&](const Surface& pixels) { return as_bytes(exported(pixels, check, test)); };
  if (check.of_placeholder) return with_alternatives(state.canvas.presented, look);
  const FramebufferState& canvas = state.drawing_buffer();
  if (state.canvas.expired) return undefined(canvas.size);
  const Surface pixels = state.resolved_canvas();
  // A stream mixes the colours of neighbours, so a pixel has no alternatives of its own.
  return check.via == Via::CaptureStream ? look(pixels) : with_alternatives(pixels, look);
}

Expectation query(const RangePixel& values) {
  return {.values = Image::filled({1, 1}, values), .full_scale = {1, 1, 1, 1}, .normalized = false};
}

Expectation query_one(Range value) { return query({value, exactly(0), exactly(0), exactly(0)}); }

template <class Enum>
Expectation query_enum(Enum value) {
  return query_one(exactly(static_cast<float>(number_of(value))));
}

Range boolean(bool value) { return exactly(value ? 1 : 0); }

// WebGL 1 without float colour buffers clamps the clear colour and the blend colour when they are set. With
// float colour buffers the clear colour is not clamped, and the blend colour (`may_clamp`) may or may not be.
Expectation query_color(const Color& color, const Case& test, bool may_clamp) {
  const bool float_buffers = test.context.version == 2 || test.enables(Extension::ColorBufferHalfFloat) ||
                             test.enables(Extension::ColorBufferFloatWebgl1);
  // These extensions also enable a float colour buffer extension, if the implementation has one.
  const bool uncertain = test.enables(Extension::TextureFloat) || test.enables(Extension::TextureHalfFloat);
  RangePixel values;
  for (int channel = 0; channel < 4; ++channel) {
    const Range given = exactly(color[channel]);
    Range stored = float_buffers ? given : clamp01(given);
    if (uncertain || (float_buffers && may_clamp)) stored = either(given, clamp01(given));
    values[channel] = SingleFloat::round(stored);
  }
  return query(values);
}

Expectation parameter(Parameter name, const Case& test, const State& state) {
  const DrawBufferState& buffer = state.buffers[0];
  switch (name) {
    case Parameter::BlendColor: return query_color(state.blend_color, test, true);
    case Parameter::ColorClearValue: return query_color(state.clear_color, test, false);
    case Parameter::BlendSrcRgb: return query_enum(buffer.rgb.source);
    case Parameter::BlendDstRgb: return query_enum(buffer.rgb.destination);
    case Parameter::BlendSrcAlpha: return query_enum(buffer.alpha.source);
    case Parameter::BlendDstAlpha: return query_enum(buffer.alpha.destination);
    case Parameter::BlendEquationRgb: return query_enum(buffer.rgb.equation);
    case Parameter::BlendEquationAlpha: return query_enum(buffer.alpha.equation);
    case Parameter::UnpackPremultiplyAlpha: return query_one(boolean(state.unpack.premultiply));
    case Parameter::ColorWritemask:
      return query({boolean(buffer.write[0]), boolean(buffer.write[1]), boolean(buffer.write[2]),
                    boolean(buffer.write[3])});
    case Parameter::AlphaBits: break;
  }
  const auto least =
      static_cast<float>(state.bound().colors[0] ? state.bound().surface().storage.bits[kAlpha] : 0);
  return query_one({least, least, least == 0 ? 0.0F : 32.0F});
}

// The four channels hold alpha, premultipliedAlpha, preserveDrawingBuffer and antialias. Only WebGL 1 may
// decline a request for antialiasing.
Expectation attributes(const ContextAttributes& context) {
  const Range antialias = boolean(context.antialias);
  // With `alpha: false`, premultipliedAlpha is ignored, so either value may be reported.
  const Range premultiplied = context.alpha ? boolean(context.premultiplied_alpha) : anything(1);
  return query({boolean(context.alpha), premultiplied, boolean(context.preserve_drawing_buffer),
                context.version == 1 ? either(antialias, boolean(false)) : antialias});
}

}  // namespace

Expectation observe(const Check& check, const Case& test, const State& state) {
  if (!check.source.empty()) return as_bytes(exported(state.source(check.source, test.context), check));
  switch (check.via) {
    case Via::Page:
      return with_alternatives(state.canvas.presented, [&](const Surface& shown) {
        return page(test, shown, state.hidden_by.has_value());
      });
    case Via::ToDataUrl:
    case Via::ToBlob:
    case Via::DrawImage:
    case Via::TransferToImageBitmap:
    case Via::CreateImageBitmap:
    case Via::VideoFrame:
    case Via::CaptureStream: return export_canvas(check, test, state);
    case Via::GetParameter: return parameter(check.parameter, test, state);
    case Via::GetContextAttributes: return attributes(test.context);
    case Via::GetError:
    case Via::ReadPixels: break;
  }
  const FramebufferState& source = state.bound();
  const Transfer transfer = check.transfer_from(source.read_image(check.attachment)->format.value());
  Expectation expectation = with_alternatives(source.resolved(check.attachment), [&](const Surface& pixels) {
    return read_rect(pixels, transfer, check.rect.value_or(Rect{{}, source.size}));
  });
  expectation.premultiplied = test.context.is_premultiplied();
  return expectation;
}

}  // namespace alphacts
