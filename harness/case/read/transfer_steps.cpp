// The steps that clear, blit, invalidate and read the bound framebuffer.
#include <algorithm>
#include <bit>
#include <optional>

#include "harness/case/limits.h"
#include "harness/case/read/step_reader.h"

namespace alphacts {
namespace {

using Kind = JsonNode::Kind;

std::optional<Corners> read_corners(const std::optional<Value>& value) {
  if (!value) return {};
  Corners corners;
  std::ranges::transform(value->list(4, "x0, y0, x1 and y1"), corners.begin(),
                         [](const Value& one) { return one.integer(0, kMaxSide); });
  if (rect_of(corners).size().area() == 0) value->fail("these corners enclose no pixel");
  return corners;
}

void read_expect(const Value& expect, Check& check) {
  if (check.via == Via::GetError) {
    check.expect_error = expect.constant<Error>("error");
    return;
  }
  const bool query = check.via == Via::GetParameter || check.via == Via::GetContextAttributes;
  for (const Value& value : query ? expect.flattened(4) : expect.list(4, "red, green, blue and alpha")) {
    const double number = value.is(Kind::Boolean) ? value.node().number : value.number();
    check.expect.push_back(static_cast<float>(std::clamp(number, -1e30, 1e30)));
  }
}

void read_read_pixels_keys(const Object& object, Check& check) {
  object.read("attachment", check.attachment, 0, kDrawBuffers - 1);
  object.read("asBytes", check.as_bytes);
  object.read("buffer", check.through_buffer);
  check.layout = read_layout(object);
  if (const auto rect = object.get("rect")) check.rect = rect->rect(kMaxSide, 1);
  if (const auto type = object.get("type")) {
    check.type = type->constant<PixelType>("type");
    object.forbid({"asBytes"}, "beside \"type\"");
  }
}

void read_export_keys(const Object& object, Check& check) {
  const bool makes_file = check.via == Via::ToDataUrl || check.via == Via::ToBlob;
  const bool takes_copy =
      check.via == Via::DrawImage || check.via == Via::CreateImageBitmap || check.via == Via::VideoFrame;
  if (!makes_file) object.forbid({"fileType"}, "except for toDataURL and toBlob");
  if (!makes_file && !takes_copy) object.forbid({"placeholder", "source"}, "for this check");
  if (const auto type = object.get("fileType")) check.file_type = type->word<FileType>("file type");
  object.read("placeholder", check.of_placeholder);
  if (const auto source = object.get("source")) {
    object.forbid({"placeholder"}, "beside \"source\"");
    check.source = read_name(*source);
  }
}

}  // namespace

RowLayout read_layout(const Object& object) {
  RowLayout layout;
  const std::optional<Value> given = object.get("layout");
  if (!given) return layout;
  const Object keys(*given, kLayoutKeys);
  keys.read("alignment", layout.alignment, 1, 8);
  if (!std::has_single_bit(static_cast<unsigned>(layout.alignment)))
    keys.require("alignment").fail("expected 1, 2, 4 or 8");
  keys.read("rowLength", layout.row_length, 0, kMaxSide);
  keys.read("skipPixels", layout.skip_pixels, 0, kMaxSide);
  keys.read("skipRows", layout.skip_rows, 0, kMaxSide);
  return layout;
}

Step read_clear(const Value& value, const StepContext&) {
  if (!value.is(Kind::Object)) return Clear{value.color()};
  const Object object(value, kClearKeys);
  const std::optional<Value> color = object.get("color");
  Clear clear{.color = color ? color->color() : Color{}, .clears_color = color.has_value()};
  if (const auto depth = object.get("depth")) clear.depth = depth->number_in(0, 1);
  if (const auto stencil = object.get("stencil")) clear.stencil = stencil->integer(0, kStencilBits);
  if (!color && !clear.depth && !clear.stencil) object.fail(R"(a clear needs "color", "depth" or "stencil")");
  return clear;
}

Step read_blit(const Value& value, const StepContext&) {
  const Object object(value, kBlitKeys);
  Blit blit{read_name(object.require("from")), read_corners(object.get("source")),
            read_corners(object.get("destination"))};
  if (const auto filter = object.get("filter")) {
    blit.filter = filter->constant<Filter>("filter");
    if (uses_mipmaps(blit.filter)) filter->fail("a blit's filter is NEAREST or LINEAR");
  }
  return blit;
}

Step read_invalidate(const Value& value, const StepContext&) {
  Invalidate invalidate;
  if (!value.is(Kind::Object)) {
    if (!value.boolean()) value.fail("expected true or an object");
    return invalidate;
  }
  const Object object(value, kInvalidateKeys);
  if (const auto rect = object.get("rect")) invalidate.rect = rect->rect(kMaxSide, 0);
  object.read("color", invalidate.color);
  object.read("depth", invalidate.depth);
  object.read("stencil", invalidate.stencil);
  return invalidate;
}

Step read_check(const Value& value, const StepContext&) {
  const Object object(value, kCheckKeys);
  Check check{.via = object.require("via").word<Via>("way to check")};
  if (check.via != Via::ReadPixels)
    object.forbid({"attachment", "asBytes", "rect", "type", "layout", "buffer"}, "except for readPixels");
  if (check.via == Via::GetError) object.forbid({"at", "label", "sameAs", "notBelow"}, "for getError");
  if (check.via == Via::GetParameter) {
    check.parameter = object.require("parameter").constant<Parameter>("parameter");
  } else {
    object.forbid({"parameter"}, "except for getParameter");
  }
  read_export_keys(object, check);
  read_read_pixels_keys(object, check);
  if (const auto label = object.get("label")) check.label = read_name(*label);
  if (const auto same_as = object.get("sameAs")) check.same_as = read_name(*same_as);
  if (const auto not_below = object.get("notBelow")) check.not_below = read_name(*not_below);
  if (const auto expect = object.get("expect")) read_expect(*expect, check);
  if (const auto at = object.get("at")) check.at = at->point();
  return check;
}

}  // namespace alphacts
