// The framebuffer that a call draws to or reads, and the source of a blit.

#include <fmt/format.h>

#include "suite/triage/dimensions/table.h"
#include "suite/triage/dimensions/texture_edits.h"

namespace alphacts {
namespace {

// The most that every implementation has.
constexpr int kSamples = 4;

enum SurfaceKind : int { kTexture, kRenderbuffer, kDrawingBuffer, kPbuffer, kNoColor };

// One side of a call.
struct Side {
  bool is_source = false;

  // Empty at a call that has no such side.
  std::string name(At at) const {
    if (!is_source) return at.state.bound_name;
    return at.as<Blit>() != nullptr ? at.as<Blit>()->from : "";
  }
};

// A framebuffer, and where its first attachment lies.
struct Attached {
  const FramebufferState& framebuffer;
  bool is_canvas;
  SurfaceKind surface = kRenderbuffer;
  std::string texture;
  TextureTarget target = TextureTarget::Texture2d;
  int level = 0;
  int layer = 0;
};

Attached attached_to(At at, const std::string& name) {
  Attached found{at.state.framebuffers.at(name), name == kCanvas};
  const auto& image = found.framebuffer.colors[0];
  if (!image) found.surface = kNoColor;
  if (found.is_canvas && at.platform.is_web) found.surface = kDrawingBuffer;
  if (found.is_canvas && at.platform.has_pbuffer_in(at.test)) found.surface = kPbuffer;
  for (const auto& [texture_name, texture] : at.state.textures) {
    for (const auto& [level, layers] : texture.levels) {
      const auto layer = std::ranges::find(layers, image);
      if (!image || layer == layers.end()) continue;
      return {found.framebuffer,
              false,
              kTexture,
              texture_name,
              texture.target,
              level,
              static_cast<int>(layer - layers.begin())};
    }
  }
  return found;
}

using AttachedGetter = std::function<std::optional<int>(const Attached&)>;
// Gets the step that made the framebuffer, or null if that was an attach.
using AttachedSetter = std::function<bool(Variation&, Framebuffer*, const Attached&, int code)>;

Access of_side(Side side, const AttachedGetter& get, const AttachedSetter& set = {}) {
  Access access{
      [=](At at) { return side.name(at).empty() ? std::nullopt : get(attached_to(at, side.name(at))); }};
  if (!set) return access;
  access.set = [=](Variation& edited, At at, int code) {
    if (side.name(at).empty()) return false;
    Framebuffer* made = nullptr;
    edit_steps<Framebuffer>(edited.test, [&](Framebuffer& step) {
      return step.name == side.name(at) && (made = &step) != nullptr;
    });
    const Attached attached = attached_to(at, side.name(at));
    return get(attached) != code && set(edited, made, attached, code);
  };
  return access;
}

AttachedSetter of_made(bool (*set)(Framebuffer&, int code)) {
  return [=](Variation& edited, Framebuffer* made, const Attached&, int code) {
    return made != nullptr && set(*made, code) && (code == 0 || allow_format(edited.test, made->format));
  };
}

AttachedGetter of_storage(std::optional<int> (*get)(const Storage&)) {
  return [=](const Attached& attached) {
    const auto& image = attached.framebuffer.colors[0];
    return image && image->format ? get(storage_of(*image->format)) : std::nullopt;
  };
}

AttachedGetter of_texture(int (*get)(const Attached&)) {
  return [=](const Attached& attached) {
    return attached.surface == kTexture ? std::optional(get(attached)) : std::nullopt;
  };
}

bool set_format(Variation& edited, Framebuffer* made, const Attached& attached, int code) {
  const auto format = static_cast<SizedFormat>(code);
  if (made == nullptr) return reformat_texture(edited.test, attached.texture, format, transfer_of(format));
  const SizedFormat old = std::exchange(made->format, format);
  // An alpha of 1 hides a wrong multiplication by it.
  if (storage_of(old).has_alpha() && !storage_of(format).has_alpha())
    edited.side_effect = SideEffect::MayMaskFault;
  // A resolve needs the same format on both sides.
  if (edit_steps<Framebuffer>(edited.test, [&](const Framebuffer& other) {
        return other.samples > 0 && (&other == made || other.format == old);
      }))
    edit_steps<Framebuffer>(
        edited.test, [&](Framebuffer& other) { return other.format == old && change(other.format, format); });
  return format == SizedFormat::Rgba8 || allow_format(edited.test, format);
}

// The framebuffer gets another image of a new texture as its first attachment.
bool attach_other_image(Case& test, const Framebuffer* step, TextureTarget target, ImagePlace place) {
  if (step == nullptr) return false;
  const Framebuffer made = *step;
  // A draw would go on sampling the old image.
  if (edit_steps<Draw>(test, [&](const Draw& draw) { return samples_texture(draw, made.name); }))
    return false;
  const int scale = place.level > 0 ? 2 : 1;
  const TexStorage texture{"other_image",
                           made.format,
                           {scale * made.size.width, scale * made.size.height},
                           target,
                           has_layers(target) ? 2 : 1,
                           scale};
  const auto at =
      std::ranges::find(test.steps, step, [](const Step& other) { return std::get_if<Framebuffer>(&other); });
  insert_around(test, at - test.steps.begin(), {texture},
                {Attach{.image = texture.texture, .place = place, .to = 0}});
  return allow_format(test, made.format);
}

class SideWriter {
 public:
  SideWriter(DimensionTable& table, Side side)
      : table_(table), side_(side), prefix_(side.is_source ? "source " : "") {}

  // Returns the dimensions that are about the format.
  std::vector<Dimension*> write() {
    add_samples();
    std::vector<Dimension*> about_format = add_format();
    add_surface();
    add_place();
    return about_format;
  }

 private:
  Role adjective() const { return side_.is_source ? Role::ReadAdjective : Role::DrawAdjective; }
  Role noun() const { return side_.is_source ? Role::ReadNoun : Role::DrawNoun; }
  Role suffix() const { return side_.is_source ? Role::ReadSuffix : Role::DrawSuffix; }

  void add_samples() {
    const auto set = [](Framebuffer& made, int code) {
      if (code != 0) made.attachment = Attachment::Renderbuffer;
      return change(made.samples, code != 0 ? kSamples : 0);
    };
    const Access access = of_side(
        side_, [](const Attached& it) { return it.framebuffer.multisampled(); }, of_made(set));
    Dimension& added =
        table_.add_switch(prefix_ + "multisampling", access, "{}", "single-sampled").as(adjective());
    added.breaking("ms.resolve", {CallKind::Drawing, CallKind::Reading, CallKind::Blitting});
    added.read = [read = added.read, side = side_](At at) {
      std::optional<DimensionValue> value = read(at);
      if (!value || value->code == 0) return value;
      // A browser does not say how many samples its drawing buffer will have.
      const bool is_canvas = side.name(at) == kCanvas;
      value->name =
          is_canvas && at.platform.is_web
              ? "antialiased"
              : fmt::format("{}-sample", is_canvas ? at.platform.canvas_samples
                                                   : at.state.framebuffers.at(side.name(at)).samples);
      return value;
    };
  }

  std::vector<Dimension*> add_format() {
    using enum SizedFormat;
    const auto add_bits = [&](const std::string& channel, Code (*get)(const Storage&)) {
      return &table_.add(prefix_ + channel + " bits", of_side(side_, of_storage(get)), 8)
                  .worded("with {}-bit " + channel, suffix())
                  .derived();
    };
    const auto format = [](const Attached& it) -> Code {
      const auto& image = it.framebuffer.colors[0];
      return image && image->format ? Code(number_of(*image->format)) : std::nullopt;
    };
    const auto component_type = [](const Storage& it) -> Code {
      if (!it.is_integer()) return it.is_float() ? 1 : 0;
      return it.encoding == Encoding::SignedInteger ? 2 : 3;
    };
    // Where only one format without alpha could be tried, that says more than its name.
    return {&table_
                 .add_presence(
                     prefix_ + "alpha channel",
                     of_side(side_, of_storage([](const Storage& it) -> Code { return !it.has_alpha(); })))
                 .worded("without alpha", suffix())
                 .breaking("read.missing-alpha-one", {CallKind::Reading}),
            &table_.add_constant(prefix_ + "format", of_side(side_, format, set_format), Rgba8)
                 .worded("{}", adjective())
                 .trying(codes_of({Rgba8,   Rgb8,        Rg8,      R8,      Rgb565, Rgba4, Rgb5A1,
                                   Rgb10A2, Srgb8Alpha8, Rgba16f,  Rgba32f, Rg16f,  R32f,  R11fG11fB10f,
                                   Rgba8ui, Rgba8i,      Rgba16ui, Rgba16i, R32ui,  R32i})),
            &table_
                 .add_choice(prefix_ + "component type", of_side(side_, of_storage(component_type)),
                             {"normalized", "floating-point", "signed integer", "unsigned integer"})
                 .worded("{}", adjective())
                 .derived(),
            &table_
                 .add_choice(prefix_ + "encoding", of_side(side_, of_storage([](const Storage& it) -> Code {
                                                             return it.encoding == Encoding::Srgb;
                                                           })),
                             {"linear", "sRGB"})
                 .worded("{}", adjective())
                 .derived(),
            add_bits("alpha",
                     [](const Storage& it) { return it.has_alpha() ? Code(it.bits[kAlpha]) : std::nullopt; }),
            add_bits("red", [](const Storage& it) -> Code { return it.bits[0]; })};
  }

  void add_surface() {
    table_
        .add_presence(prefix_ + "framebuffer object",
                      of_side(side_, [](const Attached& it) { return !it.is_canvas; }))
        .worded("framebuffer object", noun())
        .derived()
        .in_browsers();
    const auto set = [](Framebuffer& made, int code) {
      if (code == kTexture) made.samples = 0;
      return change(made.attachment, code == kTexture ? Attachment::Texture : Attachment::Renderbuffer);
    };
    Dimension& surface =
        table_
            .add_choice(
                prefix_ + "surface",
                of_side(
                    side_, [](const Attached& it) { return it.surface; }, of_made(set)),
                {"texture", "renderbuffer", "drawing buffer", "pbuffer", "framebuffer without colour"})
            .worded("{}", noun())
            .trying({kTexture, kRenderbuffer});
    // A multisampled framebuffer object, for one, cannot be read as a pbuffer can.
    surface.cannot_be_varied = [&surface](const Call& call) {
      return call.find(&surface)->value.code == kPbuffer;
    };
  }

  void add_place() {
    const auto place = [&](int (*get)(const Attached&), TextureTarget target, ImagePlace other,
                           bool (*undo)(Case&, const std::string&)) {
      return of_side(side_, of_texture(get),
                     [=](Variation& edited, Framebuffer* made, const Attached& it, int code) {
                       return code == 0 ? undo(edited.test, it.texture)
                                        : attach_other_image(edited.test, made, target, other);
                     });
    };
    const auto flatten = [](Case& test, const std::string& texture) {
      return retarget_texture(test, texture, TextureTarget::Texture2d);
    };
    using enum TextureTarget;
    table_
        .add(prefix_ + "level",
             place([](const Attached& it) { return it.level; }, Texture2d, {1, 0}, move_to_first_level), 0)
        .worded("at level {}", suffix())
        .trying({0, 1});
    table_
        .add(prefix_ + "layer",
             place([](const Attached& it) { return it.layer; }, Array, {0, 1}, move_to_first_layer), 0)
        .worded("at layer {}", suffix())
        .trying({0, 1});
    table_
        .add_switch(
            prefix_ + "cube face",
            place([](const Attached& it) -> int { return it.target == CubeMap; }, CubeMap, {0, 0}, flatten),
            "cube-face", "non-cube")
        .as(adjective());
    table_
        .add_presence(
            prefix_ + "layered",
            place([](const Attached& it) -> int { return has_layers(it.target); }, Array, {0, 0}, flatten),
            "layered")
        .as(adjective());
    const auto to_array = [](Case& test, const std::string& texture) {
      return retarget_texture(test, texture, Array);
    };
    table_
        .add_presence(prefix_ + "3D texture",
                      place([](const Attached& it) -> int { return it.target == Texture3d; }, Texture3d,
                            {0, 0}, to_array),
                      "3D texture")
        .as(noun());
  }

  DimensionTable& table_;
  Side side_;
  std::string prefix_;
};

// A native canvas has these buffers only if the case can tell.
Access of_depth_or_stencil(bool is_depth) {
  const auto get = [=](At at) {
    const auto& buffer = at.state.bound().depth_stencil;
    const bool is_there =
        at.state.bound_name != kCanvas || at.platform.is_web || uses_depth_or_stencil(at.test);
    return is_there && buffer && (is_depth ? buffer->has_depth() : buffer->has_stencil());
  };
  const auto set = [=](Variation& edited, Framebuffer* made, const Attached&, int code) {
    using enum DepthStencilFormat;
    if (made == nullptr) return false;
    const bool depth = is_depth ? code != 0 : made->depth_stencil && has_depth(*made->depth_stencil);
    const bool stencil = is_depth ? made->depth_stencil && has_stencil(*made->depth_stencil) : code != 0;
    // A test that had no buffer may now drop the wrong fragments.
    if (code != 0 && uses_depth_or_stencil(edited.test)) edited.side_effect = SideEffect::MayMaskFault;
    const std::optional<DepthStencilFormat> formats[2][2] = {{std::nullopt, Stencil8},
                                                             {Depth16, Depth24Stencil8}};
    return change(made->depth_stencil, formats[depth ? 1 : 0][stencil ? 1 : 0]) &&
           (code == 0 || allow_format(edited.test, made->format));
  };
  return {get, of_side(
                   {}, [](const Attached&) { return std::nullopt; }, set)
                   .set};
}

// Whether a draw buffer is off or empty while a later one is drawn to.
bool has_gap_in_draw_buffers(At at) {
  const std::vector<int> drawn = at.state.drawn_attachments();
  return !drawn.empty() && drawn.back() >= std::ssize(drawn);
}

}  // namespace

void add_framebuffer_dimensions(DimensionTable& table) {
  const std::vector<Dimension*> drawn = SideWriter(table, {}).write();
  table.add_switch("depth buffer", of_depth_or_stencil(true), "a depth buffer", "no depth buffer");
  table.add_switch("stencil buffer", of_depth_or_stencil(false), "a stencil buffer", "no stencil buffer");
  const auto set_attachments = [](Framebuffer& made, int code) { return change(made.attachments, code + 1); };
  table.add_switch(
      "second draw buffer",
      of_side(
          {}, [](const Attached& it) { return it.framebuffer.draws_to[1]; }, of_made(set_attachments)),
      "a second draw buffer", "one draw buffer");
  table.add_presence("a gap in the draw buffers", {has_gap_in_draw_buffers})
      .breaking("route.draw-buffers", {CallKind::Drawing, CallKind::Clearing, CallKind::Blitting});
  table.add_presence("read buffer", {[](At at) { return !at.state.bound().reads_from; }},
                     "the read buffer GL_NONE");

  const std::vector<Dimension*> read = SideWriter(table, {true}).write();
  for (size_t i = 0; i < drawn.size(); ++i)
    std::tie(drawn[i]->twin, read[i]->twin) = std::pair(read[i], drawn[i]);
}

}  // namespace alphacts
