// The arguments of the calls that allocate, upload, copy and read images, and where the pixels lie in memory.

#include "suite/triage/dimensions/table.h"
#include "suite/triage/dimensions/texture_edits.h"

namespace alphacts {
namespace {

// Empty unless the step allocates or fills a texture.
std::string texture_of(At at) {
  return std::visit(Overloaded{[](const OneOf<Upload, TexStorage, Copy> auto& step) { return step.texture; },
                               [](const auto&) { return std::string(); }},
                    at.step());
}

Code texture_target(At at) {
  const Upload* upload = at.as<Upload>();
  if (at.as<TexStorage>() != nullptr) return number_of(at.as<TexStorage>()->target);
  if (upload != nullptr && !upload->at && !upload->place.level) return number_of(upload->target);
  if (texture_of(at).empty()) return {};
  const auto texture = at.state.textures.find(texture_of(at));
  if (texture != at.state.textures.end()) return number_of(texture->second.target);
  return number_of(upload != nullptr ? upload->target : TextureTarget::Texture2d);
}

Code texture_level(At at) {
  if (at.as<Upload>() != nullptr) return at.as<Upload>()->place.level.value_or(0);
  return at.as<Copy>() != nullptr ? Code(at.as<Copy>()->place.level.value_or(0)) : std::nullopt;
}

// Sized and unsized formats have different numbers.
Code internal_format(At at) {
  return std::visit(
      Overloaded{
          [](const Upload& step) -> Code {
            if (step.at && !step.is_compressed()) return {};
            return step.internal_format ? number_of(*step.internal_format) : number_of(step.transfer.format);
          },
          [](const Copy& step) -> Code {
            if (step.at) return {};
            return step.internal_format ? number_of(*step.internal_format) : number_of(step.format);
          },
          [](const OneOf<TexStorage, Framebuffer> auto& step) -> Code { return number_of(step.format); },
          [](const auto&) { return Code(); }},
      at.step());
}

bool is_sized(int format) { return name_of(static_cast<PixelFormat>(format)).empty(); }

bool set_internal_format(Variation& edited, At at, int code) {
  const auto sized = static_cast<SizedFormat>(code);
  const auto unsized = static_cast<PixelFormat>(code);
  if (auto* copy = std::get_if<Copy>(&edited.test.steps[at.index])) {
    if (copy->at || is_sized(code) || internal_format(at) == code) return false;
    copy->format = unsized;
    copy->internal_format.reset();
    return true;
  }
  if (!is_sized(code))
    return reformat_texture(edited.test, texture_of(at), {}, {unsized, PixelType::UnsignedByte});
  // An upload keeps its format and type where the new internal format accepts them.
  const Upload* upload = at.as<Upload>();
  const bool keeps =
      upload != nullptr && !is_packed(upload->transfer.type) && accepts(sized, upload->transfer);
  return reformat_texture(edited.test, texture_of(at), sized, keeps ? upload->transfer : transfer_of(sized));
}

std::optional<Transfer> transfer_at(At at) {
  if (const Upload* upload = at.as<Upload>())
    return upload->is_compressed() ? std::nullopt : std::optional(upload->transfer);
  const Check* check = at.as<Check>();
  const StoredImage* image =
      at.kind() == CallKind::Reading ? at.state.bound().read_image(check->attachment) : nullptr;
  return image != nullptr ? std::optional(check->transfer_from(image->format.value())) : std::nullopt;
}

Getter of_transfer(int (*get)(Transfer)) {
  return [=](At at) {
    const std::optional<Transfer> transfer = transfer_at(at);
    return transfer ? Code(get(*transfer)) : std::nullopt;
  };
}

// A float type stays, which tells a fault of the format from one of the type.
bool set_pixel_format(Variation& edited, At at, int code) {
  const Upload* upload = at.as<Upload>();
  return upload != nullptr && is_float(upload->transfer.type) && !is_packed(upload->transfer.type) &&
         reformat_texture(edited.test, upload->texture, {},
                          {static_cast<PixelFormat>(code), upload->transfer.type});
}

bool set_type(Variation& edited, At at, int code) {
  const auto type = static_cast<PixelType>(code);
  if (at.kind() == CallKind::Reading) {
    auto& check = std::get<Check>(edited.test.steps[at.index]);
    return type == PixelType::UnsignedByte && transfer_at(at).value_or(Transfer{}).type != type &&
           (change(check.type, {}) || change(check.as_bytes, true));
  }
  const Upload* upload = at.as<Upload>();
  if (upload == nullptr || upload->transfer.type == type) return false;
  PixelFormat format = upload->transfer.format;
  if (is_packed(type)) format = type == PixelType::Packed565 ? PixelFormat::Rgb : PixelFormat::Rgba;
  return is_in_webgl1(format) && reformat_texture(edited.test, upload->texture, {}, {format, type});
}

void add_format_dimensions(DimensionTable& table) {
  using enum SizedFormat;
  using Unsized = PixelFormat;
  std::vector<int> formats =
      codes_of({Unsized::Rgba, Unsized::Rgb, Unsized::LuminanceAlpha, Unsized::Luminance, Unsized::Alpha});
  const std::vector<int> unsized = formats;
  for (const SizedFormat format : {Rgba8, Rgb8, Rg8, R8, Rgba4, Rgb5A1, Rgb565, Rgb10A2, Srgb8Alpha8, Rgba16f,
                                   Rgba32f, Rgba8Snorm, Rgba8ui, Rgba16ui})
    formats.push_back(static_cast<int>(format));
  const auto name = [](int code) {
    return is_sized(code) ? constant_value(static_cast<SizedFormat>(code)).name
                          : constant_value(static_cast<Unsized>(code)).name;
  };
  Dimension& internal =
      table.add("internalformat", {internal_format, set_internal_format}, unsized.front(), name)
          .trying(formats)
          .reduced_to({unsized.front(), static_cast<int>(Rgba8)});
  internal.is_enumeration = true;
  internal.cannot_be_varied = [&internal](const Call& call) {
    const int code = call.find(&internal)->value.code;
    return is_sized(code) && is_compressed(static_cast<SizedFormat>(code));
  };

  table
      .add_constant("pixel format",
                    {of_transfer([](Transfer it) { return static_cast<int>(it.format); }), set_pixel_format},
                    Unsized::Rgba)
      .trying(unsized)
      .implied_by = &internal;
  table
      .add_constant("type", {of_transfer([](Transfer it) { return static_cast<int>(it.type); }), set_type},
                    PixelType::UnsignedByte)
      .trying(codes_of(
          {PixelType::UnsignedByte, PixelType::Packed4444, PixelType::Packed5551, PixelType::Packed565}));
  table
      .add_presence("a float type", {of_transfer([](Transfer it) -> int { return is_float(it.type); })},
                    "a floating-point type")
      .derived();
}

// `prefix` is PACK or UNPACK, and `at_rest` is the alignment that a harness has between calls.
template <class Kind>
void add_layout_dimensions(DimensionTable& table, const std::string& prefix, CallKind kind, int at_rest) {
  const Access alignment{[=](At at) {
                           return at.as<Kind>() == nullptr               ? Code()
                                  : at.as<Kind>()->layout == RowLayout{} ? at_rest
                                                                         : at.as<Kind>()->layout.alignment;
                         },
                         [=](Variation& edited, At at, int code) {
                           if (at.kind() != kind || at.as<Kind>() == nullptr) return false;
                           RowLayout other = at.as<Kind>()->layout;
                           other.alignment = code;
                           return change(std::get<Kind>(edited.test.steps[at.index]).layout,
                                         other == RowLayout{at_rest} ? RowLayout{} : other);
                         }};
  const auto about_layout = [&](Dimension& added) -> Dimension& {
    return added.at({kind}).breaking("route.pixel-storage", {kind});
  };
  about_layout(table.add("GL_" + prefix + "_ALIGNMENT", alignment, at_rest)).trying({1, 2, 4, 8});

  for (const auto& [suffix, member] : {std::pair{"_ROW_LENGTH", &RowLayout::row_length},
                                       {"_SKIP_PIXELS", &RowLayout::skip_pixels},
                                       {"_SKIP_ROWS", &RowLayout::skip_rows}}) {
    const auto get = [part = member](At at) {
      return at.as<Kind>() != nullptr ? Code(at.as<Kind>()->layout.*part != 0) : std::nullopt;
    };
    const auto set = [=, part = member](Variation& edited, At at, int code) {
      if (at.kind() != kind || get(at).value_or(code) == code) return false;
      RowLayout& layout = std::get<Kind>(edited.test.steps[at.index]).layout;
      layout.*part = code;
      // Skipped pixels need a longer row.
      if (part == &RowLayout::row_length && code == 0) layout.skip_pixels = 0;
      if (part == &RowLayout::row_length && code != 0)
        layout.row_length = 2 + std::max(at.state.bound().size.width, at.test.size.width);
      return true;
    };
    Dimension& added = table.add_choice("GL_" + prefix + suffix, in_webgl2({get, set}), {"not set", "set"});
    // A skip moves the pixels that a fault spoils, so that the fault would seem gone.
    about_layout(added).trying(member == &RowLayout::row_length ? std::vector{0, 1} : std::vector{0});
  }
  const std::string buffer = "GL_PIXEL_" + prefix + "_BUFFER";
  table.add_switch(buffer, in_webgl2(of_step<Kind>(&Kind::through_buffer)), "a " + buffer, "no " + buffer)
      .at({kind})
      .breaking("route.buffers", {kind});
}

Code has_padded_rows(const Upload& upload) {
  if (upload.from != Source::Array || upload.is_compressed()) return {};
  const auto stride = [&](int alignment) {
    return place_rows(upload.size, upload.transfer, {alignment, upload.layout.row_length}).stride;
  };
  return stride(upload.layout.alignment) != stride(1);
}

bool reads_outside(At at) {
  const Check* check = at.as<Check>();
  return check != nullptr && check->rect && !fits_in(*check->rect, at.state.bound().size);
}

}  // namespace

void add_transfer_dimensions(DimensionTable& table) {
  const auto retarget = [](Variation& edited, At at, int code) {
    return retarget_texture(edited.test, texture_of(at), static_cast<TextureTarget>(code));
  };
  table.add_constant("target", {texture_target, retarget}, TextureTarget::Texture2d);
  const auto to_first_level = [](Variation& edited, At at, int) {
    return move_to_first_level(edited.test, texture_of(at));
  };
  table.add("texture level", {texture_level, to_first_level}, 0).worded("level = {}");
  add_format_dimensions(table);
  add_layout_dimensions<Check>(table, "PACK", CallKind::Reading, 4);
  add_layout_dimensions<Upload>(table, "UNPACK", CallKind::Uploading, 1);
  table.add_presence("UNPACK_SKIP_IMAGES", of_step<Upload>(&Upload::skip_images), "UNPACK_SKIP_IMAGES set")
      .breaking("unpack.source-rectangle", {CallKind::Uploading});
  table.add_presence("padded rows", of_step<Upload>(has_padded_rows), "rows that the alignment pads")
      .derived()
      .breaking("route.pixel-storage", {CallKind::Uploading});
  table.add_presence("overhanging rectangle", {reads_outside}, "a rectangle that overhangs the framebuffer")
      .breaking("read.outside", {CallKind::Reading});
}

}  // namespace alphacts
