#include "reference/model/observe.h"

#include "reference/model/alpha_form.h"
#include "reference/model/composite.h"

namespace alphacts {
namespace {

Expectation as_bytes(const Image& image) {
  Expectation expectation{.values = image, .unit = {1, 1, 1, 1}};
  for (Plane& plane : expectation.values.planes)
    plane = Plane::map([](Range a) { return kBytes.to_units(a); }, plane);
  return expectation;
}

Expectation undefined(Size size) {
  return as_bytes(Image::filled(size, {anything(), anything(), anything(), anything()}));
}

// Stored values, neither multiplied nor divided by alpha and not decoded from sRGB (GL ES 3.0 section 4.3.2).
Expectation read_pixels(const Surface& surface, PixelType type) {
  Expectation expectation{.values = surface.image};
  if (type == PixelType::Float) {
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

bool is_premultiplied(const ContextAttributes& context) {
  return context.alpha && context.premultiplied_alpha;
}

// How an sRGB or float drawing buffer reaches the page or a file is not specified.
bool is_linear_fixed_point(const Surface& canvas) { return canvas.storage.encoding == Encoding::Fixed; }

Expectation page(const Case& test, const Surface& presented) {
  if (!is_linear_fixed_point(presented)) return undefined(presented.image.size);
  return as_bytes(composite(presented.image, test.context, test.page));
}

// PNG files and getImageData hold straight colour. A browser may get there through a premultiplied bitmap,
// which loses precision. The Khronos suite forbids that for toDataURL alone.
Expectation exported(const Case& test, const State& state, bool through_bitmap) {
  const Surface& canvas = state.drawing_buffer().surface();
  if (state.canvas.expired || !is_linear_fixed_point(canvas)) return undefined(canvas.image.size);
  if (is_premultiplied(test.context)) {
    Image straight = unpremultiply(canvas.image);
    // Drawing a colour above its alpha is as undefined as compositing it.
    if (through_bitmap) mark_undefined_above_alpha(straight, canvas.image);
    return as_bytes(straight);
  }
  return as_bytes(through_bitmap ? unpremultiply(premultiply(canvas.image, canvas.storage)) : canvas.image);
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
  const auto least = static_cast<float>(state.bound().surface().storage.bits[kAlpha]);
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
  switch (check.via) {
    case Via::Page: return page(test, state.canvas.presented);
    case Via::ToDataUrl: return exported(test, state, false);
    case Via::ToBlob:
    case Via::DrawImage:
    case Via::TransferToImageBitmap: return exported(test, state, true);
    case Via::GetParameter: return parameter(check.parameter, test, state);
    case Via::GetContextAttributes: return attributes(test.context);
    case Via::GetError:
    case Via::ReadPixels: break;
  }
  const PixelType type = check.as_bytes ? PixelType::UnsignedByte : read_type_of(state.bound().format);
  Expectation expectation = read_pixels(state.bound().surface(check.attachment), type);
  expectation.premultiplied = is_premultiplied(test.context);
  return expectation;
}

}  // namespace alphacts
