// The keys of the case format and what each may hold. The reader accepts exactly these keys, and
// case.schema.json is generated from them. The steps are listed in step_reader.cpp.
#pragma once

#include <cstdint>
#include <string_view>

namespace alphacts {

// What a value may look like. schema.cpp spells each one out.
enum class Form : uint8_t {
  // Plain values.
  Text,
  Name,
  Boolean,
  Number,
  FormatVersion,
  WebGlVersion,
  BufferIndex,
  SampleCount,
  AttachmentCount,
  Side,
  Size,
  Point,
  RgbaOrCss,
  Data,
  TextOrList,
  Axes,
  Picks,
  Expect,
  PixelStoreValue,
  ClearedBuffer,
  // GL constants.
  Factor,
  Equation,
  Capability,
  UnpackFlag,
  Error,
  PixelFormat,
  PixelType,
  SizedFormat,
  Filter,
  Parameter,
  // The format's own words.
  Tier,
  CanvasKind,
  Surface,
  Extensions,
  Pattern,
  Source,
  BitmapAlpha,
  Attachment,
  Via,
  // Objects, whose keys are below.
  Context,
  Native,
  Behind,
  Bitmap,
  Check,
  Draw,
  Upload,
  Framebuffer,
  Copy,
  Blit,
  DrawingBufferStorage,
  OneStep,
  Steps,
};

struct Key {
  std::string_view name;
  Form form = Form::Text;
  std::string_view description = {};  // For editors that read the schema.
  bool required = false;
};

constexpr Key required(std::string_view name, Form form) { return {name, form, {}, true}; }

inline constexpr Key kCaseKeys[] = {
    {"$schema", Form::Text},
    {"format", Form::FormatVersion},
    {"description", Form::Text},
    {"rules", Form::TextOrList, "Ids from webgl.rules.json."},
    {"whyWide", Form::Text, "Why the ranges of a check have to be wide."},
    {"tier", Form::Tier},
    {"axes", Form::Axes, "Each combination of values is one case."},
    {"exclude", Form::Picks, "Combinations to leave out."},
    {"smoke", Form::Picks, "Combinations that are in the smoke tier too."},
    {"context", Form::Context},
    {"extensions", Form::Extensions},
    {"canvas", Form::CanvasKind},
    {"native", Form::Native},
    {"size", Form::Size},
    {"background", Form::TextOrList, "CSS colours, from the page up to the canvas's own."},
    {"behind", Form::Behind},
    {"opacity", Form::Number},
    {"proportionalCoverage", Form::Boolean, "Warn if partial coverage is more than a quarter off."},
    required("steps", Form::Steps),
};

inline constexpr Key kContextKeys[] = {
    {"version", Form::WebGlVersion},          {"alpha", Form::Boolean},
    {"premultipliedAlpha", Form::Boolean},    {"antialias", Form::Boolean},
    {"preserveDrawingBuffer", Form::Boolean},
};

inline constexpr Key kNativeKeys[] = {{"surface", Form::Surface}, {"emulateOpaque", Form::Boolean}};

inline constexpr Key kBehindKeys[] = {
    {"data", Form::Data, "Straight RGBA bytes."},
    {"pattern", Form::Pattern},
    {"seed", Form::Number},
    {"file", Form::Text, "A PNG, relative to this file."},
};

inline constexpr Key kUploadKeys[] = {
    required("texture", Form::Name),
    {"from", Form::Source},
    {"size", Form::Size},
    {"data", Form::Data, "The typed array's elements; straight RGBA bytes for a DOM source."},
    {"pattern", Form::Pattern},
    {"seed", Form::Number},
    {"file", Form::Text, "A PNG, relative to this file."},
    {"png", Form::Text, "A PNG in base64."},
    {"format", Form::PixelFormat},
    {"type", Form::PixelType},
    {"internalFormat", Form::SizedFormat},
    {"at", Form::Point},
    {"filter", Form::Filter},
    {"context", Form::Context},
    {"bitmap", Form::Bitmap},
};

inline constexpr Key kBitmapKeys[] = {{"premultiplyAlpha", Form::BitmapAlpha}, {"flipY", Form::Boolean}};

inline constexpr Key kFramebufferKeys[] = {
    required("name", Form::Name),     {"format", Form::SizedFormat},  {"size", Form::Size},
    {"attachment", Form::Attachment}, {"samples", Form::SampleCount}, {"attachments", Form::AttachmentCount},
};

inline constexpr Key kDrawKeys[] = {
    {"color", Form::RgbaOrCss}, {"texture", Form::Name}, {"secondColor", Form::RgbaOrCss}};

inline constexpr Key kCopyKeys[] = {
    required("texture", Form::Name),
    {"format", Form::PixelFormat},
    {"internalFormat", Form::SizedFormat},
    {"at", Form::Point},
};

inline constexpr Key kBlitKeys[] = {required("from", Form::Name)};

inline constexpr Key kDrawingBufferStorageKeys[] = {required("format", Form::SizedFormat),
                                                    required("size", Form::Size)};

inline constexpr Key kCheckKeys[] = {
    required("via", Form::Via),
    {"expect", Form::Expect, "The author's own value. It is checked against the reference."},
    {"at", Form::Point},
    {"parameter", Form::Parameter},
    {"attachment", Form::BufferIndex},
    {"asBytes", Form::Boolean},
    {"label", Form::Name},
    {"sameAs", Form::Name},
    {"notBelow", Form::Name},
};

}  // namespace alphacts
