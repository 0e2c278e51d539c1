#include "harness/case/write/schema.h"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <span>
#include <string>
#include <vector>

#include "harness/case/case_file.h"
#include "harness/case/limits.h"
#include "harness/case/pixels/patterns.h"
#include "harness/case/read/step_reader.h"
#include "harness/system/text.h"

namespace alphacts {
namespace {

constexpr size_t kLineWidth = 110;

Json of_type(const char* type) { return {{"type", type}}; }
Json of_types(std::vector<std::string> types) { return {{"type", types}}; }
Json any_of(std::vector<Json> choices) { return {{"anyOf", choices}}; }
Json array_schema(const Json& item) { return {{"type", "array"}, {"items", item}}; }
Json link_to(const std::string& name) { return {{"$ref", "#/definitions/" + name}}; }
// Almost anywhere, "$axis" may stand for a value.
Json or_reference(const Json& schema) { return any_of({schema, link_to("reference")}); }
Json whole_number(int least, int most) {
  return or_reference({{"type", "integer"}, {"minimum", least}, {"maximum", most}});
}

template <class Enum>
Json one_of() {
  Json names = Json::array();
  for (const auto& entry : all_named<Enum>()) names.push_back(entry.name);
  return {{"enum", names}};
}

template <class Enum>
Json gl_constant() {
  return any_of({one_of<Enum>(), link_to("otherSpelling")});
}

template <class Enum>
Json own_word() {
  return or_reference(one_of<Enum>());
}

class SchemaBuilder {
 public:
  Json build() {
    definitions_["reference"] = {{"description", "An axis value, or one of its fields."},
                                 {"type", "string"},
                                 {"pattern", R"(^\$\w+(\.\w+)?$)"}};
    const Json spelling{{"type", "string"}, {"pattern", R"(^(gl\.|GL_|[a-z0-9])|_(EXT|OES|WEBGL)$)"}};
    definitions_["otherSpelling"] = {{"description", "gl.ONE, GL_ONE, one, MIN_EXT or a number."},
                                     {"anyOf", {of_type("integer"), spelling, link_to("reference")}}};
    Json schema{{"$schema", "http://json-schema.org/draft-07/schema#"},
                {"title", fmt::format("An alphacts case file, format {}", kCaseFormat)}};
    schema.update(object_of(kCaseKeys));
    schema["definitions"] = definitions_;
    return schema;
  }

 private:
  Json schema_of(Form form) {
    switch (form) {
      case Form::Text: return of_type("string");
      case Form::Name: return define("name", {{"type", "string"}, {"minLength", 1}});
      case Form::Boolean: return define("boolean", or_reference(of_types({"boolean", "number"})));
      case Form::Number: return define("number", or_reference(of_type("number")));
      case Form::FormatVersion: return {{"const", kCaseFormat}};
      case Form::WebGlVersion: return whole_number(1, 2);
      case Form::BufferIndex: return define("buffer", whole_number(0, kDrawBuffers - 1));
      case Form::SampleCount: return whole_number(0, kMaxSamples);
      case Form::AttachmentCount: return whole_number(0, kDrawBuffers);
      case Form::Side: return define("side", whole_number(1, kMaxSide));
      case Form::Size: return define("size", or_reference(tuple_of({Form::Side, Form::Side})));
      case Form::Point: return define("point", or_reference(tuple_of({Form::Number, Form::Number})));
      case Form::RgbaOrCss:
        return define("color", any_of({repeated(Form::Number, 4),
                                       {{"description", "A CSS colour."}, {"type", "string"}}}));
      case Form::Data: return or_reference(of_type("array"));
      case Form::TextOrList: return of_types({"array", "string"});
      case Form::Axes:
        return {{"type", "object"}, {"additionalProperties", of_types({"array", "object", "string"})}};
      case Form::Picks: return define("picks", array_schema(of_type("object")));
      case Form::Expect: return any_of({of_types({"array", "number", "boolean"}), schema_of(Form::Error)});
      case Form::PixelStoreValue: return of_types({"boolean", "number", "string"});
      case Form::ClearedBuffer: return of_types({"string", "integer"});

      case Form::Rect: return define("rect", or_reference(repeated(Form::Number, 4)));
      case Form::Numbers: return of_types({"array", "number", "string"});
      case Form::NamedValues: return or_reference(of_type("object"));
      case Form::GlslVersion: return or_reference({{"enum", {100, 300}}});
      case Form::DrawMode: return gl_constant<DrawMode>();
      case Form::TextureTarget: return define("textureTarget", gl_constant<TextureTarget>());
      case Form::CompareFunc: return define("compareFunc", gl_constant<CompareFunc>());
      case Form::StencilAction: return define("stencilAction", gl_constant<StencilAction>());
      case Form::DepthStencilFormat: return gl_constant<DepthStencilFormat>();
      case Form::ColorBuffer: return define("colorBuffer", gl_constant<ColorBuffer>());
      case Form::ColorBuffers: return or_reference(array_schema(schema_of(Form::ColorBuffer)));
      case Form::Factor: return define("factor", gl_constant<Factor>());
      case Form::Equation: return define("equation", gl_constant<Equation>());
      case Form::Capability: return define("capability", gl_constant<Capability>());
      case Form::UnpackFlag: return define("unpackFlag", gl_constant<UnpackFlag>());
      case Form::Error: return define("error", gl_constant<Error>());
      case Form::PixelFormat: return define("pixelFormat", gl_constant<PixelFormat>());
      case Form::PixelType: return define("pixelType", gl_constant<PixelType>());
      case Form::SizedFormat: return define("sizedFormat", gl_constant<SizedFormat>());
      case Form::Filter: return define("filter", gl_constant<Filter>());
      case Form::Parameter: return define("parameter", gl_constant<Parameter>());

      case Form::Tier: return one_of<Tier>();
      case Form::CanvasKind: return own_word<CanvasKind>();
      case Form::BlendMode: return own_word<BlendMode>();
      case Form::ColorSpace: return own_word<ColorSpace>();
      case Form::Surface: return own_word<NativeSurface>();
      case Form::Extensions:
        return define("extension", any_of({one_of<Extension>(), array_schema(link_to("extension")),
                                           link_to("reference")}));
      case Form::Pattern: return own_word<Pattern>();
      case Form::Source: return own_word<Source>();
      case Form::BitmapAlpha: return own_word<BitmapAlpha>();
      case Form::Attachment: return own_word<Attachment>();
      case Form::Via: return own_word<Via>();

      case Form::ComponentType: return own_word<ComponentType>();
      case Form::GlslPrecision: return own_word<GlslPrecision>();
      case Form::SourceKind: return own_word<SourceKind>();
      case Form::Coding: return own_word<Coding>();
      case Form::FrameFormat: return own_word<FrameFormat>();
      case Form::ResizeQuality: return own_word<ResizeQuality>();
      case Form::Conversions: return any_of({own_word<Conversion>(), array_schema(own_word<Conversion>())});
      case Form::SourceUse: return own_word<SourceUse>();
      case Form::FileType: return own_word<FileType>();
      case Form::Transform: return own_word<Transform>();
      case Form::CssFilter:
        return or_reference(exactly(2, Json::array({own_word<FilterFunction>(), schema_of(Form::Number)})));
      case Form::Hiding: return any_of({own_word<Hiding>(), of_type("boolean")});
      case Form::Style: return or_reference(object_of(kStyleKeys));
      case Form::PageLayers:
        return define("layers",
                      or_reference(array_schema(any_of({of_type("string"), object_of(kPageLayerKeys)}))));
      case Form::MakeSource: return or_reference(object_of(kSourceKeys));
      case Form::Media: return or_reference(object_of(kMediaKeys));
      case Form::UseSource: return or_reference(object_of(kUseKeys));
      case Form::Attributes:
        return or_reference(
            {{"type", "object"},
             {"additionalProperties", any_of({object_of(kAttributeKeys), schema_of(Form::Data)})}});
      case Form::Shader: return or_reference(object_of(kShaderKeys));
      case Form::Layout: return define("layout", or_reference(object_of(kLayoutKeys)));
      case Form::TexStorage: return or_reference(object_of(kTexStorageKeys));
      case Form::Clear: return any_of({object_of(kClearKeys), schema_of(Form::RgbaOrCss)});
      case Form::Attach: return any_of({object_of(kAttachKeys), schema_of(Form::Name)});
      case Form::Invalidate: return any_of({object_of(kInvalidateKeys), schema_of(Form::Boolean)});
      case Form::Context: return define("context", or_reference(object_of(kContextKeys)));
      case Form::Cover: return object_of(kCoverKeys);
      case Form::CoverGroups: return array_schema(object_of(kCoverGroupKeys));
      case Form::Native: return or_reference(object_of(kNativeKeys));
      case Form::Behind: return or_reference(object_of(kBehindKeys));
      case Form::Bitmap: return or_reference(object_of(kBitmapKeys));
      case Form::UploadBitmap: return or_reference(object_of(kUploadBitmapKeys));
      case Form::Check: return or_reference(object_of(kCheckKeys));
      case Form::Draw: return or_reference(object_of(kDrawKeys));
      case Form::Upload: return or_reference(object_of(kUploadKeys));
      case Form::Framebuffer: return or_reference(object_of(kFramebufferKeys));
      case Form::Copy: return or_reference(object_of(kCopyKeys));
      case Form::Blit: return or_reference(object_of(kBlitKeys));
      case Form::DrawingBufferStorage: return or_reference(object_of(kDrawingBufferStorageKeys));

      case Form::OneStep: return define("step", step());
      case Form::Steps: break;
    }
    // An axis may supply a list of steps, which is spliced in.
    return or_reference(define(
        "steps", array_schema(any_of({schema_of(Form::OneStep), link_to("steps"), link_to("reference")}))));
  }

  // Returns a link to the definition.
  Json define(const std::string& name, const Json& schema) {
    definitions_[name] = schema;
    return link_to(name);
  }

  static Json exactly(size_t count, const Json& items) {
    return {{"type", "array"}, {"minItems", count}, {"maxItems", count}, {"items", items}};
  }

  Json repeated(Form form, size_t count) { return exactly(count, schema_of(form)); }

  Json tuple_of(const std::vector<Form>& forms) {
    Json items = Json::array();
    for (const Form form : forms) items.push_back(schema_of(form));
    return exactly(forms.size(), items);
  }

  Json property_of(const Key& key) {
    Json value = schema_of(key.form);
    if (key.description.empty()) return value;
    // In draft 7, anything beside a "$ref" is ignored.
    Json described{{"description", key.description}};
    described.update(value.contains("$ref") ? Json{{"allOf", Json::array({value})}} : value);
    return described;
  }

  Json object_of(std::span<const Key> keys) {
    Json object{{"type", "object"}, {"additionalProperties", false}};
    for (const Key& key : keys) {
      if (key.required) object["required"].push_back(key.name);
    }
    for (const Key& key : keys) object["properties"][std::string(key.name)] = property_of(key);
    return object;
  }

  Json arguments_of(const StepSyntax& syntax) {
    if (syntax.arguments.size() > 1) return or_reference(tuple_of(syntax.arguments));
    // A WebGL call with one constant may be written with or without the list.
    const Form only = syntax.arguments.front();
    const bool may_be_listed = only == Form::Capability || only == Form::Equation ||
                               only == Form::CompareFunc || only == Form::ColorBuffer;
    return may_be_listed ? any_of({schema_of(only), repeated(only, 1)}) : schema_of(only);
  }

  Json step() {
    Json object{
        {"type", "object"}, {"minProperties", 1}, {"maxProperties", 1}, {"additionalProperties", false}};
    for (const StepSyntax& syntax : all_step_syntax())
      object["properties"][std::string(syntax.name)] = arguments_of(syntax);
    return object;
  }

  Json definitions_;
};

// Keeps a value on one line if it fits after the `column` characters that are already there.
std::string laid_out(const Json& value, const std::string& indent, size_t column) {
  std::string line = to_spaced_line(value);
  if (!value.is_structured() || column + line.size() < kLineWidth) return line;
  const std::string inner = indent + "  ";
  std::vector<std::string> lines;
  for (const auto& [key, item] : value.items()) {
    const std::string start = value.is_object() ? inner + to_line(key) + ": " : inner;
    lines.push_back(start + laid_out(item, inner, start.size()));
  }
  return line.front() + ("\n" + join(lines, ",\n") + "\n" + indent) + line.back();
}

}  // namespace

Json case_schema() { return SchemaBuilder().build(); }

std::string case_schema_text() { return laid_out(case_schema(), "", 0) + "\n"; }

}  // namespace alphacts
