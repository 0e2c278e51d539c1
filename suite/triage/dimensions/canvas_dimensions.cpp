// The context's attributes, the kind of canvas, and the page around it.

#include "suite/triage/dimensions/table.h"

namespace alphacts {
namespace {

const Case kPlainCase;

Access of_case(int (*get)(const Case&), bool (*set)(Case&, int code)) {
  Access access{[=](At at) { return get(at.test); }, {}, DimensionScope::Setup};
  if (set != nullptr) access.set = [=](Variation& edited, At, int code) { return set(edited.test, code); };
  return access;
}

// Whether the part of the case that `field` returns differs from that of a new case. It can only be reset.
template <class Field>
Access differs(Field field) {
  return {[=](At at) { return field(at.test) != field(kPlainCase); },
          [=](Variation& edited, At, int code) {
            return code == 0 && change(field(edited.test), field(kPlainCase));
          },
          DimensionScope::Setup};
}

Dimension& add_attribute(DimensionTable& table, const std::string& name, bool ContextAttributes::*member,
                         bool usual) {
  const Access access{
      [=](At at) { return at.test.context.*member; },
      [=](Variation& edited, At, int code) { return change_to_code(edited.test.context.*member, code); },
      DimensionScope::Setup};
  return table.add(name, access, usual, [](int code) { return code != 0 ? "true" : "false"; })
      .worded(name + ": {}")
      .trying({0, 1})
      .in_browsers();
}

void add_attributes(DimensionTable& table) {
  using Attributes = ContextAttributes;
  Dimension& alpha = add_attribute(table, "alpha", &Attributes::alpha, true)
                         .never_masking()
                         .breaking("comp.opaque", {CallKind::Compositing});
  Dimension& premultiplied =
      add_attribute(table, "premultipliedAlpha", &Attributes::premultiplied_alpha, true)
          .never_masking()
          .breaking("comp.straight", {CallKind::Compositing});
  // A canvas without alpha has no straight colours either.
  alpha.implied_by = &premultiplied;
  // The export of a premultiplied canvas is not exact enough to show much.
  premultiplied.cannot_be_varied = [](const Call& call) { return call.kind == CallKind::Exporting; };
  add_attribute(table, "antialias", &Attributes::antialias, false)
      .never_masking()
      .on_axis("antialias", "single", "msaa");
  add_attribute(table, "preserveDrawingBuffer", &Attributes::preserve_drawing_buffer, false)
      .on_axis("preserve", "off", "preserved");
  add_attribute(table, "depth", &Attributes::depth, true).trying({1});
  add_attribute(table, "stencil", &Attributes::stencil, false);
  add_attribute(table, "desynchronized", &Attributes::desynchronized, false)
      .never_masking()
      .on_axis("desynchronized", "off", "desynced");

  const auto set_version = [](Case& test, int code) {
    return test.context.version != code + 1 &&
           (code == 0 ? change(test.context.version, 1) : allow_format(test, SizedFormat::Rgba8));
  };
  table
      .add_choice("version", of_case([](const Case& test) { return test.context.version - 1; }, set_version),
                  {"WebGL 1", "WebGL 2"})
      .worded("{}")
      .in_browsers()
      .on_axis("version", "webgl1", "webgl2")
      .usual.reset();

  const auto is_untouched = [](At at) { return std::ranges::none_of(at.earlier, is_rendering, &Call::kind); };
  const Dimension& untouched =
      table.add_switch("canvas is untouched", {is_untouched}, "nothing drawn yet", "something drawn")
          .at({CallKind::Compositing, CallKind::Exporting})
          .in_browsers();
  // With alpha, an untouched canvas shows nothing either way.
  alpha.cannot_be_varied = [&untouched](const Call& call) { return call.has({&untouched, {1, "yes"}}); };
}

void add_canvas_kinds(DimensionTable& table) {
  table.add_presence("worker", differs([](auto& test) -> auto& { return test.in_worker; }))
      .worded("in a worker", Role::When)
      .never_masking();
  const auto set_kind = [](Case& test, int code) {
    return !test.in_worker && change_to_code(test.canvas, code);
  };
  table
      .add_choice(
          "canvas", of_case([](const Case& test) { return static_cast<int>(test.canvas); }, set_kind),
          {"a canvas element", "a canvas outside the document", "a canvas transferred to an OffscreenCanvas",
           "a new OffscreenCanvas", "an OffscreenCanvas shown through bitmaprenderer"})
      .worded("{}")
      .in_browsers()
      .with(SideEffect::ReplacesObject)
      .never_masking();
  table
      .add_switch("OffscreenCanvas",
                  of_case([](const Case& test) -> int { return is_offscreen(test.canvas); }, nullptr),
                  "an OffscreenCanvas", "an HTMLCanvasElement")
      .in_browsers()
      .derived();

  // The dimension "surface" says it. The code 0 leaves the choice to the harness.
  const auto set_surface = [](Case& test, int code) {
    return change(test.native, code == 0 ? NativeSetup{}
                                         : NativeSetup{all_named<NativeSurface>()[code - 1].value,
                                                       test.native.emulate_opaque});
  };
  table
      .add_presence(
          "native canvas",
          of_case([](const Case& test) -> int { return test.native != NativeSetup{}; }, set_surface))
      .worded("")
      .derived()
      .trying({0, 1, 2})
      .never_masking();
}

// Pictures on the page have the size of the canvas's box.
bool drop_scale(Case& test, int code) {
  if (code != 0 || test.page.behind || !test.page.under.empty() || !test.page.over.empty()) return false;
  test.page.style.smooth = false;
  return change(test.page.style.scale, 1);
}

void add_page(DimensionTable& table) {
  const auto add = [&](const char* words, const char* rule, const Access& access) -> Dimension& {
    return table.add_presence(words, access)
        .at({CallKind::Compositing})
        .breaking(rule, {CallKind::Compositing})
        .with(SideEffect::MayMaskFault);
  };
  const auto style = [](auto member) {
    return differs([=](auto& test) -> auto& { return test.page.style.*member; });
  };
  add("CSS opacity", "comp.opacity", differs([](auto& test) -> auto& { return test.page.opacity; }))
      .never_masking();
  add("a CSS background", "", differs([](auto& test) -> auto& { return test.page.backgrounds; }));
  add("mix-blend-mode", "comp.blend-mode", differs([](auto& test) -> auto& { return test.page.blend_mode; }))
      .never_masking();
  add("CSS scaling", "comp.scaling",
      of_case([](const Case& test) -> int { return test.page.style.scale > 1; }, drop_scale))
      .never_masking();
  add("image-rendering: auto", "comp.scaling", style(&CanvasStyle::smooth));
  add("a CSS transform", "comp.transform", style(&CanvasStyle::transform)).never_masking();
  add("a CSS filter", "comp.filter", style(&CanvasStyle::filter)).never_masking();
  add("clip-path", "comp.clip", style(&CanvasStyle::inset)).never_masking();
  add("border-radius", "comp.clip", style(&CanvasStyle::border_radius)).never_masking();
  add("a CSS mask", "comp.mask", style(&CanvasStyle::mask)).never_masking();
  // The reducer drops layers one by one.
  add("an element under the canvas", "comp.stacking",
      of_case([](const Case& test) -> int { return test.page.behind || !test.page.under.empty(); }, nullptr));
  add("an element over the canvas", "comp.stacking",
      of_case([](const Case& test) -> int { return !test.page.over.empty(); }, nullptr));
}

}  // namespace

void add_canvas_dimensions(DimensionTable& table) {
  add_attributes(table);
  add_canvas_kinds(table);
  add_page(table);
}

}  // namespace alphacts
